import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { UsageError } from '../errors/operator-error.js';
import { parseTimeZone } from '../values/time-zone.js';
import { isSecret, type SettingName } from './names.js';

/** Reads settings by name. An error names the setting and never its value, which may be a secret. */
export class Environment {
  /** The variables that were asked for, set or not. */
  readonly consulted = new Set<string>();

  constructor(private readonly variables: NodeJS.ProcessEnv) {}

  optional<T>(name: SettingName, kind: Kind<T>): T | undefined {
    const text = this.textOf(name) ?? (isSecret(name) ? this.textInFile(`${name}_FILE`) : undefined);
    return text ? parseAs(name, kind, text) : undefined;
  }

  required<T>(name: SettingName, kind: Kind<T>, because: string): T {
    const value = this.optional(name, kind);
    if (value === undefined) throw new UsageError(`${name} must be set, because ${because}.`);
    return value;
  }

  private textOf(name: string): string | undefined {
    this.consulted.add(name);
    const text = this.variables[name]?.trim();
    return text === '' ? undefined : text;
  }

  private textInFile(name: string): string | undefined {
    const path = this.textOf(name);
    if (path === undefined) return undefined;
    const text = parseAs(name, fileContent, path).toString().trim();
    // Taken as unset, an empty DATABASE_URL_FILE would start an empty server on SQLite.
    if (text === '') throw new UsageError(`${name} names an empty file.`);
    return text;
  }
}

interface Kind<T> {
  expected: string;
  /** More to say about this text, without repeating it. */
  advice?: (text: string) => string;
  schema: z.ZodType<T>;
}

export function parseAs<T>(name: string, kind: Kind<T>, text: string): T {
  const result = kind.schema.safeParse(text);
  if (!result.success) throw new UsageError(`${name} must be ${kind.expected}.${kind.advice?.(text) ?? ''}`);
  return result.data;
}

/** A kind whose `parse` throws on bad text. */
export const parsed = <T>(expected: string, parse: (text: string) => T): Kind<T> => ({
  expected,
  schema: z.string().transform((text, context) => {
    try {
      return parse(text);
    } catch {
      context.addIssue(expected);
      return z.NEVER;
    }
  }),
});

const split = (list: string): string[] =>
  list
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

export const text: Kind<string> = { expected: 'text', schema: z.string() };

export const flag: Kind<boolean> = { expected: 'true or false', schema: z.stringbool() };

export const timeZone = parsed('an IANA time zone such as Asia/Shanghai', parseTimeZone);

/** By ISO 4217. `Intl` gives the decimals in everyday use instead, which differ for the forint and others. */
const WITHOUT_CENTS =
  'BHD BIF CLF CLP DJF GNF IQD ISK JOD JPY KMF KRW KWD LYD OMR PYG RWF TND UGX UYI UYW VND VUV XAF XDR XOF XPF XSU'.split(
    ' ',
  );

export const currency: Kind<string> = {
  expected: 'the ISO 4217 code of a currency with two decimals, such as CNY, EUR or USD',
  schema: z
    .string()
    .toUpperCase()
    .refine((code) => Intl.supportedValuesOf('currency').includes(code) && !WITHOUT_CENTS.includes(code)),
};

export const fileContent = parsed('the path of a readable file', (path) => readFileSync(path));

export const certificateFile = parsed('the path of a readable PEM certificate', (path) => {
  const pem = readFileSync(path);
  new X509Certificate(pem.toString());
  return pem;
});

export const hexKey: Kind<Buffer> = {
  expected: '64 hex digits (make one with: openssl rand -hex 32)',
  schema: z
    .hex()
    .length(64)
    .transform((digits) => Buffer.from(digits, 'hex')),
};

export const integer = (min: number, max: number): Kind<number> => ({
  expected: `a whole number from ${min} to ${max}`,
  schema: z.string().regex(/^\d+$/).transform(Number).pipe(z.number().min(min).max(max)),
});

export const oneOf = <const T extends string>(...choices: T[]): Kind<T> => ({
  expected: `one of: ${choices.join(', ')}`,
  schema: z.string().toLowerCase().pipe(z.enum(choices)),
});

export const PERCENT_ENCODING =
  ' In a user name or password, percent-encode # as %23, / as %2F, ? as %3F and % as %25.';

/** A raw `#` or `/` ends the host early, which leaves the `@` behind it. A raw `%` cannot be decoded. */
function hasWholePassword(text: string): boolean {
  try {
    const { username, password, pathname, hash, search } = new URL(text);
    decodeURIComponent(username + password);
    return !(pathname + hash + (search.split('=')[0] ?? '')).includes('@');
  } catch {
    return false;
  }
}

export const url = (...schemes: string[]): Kind<string> => ({
  expected: `a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`,
  advice: (text) => (text.includes('@') && !hasWholePassword(text) ? PERCENT_ENCODING : ''),
  schema: z.url({ protocol: new RegExp(`^(${schemes.join('|')})$`), hostname: /./ }).refine(hasWholePassword),
});

export const mysqlUrl: Kind<string> = {
  ...url(),
  expected: 'a URL such as mysql://user:password@host:3306/database',
  schema: url('mysql', 'mariadb').schema.refine(
    (value) => URL.canParse(value) && new URL(value).pathname.length > 1,
  ),
};

/** Others append paths to it, and anyone may read it. */
export const publicUrl: Kind<string> = {
  expected: 'a URL such as https://locks.example.com, without /console, /docs, a query or a password',
  schema: url('http', 'https')
    .schema.refine((value) => !/[?#@]|\/\/.+\/(console|docs)\/*$/.test(value))
    .transform((value) => new URL(value).href.replace(/\/+$/, '')),
};

export const orOff = <T>({ expected, schema }: Kind<T>): Kind<T | undefined> => ({
  expected: `off, or ${expected}`,
  schema: z.union([schema, oneOf('off').schema.transform(() => undefined)]),
});

export const origins: Kind<string[]> = {
  expected: '* or a comma-separated list of origins such as https://app.example.com',
  schema: z
    .string()
    .transform((list) => split(list).map((origin) => origin.replace(/\/$/, '')))
    .pipe(z.array(z.string().regex(/^(\*|[a-z][a-z\d+.-]*:\/\/[^/\s]+)$/))),
};

const isProxy = (entry: string): boolean =>
  ['loopback', 'linklocal', 'uniquelocal'].includes(entry) ||
  ipaddr.isValid(entry) ||
  ipaddr.isValidCIDR(entry);

/** A count of hops, or addresses. `true` is one hop: trusting them all lets a client forge its own. */
export const proxies: Kind<number | string[]> = {
  expected: 'true, false, a number of proxies, or a comma-separated list of their addresses or networks',
  schema: z.union([
    integer(0, 10).schema,
    flag.schema.transform(Number),
    z
      .string()
      .regex(/\D/)
      .transform(split)
      .pipe(z.array(z.string().refine(isProxy))),
  ]),
};

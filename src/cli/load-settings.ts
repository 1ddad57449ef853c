import { readFileSync, statSync } from 'node:fs';
import { parse } from 'dotenv';
import { fileContent, parseAs } from '../platform/config/environment.js';
import { isSecret, KNOWN_NAMES } from '../platform/config/names.js';
import { Settings } from '../platform/config/settings.js';
import { UsageError } from '../platform/errors/operator-error.js';
import { printAside } from '../platform/telemetry/print-aside.js';

/** Either as NAME or, for a secret, as NAME_FILE. */
function isSet(name: string): boolean {
  const plain = name.replace(/_FILE$/, '');
  return (isSecret(plain) ? [plain, `${plain}_FILE`] : [name]).some((each) => process.env[each]?.trim());
}

/** PowerShell writes UTF-16. */
const textOf = (bytes: Buffer): string =>
  new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);

/** For `--settings`. What the environment has already wins. */
export function readSettingsFile(path: string): void {
  const text = textOf(parseAs('--settings', fileContent, path));
  const variables = parse(text);
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const where = `Line ${index + 1} of ${path}`;
    if (/^\s*(#|$)/.test(line)) continue;
    if (Object.keys(parse(line)).length === 0) throw new UsageError(`${where} is not NAME=value.`);
    // The parser would take the rest for a comment, and cut a password short.
    if (/^[^=]*=(\s*[^\s'"`#][^\s#]*)?#/.test(line))
      throw new UsageError(`${where} has a # in its value: put the value in quotes.`);
  }
  Object.assign(process.env, Object.fromEntries(Object.entries(variables).filter(([name]) => !isSet(name))));
}

/** It is not read unasked, since Docker Compose keeps its own there. */
function unreadDotEnv(): string[] {
  let variables: Record<string, string>;
  try {
    variables = statSync('.env').isFile() ? parse(textOf(readFileSync('.env'))) : {};
  } catch {
    return [];
  }
  const lost = KNOWN_NAMES.filter((name) => variables[name] && !isSet(name));
  return lost.length === 0
    ? []
    : [`.env is not read, so ${lost.join(', ')} will be unset. To read it, add --settings .env`];
}

/** The caller shows the `warnings`. */
export function loadSettings(overrides: NodeJS.ProcessEnv = {}): Settings {
  const settings = new Settings({ ...process.env, ...overrides });
  settings.warnings.push(...unreadDotEnv());
  return settings;
}

export function settingsForCommand(overrides?: NodeJS.ProcessEnv): Settings {
  const settings = loadSettings(overrides);
  for (const warning of settings.warnings) printAside(`latchkey: warning: ${warning}`);
  return settings;
}

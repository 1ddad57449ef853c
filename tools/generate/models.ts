import { type Contract, reachableFrom, referenceOf, type Schema, schemaNamed } from './contract.js';

const PLAIN_TYPES = {
  string: 'string',
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  object: 'Record<string, unknown>',
  array: 'unknown[]',
};

export const unionOf = (values: string[]): string => values.map((value) => `'${value}'`).join(' | ');

function typeOf(schema: Schema): string {
  const type =
    referenceOf(schema) ??
    (schema.enum && unionOf(schema.enum)) ??
    (schema.items && `${typeOf(schema.items)}[]`) ??
    PLAIN_TYPES[schema.type ?? 'object'];
  return schema.nullable ? `${type} | null` : type;
}

function declare(name: string, schema: Schema): string {
  if (!schema.properties) {
    return `export const ${name} = ${JSON.stringify(schema.enum)} as const;\nexport type ${name} = (typeof ${name})[number];`;
  }
  const fields = Object.entries(schema.properties).map(
    ([field, value]) => `${field}${schema.required?.includes(field) ? '' : '?'}: ${typeOf(value)};`,
  );
  return `export interface ${name} {\n${fields.join('\n')}\n}`;
}

/** Types of everything that the server sends, and the status of each error code. */
export function modelsFile(contract: Contract, roots: (string | undefined)[]): string {
  const codes = Object.entries(schemaNamed(contract, 'ErrorCode')['x-codes'] ?? {});
  return [
    ...reachableFrom(contract, roots).map((name) => declare(name, schemaNamed(contract, name))),
    `/** What a handler returns: a response without its envelope. */
    export type Answer<Response> = Omit<Response, keyof Success>;`,
    `export const ERROR_STATUS: Record<ErrorCode, number> = {
      ${codes.map(([code, { status = 400 }]) => `${code}: ${status},`).join('\n')}
    };`,
  ].join('\n\n');
}

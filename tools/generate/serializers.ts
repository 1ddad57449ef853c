import { type Contract, reachableFrom, referenceOf, type Schema, schemaNamed } from './contract.js';

/** An expression for the JSON of `value`. */
function jsonOf(contract: Contract, schema: Schema, value: string): string {
  if (schema.nullable)
    return `(${value} === null ? 'null' : ${jsonOf(contract, { ...schema, nullable: false }, value)})`;
  if (schema.items) {
    const item = referenceOf(schema.items);
    const isObject = item !== undefined && schemaNamed(contract, item).properties !== undefined;
    return isObject ? `json.list(${value}, write${item})` : `json.any(${value})`;
  }
  const name = referenceOf(schema);
  const { type, properties } = name ? schemaNamed(contract, name) : schema;
  if (properties) return `json.shared(${value}, write${name ?? ''})`;
  if (type === 'object') return `json.any(${value})`;
  return type === 'string' ? `json.text(${value})` : value;
}

function declare(contract: Contract, name: string): string {
  const { properties = {}, required = [] } = schemaNamed(contract, name);
  const hasOptional = Object.keys(properties).some((field) => !required.includes(field));
  const parts = Object.entries(properties).map(([field, schema], index) => {
    const comma = hasOptional || index > 0 ? ',' : '{';
    const part = `\`${comma}"${field}":\${${jsonOf(contract, schema, `value.${field}`)}}\``;
    return required.includes(field) ? part : `(value.${field} === undefined ? '' : ${part})`;
  });
  const body = hasOptional ? `'{' + (${parts.join(' + ')}).slice(1) + '}'` : `${parts.join(' + ')} + '}'`;
  const writer = body.includes('json.') ? ', json: JsonWriter' : '';
  return `export const write${name} = (value: models.${name}${writer}): string => ${body};`;
}

/** One function for each object in an answer. It writes the contract's fields and no others. */
export function serializersFile(contract: Contract, roots: (string | undefined)[]): string {
  const objects = reachableFrom(contract, roots).filter((name) => schemaNamed(contract, name).properties);
  return [
    `import type { JsonWriter } from '../http/json-writer.js';\nimport type * as models from './models.js';`,
    ...objects.map((name) => declare(contract, name)),
  ].join('\n\n');
}

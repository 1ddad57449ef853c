import { type Contract, reachableFrom, referenceOf, type Schema, schemaNamed } from './contract.js';
import { unionOf } from './models.js';

const MAX_LIST_ITEMS = 500;
/** These spellings check their own limits, since what they produce is no longer the value sent. */
const SELF_CHECKING = ['mac', 'money', 'amount'];

interface Field {
  type: string;
  reader: string;
  checks: string[];
}

function limitChecks(schema: Schema, options: string): string[] {
  if (SELF_CHECKING.includes(schema['x-spelling'] ?? '')) return [];
  const limits: [string, number | string[] | undefined][] = [
    ['check.Min', schema.minimum],
    ['check.Max', schema.maximum],
    ['check.MinLength', schema.minLength],
    ['MaxCharacters', schema.maxLength],
    ['check.ArrayMinSize', schema.minItems],
    ['check.ArrayMaxSize', schema.items && (schema.maxItems ?? MAX_LIST_ITEMS)],
    ['check.IsIn', schema.enum],
  ];
  return limits.flatMap(([name, limit]) =>
    limit === undefined ? [] : `@${name}(${JSON.stringify(limit)}, ${options})`,
  );
}

function readerOfType({ type, format }: Schema): string {
  if (format === 'int64') return 'longInteger';
  return type === 'string' ? 'text' : String(type);
}

function describe(contract: Contract, property: Schema, options = 'LIMIT'): Field {
  const name = referenceOf(property);
  const schema = name ? schemaNamed(contract, name) : property;
  if (name && schema.properties) {
    return { type: name, reader: `objectOf(${name})`, checks: ['@check.ValidateNested()'] };
  }
  const checks = limitChecks(schema, options);
  if (schema['x-read-each']) return { type: 'unknown[]', reader: 'listOf((item) => item)', checks };
  if (schema.items) {
    const item = describe(contract, schema.items, 'LIMIT_EACH');
    return {
      type: `(${item.type})[]`,
      reader: `listOf(${item.reader})`,
      checks: [...checks, ...item.checks],
    };
  }
  const spelling = schema['x-spelling'];
  if (schema.enum && !spelling) {
    return { type: unionOf(schema.enum), reader: `choiceOf(${JSON.stringify(schema.enum)})`, checks };
  }
  const reader = spelling ?? readerOfType(schema);
  return { type: `Parsed<'${reader}'>`, reader: `spellings.${reader}`, checks };
}

function declare(contract: Contract, name: string): string {
  const schema = schemaNamed(contract, name);
  const fields = Object.entries(schema.properties ?? {})
    .filter(([, property]) => !property['x-caller'])
    .map(([field, property]) => {
      const { type, reader, checks } = describe(contract, property);
      const required = schema.required?.includes(field) ?? false;
      const declaration =
        property.default === undefined
          ? `${field}${required ? '!' : '?'}: ${type};`
          : `${field}: ${type} = ${String(property.default)};`;
      const presence = required ? '@check.IsDefined()' : '@check.IsOptional()';
      return [`@Read(${reader})`, presence, ...checks, declaration].join('\n');
    });
  return `export class ${name} {\n${fields.join('\n\n')}\n}`;
}

/** One class-validator class for each object in a request body. */
export function requestsFile(contract: Contract, roots: (string | undefined)[]): string {
  const objects = reachableFrom(contract, roots).filter((name) => schemaNamed(contract, name).properties);
  return [
    `import * as check from 'class-validator';
    import { LIMIT, LIMIT_EACH, MaxCharacters } from '../http/request/limits.js';
    import { listOf, objectOf, Read } from '../http/request/read-request.js';
    import { choiceOf, type Parsed, spellings } from '../http/request/spellings.js';`,
    ...objects.map((name) => declare(contract, name)),
  ].join('\n\n');
}

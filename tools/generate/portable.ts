import {
  type Contract,
  referenceOf,
  requestSchemas,
  routesOf,
  type Schema,
  schemaNamed,
} from './contract.js';

/**
 * The contract as it is served: the same API, said so that other people's validators and
 * generators read it rightly. The server's code and the SDK come from the plainer form.
 */
export function portable(published: Contract): Contract {
  const contract = structuredClone(published);
  const requests = requestSchemas(contract);
  for (const [name, { properties = {}, required = [] }] of Object.entries(contract.components.schemas)) {
    for (const [field, property] of Object.entries(properties)) {
      // Java clients send `[]` for an optional list unless it is nullable.
      if (requests.includes(name) && property.items && !required.includes(field)) property.nullable = true;
      properties[field] = withoutDefault(withNullableTwin(contract, property));
    }
  }
  // Without the format, a Java client parses a download as JSON.
  for (const { responses } of routesOf(contract)) {
    const download = responses['200']?.content?.['text/csv'];
    if (download) download.schema.format = 'binary';
  }
  return contract;
}

/** In OpenAPI 3.0, `nullable` beside an `allOf` allows `null` only if the schema inside does too. */
function withNullableTwin(contract: Contract, property: Schema): Schema {
  const name = referenceOf(property);
  if (!name || !property.nullable) return property;
  contract.components.schemas[`${name}OrNull`] = { ...schemaNamed(contract, name), nullable: true };
  return { ...property, allOf: [{ $ref: `#/components/schemas/${name}OrNull` }] };
}

/** openapi-typescript makes a field with a `default` required. */
function withoutDefault({ default: value, ...property }: Schema): Schema {
  if (value === undefined) return property;
  const description = `${property.description ?? ''} By default ${String(value)}.`.trim();
  return { ...property, description, 'x-default': value };
}

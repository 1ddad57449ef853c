/** The part of OpenAPI 3.0 that the contract uses. docs/contributors/architecture.md explains the `x-` keys. */

export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  type?: 'object' | 'array' | 'string' | 'integer' | 'number' | 'boolean';
  format?: string;
  description?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  enum?: string[];
  nullable?: boolean;
  default?: number | boolean;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  'x-default'?: number | boolean;
  'x-spelling'?: string;
  'x-caller'?: boolean;
  'x-read-each'?: boolean;
  'x-codes'?: Record<string, { status?: number; meaning: string }>;
}

export interface Body {
  $ref?: string;
  description?: string;
  headers?: Record<string, { description: string; schema: Schema }>;
  content?: Record<string, { schema: Schema; example?: unknown }>;
}

export interface Operation {
  operationId: string;
  tags: [string];
  summary: string;
  description: string;
  security?: unknown[];
  parameters?: object[];
  requestBody?: Body;
  responses: Record<string, Body>;
  'x-scope'?: 'read' | 'write' | 'session' | 'gateway';
  'x-pass'?: true;
  'x-no-access-key'?: true;
  'x-streams'?: true;
  'x-changes'?: boolean;
  'x-ignores-key'?: true;
  'x-resumes'?: true;
  'x-body-limit'?: number;
  'x-message'?: string;
  'x-failures'?: string[];
}

export interface Contract {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; responses: Record<string, Body> };
}

export interface Route extends Operation {
  path: string;
  method: string;
}

export const nameOf = (ref: string): string => ref.slice(ref.lastIndexOf('/') + 1);

/** The schema that a property names, whether directly or through the `allOf` that makes it nullable. */
export function referenceOf(schema: Schema): string | undefined {
  const ref = schema.$ref ?? schema.allOf?.[0]?.$ref;
  return ref && nameOf(ref);
}

export function schemaNamed(contract: Contract, name: string): Schema {
  const schema = contract.components.schemas[name];
  if (!schema) throw new Error(`The contract has no schema ${name}`);
  return schema;
}

export const routesOf = (contract: Contract): Route[] =>
  Object.entries(contract.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, path, method })),
  );

export const isOpen = (operation: Operation): boolean => operation.security?.length === 0;

export function jsonSchemaOf(contract: Contract, body: Body | undefined): string | undefined {
  const resolved = body?.$ref ? contract.components.responses[nameOf(body.$ref)] : body;
  const schema = resolved?.content?.['application/json']?.schema;
  return schema && referenceOf(schema);
}

/** Every schema that is part of a request. */
export const requestSchemas = (contract: Contract): string[] =>
  reachableFrom(
    contract,
    routesOf(contract).map((route) => jsonSchemaOf(contract, route.requestBody)),
  );

/** The named schemas that `roots` lead to, each after those it refers to. */
export function reachableFrom(contract: Contract, roots: (string | undefined)[]): string[] {
  const found = new Set<string>();
  const visit = (name: string | undefined): void => {
    if (name === undefined || found.has(name)) return;
    for (const property of Object.values(schemaNamed(contract, name).properties ?? {})) {
      visit(referenceOf(property.items ?? property));
    }
    found.add(name);
  };
  roots.forEach(visit);
  return [...found];
}

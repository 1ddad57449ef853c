import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import contract from '../../src/generated/openapi.json';

export { contract };

export const operations = Object.entries(contract.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    ...operation,
    id: operation.operationId,
    path,
    method: method.toUpperCase(),
  })),
);

export const operation = (id) => operations.find((each) => each.id === id);

export const exampleOf = (id) =>
  JSON.parse(JSON.stringify(operation(id).requestBody.content['application/json'].example));

/** The contract's schemas as JSON Schema, and closed: a field that it does not describe is an error. */
function closed(schema) {
  if (schema.allOf) return { ...schema, allOf: schema.allOf.map(closed) };
  if (schema.$ref) return { $ref: schema.$ref.split('/').pop() };
  if (schema.items) return { ...schema, items: closed(schema.items) };
  if (!schema.properties) return schema;
  const properties = Object.fromEntries(
    Object.entries(schema.properties).map(([name, value]) => [name, closed(value)]),
  );
  return { ...schema, properties, additionalProperties: false };
}

export function validatorOf({ components }) {
  const ajv = addFormats(new Ajv({ strict: false }));
  for (const [name, schema] of Object.entries(components.schemas)) ajv.addSchema(closed(schema), name);
  return ajv;
}

const ajv = validatorOf(contract);

export function assertSchema(name, value) {
  if (!ajv.validate(name, value))
    throw new Error(`Not a ${name}: ${ajv.errorsText()} in ${JSON.stringify(value)}`);
}

const PUSH_SCHEMAS = Object.entries(contract.components.schemas).filter(([name]) => name.endsWith('Push'));

export function assertPush(payload) {
  assertSchema(
    PUSH_SCHEMAS.find(([, schema]) => schema.properties.Action.enum.includes(payload.Action))[0],
    payload,
  );
}

export function assertAnswer({ id, responses, 'x-failures': failures }, status, body) {
  if (status === 500) throw new Error(`${id} answered 500`);
  const described = responses[status]?.$ref ? contract.components.responses.Done : responses[status];
  if (!described) throw new Error(`${id} does not describe the status ${status}`);
  assertSchema(closed(described.content['application/json'].schema).$ref, body);
  if (status !== 200 && !failures.includes(body.ErrorCode))
    throw new Error(`${id} does not list ${body.ErrorCode}`);
}

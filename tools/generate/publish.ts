import {
  type Body,
  type Contract,
  isOpen,
  jsonSchemaOf,
  nameOf,
  type Operation,
  reachableFrom,
  routesOf,
  type Schema,
  schemaNamed,
} from './contract.js';

const SCOPE_NOTES = {
  read: 'Needs a session or any API key.',
  write: 'Needs a session, or a `write` or `access` key.',
  session: 'Needs a session; no API key will do.',
  gateway: "Needs a gateway's key.",
};
const FAILURE = { $ref: '#/components/schemas/Failure' };

/**
 * Turns the hand-written contract into the one that is generated from: every schema is
 * flat, since Swift and Kotlin generators handle `allOf` badly, and every operation spells out its
 * headers and failures.
 */
export function publish(source: Contract, unroutedSchemas: string[]): Contract {
  const contract = structuredClone(source);
  const { components } = contract;
  for (const [name, schema] of Object.entries(source.components.schemas)) {
    components.schemas[name] = flatten(source, schema);
  }
  const codes = schemaNamed(contract, 'ErrorCode');
  codes.enum = Object.keys(codes['x-codes'] ?? {});
  delete components.responses.Refused;
  for (const methods of Object.values(contract.paths)) {
    for (const operation of Object.values(methods)) spellOut(contract, operation);
  }
  const bodies = routesOf(contract).flatMap((route) => [
    route.requestBody,
    ...Object.values(route.responses),
  ]);
  const used = reachableFrom(contract, [
    ...bodies.map((body) => jsonSchemaOf(contract, body)),
    ...unroutedSchemas,
  ]);
  components.schemas = Object.fromEntries(used.sort().map((name) => [name, schemaNamed(contract, name)]));
  return contract;
}

function flatten(source: Contract, schema: Schema): Schema {
  const { $ref, allOf, ...own } = schema;
  if ($ref) {
    const target = schemaNamed(source, nameOf($ref));
    const keepsItsName = target.properties ?? target.allOf ?? target.enum ?? target['x-codes'];
    if (!keepsItsName) return flatten(source, { ...target, ...own });
    // OpenAPI 3.0 ignores whatever stands beside a $ref.
    return Object.keys(own).length > 0 ? { ...own, type: 'object', allOf: [{ $ref }] } : { $ref };
  }
  if (allOf) {
    const parts = allOf.map((part) =>
      flatten(source, part.$ref ? schemaNamed(source, nameOf(part.$ref)) : part),
    );
    const required = [...new Set(parts.flatMap((part) => part.required ?? []))];
    const description = own.description ?? parts.find((part) => part.description)?.description;
    const properties = Object.fromEntries(parts.flatMap((part) => Object.entries(part.properties ?? {})));
    return { type: 'object', description, ...(required.length > 0 && { required }), properties };
  }
  if (own.items) return { ...own, items: flatten(source, own.items) };
  if (!own.properties) return own;
  const properties = Object.entries(own.properties).map(
    ([name, value]) => [name, flatten(source, value)] as const,
  );
  return { ...own, properties: Object.fromEntries(properties) };
}

function spellOut(contract: Contract, operation: Operation): void {
  const scope = operation['x-scope'];
  if (isOpen(operation) === (scope !== undefined)) {
    throw new Error(`${operation.operationId} needs either x-scope or an empty security list`);
  }
  if (operation['x-changes'] ? scope !== 'write' && scope !== 'session' : scope === 'write') {
    throw new Error(`${operation.operationId}: x-changes does not fit its x-scope`);
  }
  if (operation['x-no-access-key']) operation.description += '\n\nNeeds a session or a `write` key.';
  else if (scope) operation.description += `\n\n${SCOPE_NOTES[scope]}`;
  if (operation['x-pass']) operation.description += " A pass's code will do too.";
  const headers = ['AcceptLanguage', ...(operation['x-changes'] ? ['IdempotencyKey'] : [])];
  operation.parameters = [
    ...(operation.parameters ?? []),
    ...headers.map((name) => ({ $ref: `#/components/parameters/${name}` })),
  ];

  const failures = [
    ...(operation['x-failures'] ?? []),
    ...(scope ? ['invalid_token'] : []),
    ...(scope && scope !== 'gateway' ? ['insufficient_scope'] : []),
    ...(operation['x-changes'] ? ['idempotency_key_reused'] : []),
    ...(operation.requestBody
      ? ['missing_field', 'invalid_field', 'invalid_body', 'body_too_large', 'rate_limited']
      : []),
    ...['invalid_request', 'internal_error', 'unavailable'],
  ];
  operation['x-failures'] = failures;
  const codes = schemaNamed(contract, 'ErrorCode')['x-codes'] ?? {};
  const described = failures.map((code) => {
    const entry = codes[code];
    if (!entry) throw new Error(`${operation.operationId} names an unknown failure, ${code}`);
    return { status: 400, ...entry, code };
  });
  for (const { status, code, meaning } of described.toReversed()) {
    const lines = described
      .filter((each) => each.status === status)
      .map((each) => `- \`${each.code}\`: ${each.meaning}`);
    // The first failure of each status is written last, and so is its example.
    const example = {
      Status: 'Failed',
      StatusCode: code.endsWith('_taken') ? -2 : -1,
      Msg: meaning,
      ErrorCode: code,
    };
    const response: Body = {
      description: lines.join('\n'),
      content: { 'application/json': { schema: FAILURE, example } },
    };
    if (status === 429 || status === 503) {
      response.headers = { 'Retry-After': { description: 'Seconds to wait.', schema: { type: 'integer' } } };
    }
    operation.responses[status] = response;
  }
}

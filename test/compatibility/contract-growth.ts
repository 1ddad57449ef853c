const LIMITS = { minimum: 1, minLength: 1, minItems: 1, maximum: -1, maxLength: -1, maxItems: -1 };
const SCOPES = [undefined, 'read', 'write', 'session'];

/** `binary` only tells generators that text is a download. */
const typeOf = ({ type, format, default: value, 'x-default': stated, 'x-spelling': spelling }) =>
  [type, format === 'binary' ? undefined : format, value ?? stated, spelling].join();

/** Everything in `next` that could break a program written against `released`. */
export function breakingChanges(released, next) {
  const found = new Set();
  const resolve = (contract, ref) =>
    ref
      .split('/')
      .slice(1)
      .reduce((node, key) => node?.[key], contract);

  function compare(old, now, isRequest, where, isBody = false) {
    if (!now) return found.add(`${where} is gone`);
    if (!isRequest && now.nullable && !old.nullable) found.add(`${where} may now be null`);
    const [oldRef, ref] = [old, now].map((schema) => (schema.allOf?.[0] ?? schema).$ref);
    // The SDK calls a nullable twin by the name of its original.
    const isTwin = old.nullable && ref === `${oldRef}OrNull`;
    // Schema names are type names in the SDK. Only a whole body may give way to another that extends it.
    if (oldRef !== ref && !isTwin && !(ref && oldRef && isBody))
      return found.add(`${where} has another type`);
    if (ref) {
      const target = { ...resolve(next, ref), ...(isTwin && { nullable: false }) };
      return compare(resolve(released, oldRef), target, isRequest, oldRef.split('/').pop());
    }
    if (typeOf(old) !== typeOf(now)) found.add(`${where} has another type`);
    if (old.enum?.some((value) => !now.enum?.includes(value))) found.add(`${where} lost a value`);
    for (const [limit, sign] of Object.entries(LIMITS)) {
      if (isRequest && limit in now && !(sign * now[limit] <= sign * old[limit]))
        found.add(`${where} has a tighter ${limit}`);
    }
    const [fewer, more] = isRequest ? [now, old] : [old, now];
    for (const name of fewer.required ?? []) {
      if (!more.required?.includes(name))
        found.add(`${where}.${name} is ${isRequest ? 'now required' : 'no longer certain'}`);
    }
    if (old.items) compare(old.items, now.items, isRequest, `${where}[]`);
    for (const [name, property] of Object.entries(old.properties ?? {}))
      compare(property, now.properties?.[name], isRequest, `${where}.${name}`);
  }

  function compareBodies(old, now, isRequest, where) {
    const [oldBody, body] = [
      [released, old],
      [next, now],
    ].map(([contract, each]) => (each?.$ref ? resolve(contract, each.$ref) : each));
    for (const [type, { schema }] of Object.entries(oldBody?.content ?? {}))
      compare(schema, body?.content[type]?.schema, isRequest, where, true);
  }

  for (const [path, methods] of Object.entries(released.paths)) {
    for (const [method, old] of Object.entries(methods)) {
      const now = next.paths[path]?.[method];
      if (now?.operationId !== old.operationId) {
        found.add(`${old.operationId} is gone`);
        continue;
      }
      if (SCOPES.indexOf(now['x-scope']) > SCOPES.indexOf(old['x-scope']))
        found.add(`${path} needs a wider scope`);
      compareBodies(old.requestBody, now.requestBody, true, path);
      for (const status of Object.keys(old.responses))
        compareBodies(old.responses[status], now.responses[status], false, `${path} ${status}`);
    }
  }
  for (const name of Object.keys(released.components.schemas)) {
    if (!next.components.schemas[name]) found.add(`${name} is gone`);
  }
  for (const name of Object.keys(released.components.schemas).filter((each) =>
    /Push$|^WebhookEvent$/.test(each),
  )) {
    compare(released.components.schemas[name], next.components.schemas[name], false, name);
  }
  return [...found];
}

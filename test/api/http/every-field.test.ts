// The rules for field names, tried on every field of every route that the contract has.
import { contract, operation, operations } from '../../support/contract';
import { PlayedGateway } from '../../support/played-gateway';
import { sharedServer } from '../../support/server';

const server = sharedServer();

/** No field takes this, so a refusal that names a field shows that it was read. */
const IMPOSSIBLE = [[{ toString: 1 }], true];
const OTHER_NAMES = { StartTime: ['StartsAt', 'starts_at'], EndTime: ['EndsAt', 'ends-at'] };
const LIMITS_OF_ACCESS = /^(StartTime|EndTime|Schedule|MaxUses|Permission|ExpiresAt)$/;

const resolved = (schema) => {
  const ref = (schema.allOf?.[0] ?? schema).$ref;
  return ref ? contract.components.schemas[ref.split('/').pop()] : schema;
};

/** Each field, with a function that makes a body in which other fields stand in its place. */
function* fieldsOf(schema, example = {}, path = '', bodyWith = (object) => object) {
  for (const [name, property] of Object.entries(resolved(schema).properties ?? {})) {
    if (property['x-caller']) continue;
    const replacedBy = (fields) => bodyWith({ ...example, [name]: undefined, ...fields });
    yield { name, path: path + name, replacedBy };
    const { items } = resolved(property);
    yield* items
      ? fieldsOf(items, example[name]?.[0], `${path}${name}[0].`, (item) => replacedBy({ [name]: [item] }))
      : fieldsOf(property, example[name], `${path}${name}.`, (object) => replacedBy({ [name]: object }));
  }
}

function spellingsOf(name) {
  const words = name.match(/[A-Z][a-z]*/g);
  const lowerFirst = name[0].toLowerCase() + name.slice(1);
  return [
    lowerFirst,
    name.toUpperCase(),
    words.join('_').toLowerCase(),
    `${words.join('-')}-`,
    ...(OTHER_NAMES[name] ?? []),
  ];
}

/** A letter missing, added and changed, and two swapped. */
function slipsOf(name) {
  const at = [...name].findIndex((letter, i) => letter.toLowerCase() !== name[i + 1].toLowerCase());
  const swapped = name.slice(0, at) + name[at + 1] + name[at] + name.slice(at + 2);
  return [name.slice(1), `${name}q`, `${name.slice(0, 3)}q${name.slice(4)}`, swapped];
}

const routes = operations
  .filter(({ requestBody }) => requestBody)
  .map(({ id, requestBody, 'x-scope': scope }) => {
    const { schema, example } = requestBody.content['application/json'];
    return { id, changes: scope !== 'read', fields: [...fieldsOf(schema, example)] };
  });

let user, gateway;
beforeAll(async () => {
  user = await server.user();
  gateway = await PlayedGateway.add(user);
});

async function refusalOf(id, body) {
  const answer = await (operation(id)['x-scope'] === 'gateway' ? gateway : user).try(id, body);
  const { ErrorCode, Field } = answer.Results?.[0] ?? answer;
  return { ErrorCode, Field };
}

describe.each(routes.filter(({ fields }) => fields.length > 0))('$id', ({ id, changes, fields }) => {
  test('reads each field in every spelling', async () => {
    for (const { name, replacedBy } of fields) {
      const exact = await refusalOf(id, replacedBy({ [name]: IMPOSSIBLE }));
      expect(exact.Field).toContain(name);
      for (const spelling of spellingsOf(name))
        expect([spelling, await refusalOf(id, replacedBy({ [spelling]: IMPOSSIBLE }))]).toEqual([
          spelling,
          exact,
        ]);
    }
  });

  test(
    changes ? 'refuses a slip in a long name, and a limit beside its object' : 'ignores a slip',
    async () => {
      for (const { name, path, replacedBy } of fields) {
        const refused = { ErrorCode: 'invalid_field', Field: path };
        // A short name's slip is ignored, which on these routes would make the change.
        for (const slip of changes && name.length < 6 ? [] : slipsOf(name)) {
          const expected = changes ? refused : await refusalOf(id, replacedBy({}));
          expect([slip, await refusalOf(id, replacedBy({ [slip]: 1 }))]).toEqual([slip, expected]);
        }
        if (changes && LIMITS_OF_ACCESS.test(name) && path.includes('.'))
          expect(await refusalOf(id, { ...replacedBy({}), [name]: 1 })).toEqual(refused);
      }
    },
  );
});

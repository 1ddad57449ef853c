import { readFileSync } from 'node:fs';
import { contract, operations } from '../support/contract';

test('only these routes are open', () => {
  expect(
    operations
      .filter(({ security }) => security?.length === 0)
      .map(({ path }) => path)
      .sort(),
  ).toEqual([
    '/api/getInvitation',
    '/api/getServerInfo',
    '/api/login',
    '/api/register',
    '/api/resetPassword',
    '/api/sendCode',
    '/api/startWebSession',
    '/health/live',
    '/health/ready',
  ]);
});

test('every operation has a Chinese summary, an English description and an example', () => {
  for (const { id, summary, description, requestBody, method } of operations) {
    expect([id, /\p{Script=Han}/u.test(summary), /\p{Script=Han}/u.test(description)]).toEqual([
      id,
      true,
      false,
    ]);
    if (method === 'POST') expect(requestBody.content['application/json'].example).toBeDefined();
  }
});

test('it suits Swift and Kotlin generators: no unions, and every object has a name', () => {
  expect(JSON.stringify(contract)).not.toMatch(/"(oneOf|anyOf)"/);
  for (const [name, { properties = {}, allOf }] of Object.entries(contract.components.schemas)) {
    expect([name, allOf, JSON.stringify(properties).includes('"properties"')]).toEqual([
      name,
      undefined,
      false,
    ]);
  }
});

test('PushPayload has every field of every push', () => {
  const { schemas } = contract.components;
  const fields = Object.keys(schemas)
    .filter((name) => name.endsWith('Push'))
    .flatMap((name) => Object.keys(schemas[name].properties));
  expect(Object.keys(schemas.PushPayload.properties).sort()).toEqual([...new Set(fields)].sort());
});

test("the app developers' guide lists every error code", () => {
  const guide = readFileSync('docs/developers/app-guide.md', 'utf8');
  expect(contract.components.schemas.ErrorCode.enum.filter((code) => !guide.includes(`\`${code}\``))).toEqual(
    [],
  );
});

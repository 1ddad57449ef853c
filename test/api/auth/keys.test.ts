import { exampleOf, operations } from '../../support/contract';
import { startServer } from '../../support/server';
import { dump } from '../../support/storage';

const SESSION_ONLY = [
  'addGateway',
  'changePassword',
  'createApiKey',
  'deleteAccount',
  'endSession',
  'listApiKeys',
  'listSessions',
  'logout',
  'revokeApiKey',
  'setPushToken',
  'updateProfile',
];
const closed = operations.filter(({ security }) => !security).map(({ id }) => id);

let server;
beforeAll(async () => {
  server = await startServer();
});

test('a read key, against every operation, changes nothing and is shown no passcode', async () => {
  const { owner, guest, Mac } = await server.fixture({ Mac: '98:7B:F3:5A:62:06', HourlyRate: 1 });
  await guest.apply(Mac);
  await owner.report(Mac);
  const key = await owner.key('read');
  expect(await key.machine(Mac)).toMatchObject({ macAddress: Mac });
  await server.drained();
  const snapshot = async () => ({ ...(await dump(server.env)), api_keys: undefined });
  const before = await snapshot();
  const allowed = [];
  for (const id of closed) {
    const answer = await key.try(id, exampleOf(id));
    if (answer.ErrorCode !== 'insufficient_scope') allowed.push(id);
    expect(answer.text).not.toMatch(new RegExp(`-secret|${owner.cid}`));
  }
  expect(allowed).toEqual(
    closed.filter((id) => /^(list|get|export|check)/.test(id) && !SESSION_ONLY.includes(id)),
  );
  expect(await snapshot()).toEqual(before);
});

test('a write key does all but manage keys, the password and the account', async () => {
  const { owner, Mac } = await server.fixture();
  const key = await owner.key('write');
  const refused = [];
  for (const id of closed) if ((await key.outcome(id)) === 'insufficient_scope') refused.push(id);
  expect(refused.sort()).toEqual(SESSION_ONLY);
  expect((await key.change(Mac, { MachineName: '后门' })).Machine).toMatchObject({
    machineName: '后门',
    adminPass: 'admin-secret',
  });
});

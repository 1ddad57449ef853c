import { exampleOf, operations } from '../../support/contract';
import { startServer } from '../../support/server';
import { dump } from '../../support/storage';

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
  for (const id of closed) {
    const answer = await key.try(id, exampleOf(id));
    expect(answer.text).not.toMatch(new RegExp(`-secret|${owner.cid}`));
  }
  expect(await snapshot()).toEqual(before);
});

test('a write key changes a machine, and is shown its passcodes', async () => {
  const { owner, Mac } = await server.fixture();
  const key = await owner.key('write');
  expect((await key.change(Mac, { MachineName: '后门' })).Machine).toMatchObject({
    machineName: '后门',
    adminPass: 'admin-secret',
  });
});

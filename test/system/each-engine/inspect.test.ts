import { latchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { MILLION } from '../../support/storage';

const AWKWARD = 'a\tb\n\u001b[2J"';

let server, owner, guest, Mac;
beforeAll(async () => {
  server = await startServer({ REDIS_URL: '' }, ['serve', '--no-worker']);
  ({ owner, guest, Mac } = await server.fixture({ MachineName: AWKWARD, HourlyRate: 6 }));
  await owner.grant(guest, Mac, 3, { Money: 2.5 });
  await owner.call('deleteMachines', { Machines: [{ Mac: await owner.addMachine() }] });
  await guest.report(Mac);
});

async function both(...args) {
  const [text, json] = await Promise.all(
    [args, [...args, '--json']].map((each) => latchkey(each, server.env)),
  );
  expect([text.code, json.code]).toEqual([0, 0]);
  expect(text.stdout + json.stdout).not.toMatch(new RegExp(`-secret|${guest.cid}|argon2|[0-9a-f]{64}`));
  expect(text.stdout).not.toContain('\u001b');
  return [text.stdout, JSON.parse(json.stdout)];
}

test('status has the counts and the outbox', async () => {
  const [text, json] = await both('status');
  expect(json).toMatchObject({
    users: 2,
    machines: 1,
    logEntries: 1,
    outbox: [{ channel: 'push', state: 'pending', count: 2 }],
  });
  expect(text).toMatch(/^users: 2$[^]*^push\tpending\t2\t/m);
});

test('show gives the access, from either side', async () => {
  const access = { level: 3, because: 'record', balance: 2.5 };
  expect((await both('user', 'show', guest.id))[1]).toMatchObject({
    phone: guest.phone,
    loggedIn: true,
    webSessions: 0,
    machines: [{ mac: Mac, ...access }],
  });
  expect((await both('machine', 'show', Mac.toLowerCase()))[1]).toMatchObject({
    name: AWKWARD,
    ownerId: owner.id,
    users: [
      { id: owner.id, because: 'owner' },
      { id: guest.id, ...access },
    ],
  });
  expect(await latchkey(['user', 'show', 999], server.env)).toMatchObject({ code: 1 });
  expect(await latchkey(['machine', 'show', 'none'], server.env)).toMatchObject({ code: 1 });
});

test('a list has one line for each, however many and whatever their names', async () => {
  const [text, json] = await both('machine', 'list');
  expect(json).toMatchObject([{ mac: Mac, name: AWKWARD }]);
  expect(
    text
      .trim()
      .split('\n')
      .map((line) => line.split('\t').length),
  ).toEqual([5, 5]);
  await server.sql(
    `INSERT INTO users (id, name, registerType, createdAt) SELECT n + 10, n, 0, 0 FROM ${MILLION} WHERE n < 2500`,
  );
  await server.sql(
    "INSERT INTO credentials (userId, passwordHash, passwordVersion) SELECT id, '', 0 FROM users WHERE id >= 10",
  );
  expect((await both('user', 'list'))[1]).toHaveLength(2502);
});

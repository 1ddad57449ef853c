// Starting up, and several processes on one database.
import { statSync } from 'node:fs';
import { MIGRATION_NAMES } from '../../../src/platform/database/migrate';
import { scratch } from '../../support/cleanup';
import { newId, outcomeOf, tally } from '../../support/client';
import { latchkey } from '../../support/process';
import { serve, startServer } from '../../support/server';
import { newStorage, sql } from '../../support/storage';
import { atOnce, fromNow, HOUR } from '../../support/wait';

test('with no settings it keeps its data and its key where only its owner reads them', async () => {
  const DATA_DIR = `${scratch()}/data`;
  await serve({ DATA_DIR });
  expect(
    ['', '/secret.key', '/latchkey.sqlite'].map((file) => statSync(DATA_DIR + file).mode & 0o077),
  ).toEqual([0, 0, 0]);
});

test('processes that start together on an empty database migrate it once and share their sessions', async () => {
  const storage = await newStorage();
  // Without DATABASE_URL they must also agree on the key that they make.
  if (!storage.DATABASE_URL) delete storage.SECRET_KEY;
  const servers = await atOnce(3, () => serve(storage));
  expect(await sql(storage, 'SELECT name FROM migrations')).toHaveLength(MIGRATION_NAMES.length);
  const user = await servers[0].user({});
  const Mac = await user.addMachine();
  const everywhere = (ask) => Promise.all(servers.map(({ url }) => ask(user.with({ url }))));
  expect(await everywhere((each) => each.passcodes(Mac))).toEqual(
    Array(3).fill(['admin-secret', 'user-secret']),
  );
  await servers[1].call('login', { Phone: user.phone, Password: 'correct horse' });
  expect(await everywhere((each) => each.outcome('listMessages'))).toEqual(Array(3).fill('invalid_token'));
});

test('the wrong key, and a database from a newer version, stop the start', async () => {
  const storage = await newStorage();
  await latchkey(['migrate'], storage);
  expect(await latchkey(['serve'], { ...storage, SECRET_KEY: '0'.repeat(64) })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('SECRET_KEY'),
  });
  await sql(
    storage,
    "INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Future9999999999999')",
  );
  expect(await latchkey(['serve'], storage)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('newer Latchkey'),
  });
});

test('twenty identical requests at once, over two processes, make one change', async () => {
  const server = await startServer();
  const { guest, Mac } = await server.fixture();
  const other = await server.sibling();
  const [clients, key] = [[guest, guest.with({ url: other.url })], { 'idempotency-key': newId() }];
  const answers = await atOnce(20, (index) =>
    clients[index % 2].call('applyForPermission', { ApplyDetail: { Mac, Permission: 3 } }, key),
  );
  expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
  expect((await guest.call('listMyApplications')).Applyings).toHaveLength(1);
  await other.stop();
});

test('of fifty users who ask for one slot at once, at two processes, one gets it', async () => {
  const server = await startServer();
  const { owner, Mac } = await server.fixture({ MaxReserveMinutes: 120 });
  const users = await atOnce(50, () => server.user());
  for (const user of users) await owner.grant(user, Mac, 3);
  const urls = [server.url, (await server.sibling()).url];
  const slot = [fromNow(HOUR), fromNow(2 * HOUR)];
  const answers = await atOnce(50, (index) =>
    users[index].with({ url: urls[index % 2] }).reserve(Mac, ...slot),
  );
  expect(tally(answers.map(outcomeOf))).toEqual({ ok: 1, slot_taken: 49 });
  expect(await owner.holds(Mac)).toHaveLength(1);
});

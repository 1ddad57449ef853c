import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { scratch } from '../../support/cleanup';
import { newPhone, PASSWORD, Person } from '../../support/client';
import { answersOf, fillDatabase } from '../../support/filled';
import { connected, DEVICE } from '../../support/played-gateway';
import { latchkey } from '../../support/process';
import { serve, startServer } from '../../support/server';
import { dump, newStorage, sql } from '../../support/storage';
import { TOUR_SETTINGS } from '../../support/tour';
import { fromNow, HOUR } from '../../support/wait';

let server, tokens, file;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
  tokens = await fillDatabase(server);
  file = `${scratch()}/backup.gz`;
  expect(await latchkey(['backup', file], server.env)).toMatchObject({ code: 0 });
});

test('a restore brings back every row of every table, and the same answers', async () => {
  const [target, original] = [await newStorage(), await dump(server.env)];
  expect(Object.keys(original).filter((table) => original[table].length === 0)).toEqual([]);
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(await latchkey(['restore', file], target)).toMatchObject({ code: 0 });
  expect(await dump(target)).toEqual(original);
  const restored = await serve(target);
  expect(await answersOf(restored, tokens)).toEqual(await answersOf(server, tokens));
  expect((await restored.user({})).id).toBeGreaterThan(original.users.length);
});

test('a backup taken during writes is one moment', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [target, live] = [await newStorage(), `${scratch()}/live.gz`];
  let isDone = false;
  const writer = (async () => {
    for (let Money = 0; !isDone && Money < 5000; Money++) await owner.grant(guest, Mac, 3, { Money });
  })();
  await latchkey(['backup', live], server.env).finally(() => (isDone = true));
  await writer;
  await latchkey(['restore', live], target);
  const counts = await Promise.all(
    ['permission_records', 'audit_entries', 'outbox'].map(
      async (table) => (await sql(target, `SELECT id FROM ${table} WHERE userId = ?`, guest.id)).length,
    ),
  );
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts).toEqual(Array(3).fill(counts[0]));
});

test("after a restore, a lock's next plan has a version that its gateway has never had", async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const [target, early] = [await newStorage(), `${scratch()}/early.gz`];
  await latchkey(['backup', early], server.env);
  // Quick changes must not use up the versions of the time after the restore.
  for (let hours = 1; hours <= 60; hours++)
    await owner.grant(guest, Mac, 3, { EndTime: fromNow(hours * HOUR) });
  const { Version } = await gateway.plan();
  await latchkey(['restore', early], target);
  const { url } = await serve(target);
  await owner.with({ url }).grant(guest, Mac, 3);
  const { Devices } = await gateway.with({ url }).poll({ Known: [{ DeviceId: DEVICE, Version }] });
  expect(Devices[0].Version).toBeGreaterThan(Version);
});

test('a table that nobody told the backup about is in it', async () => {
  await server.sql('CREATE TABLE later (id int PRIMARY KEY)');
  await server.sql('INSERT INTO later VALUES (7)');
  const later = `${scratch()}/later.gz`;
  await latchkey(['backup', later], server.env);
  expect(gunzipSync(readFileSync(later)).toString()).toContain('{"table":"later","columns":["id"]}\n[7]\n');
});

const lines = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString().split('\n')).join('\n'));

test.each([
  ['cut off', (bytes) => bytes.subarray(0, -20)],
  ['cut off between lines', lines((all) => [...all.slice(0, -2), ''])],
  ['missing a row', lines((all) => all.toSpliced(-3, 1))],
  ['empty', () => ''],
  ['something else', () => 'hello'],
])('a file that is %s is refused before anything is written', async (_, damage) => {
  const [target, damaged] = [
    { ...server.env, DATABASE_URL: '', DATA_DIR: scratch() },
    `${scratch()}/damaged.gz`,
  ];
  writeFileSync(damaged, damage(readFileSync(file)));
  expect(await latchkey(['restore', damaged], target)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('cut off'),
  });
  expect(existsSync(`${target.DATA_DIR}/latchkey.sqlite`)).toBe(false);
});

test('the wrong key, no key, a target with data and a file that is no backup are refused', async () => {
  for (const SECRET_KEY of ['0'.repeat(64), '']) {
    expect(await latchkey(['restore', file], { ...(await newStorage()), SECRET_KEY })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('SECRET_KEY'),
    });
  }
  expect(await latchkey(['restore', file], server.env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not empty'),
  });
  expect(await server.outcome('checkReady')).toBe('ok');
  const precious = `${scratch()}/secret.key`;
  writeFileSync(precious, 'precious');
  expect((await latchkey(['backup', precious], server.env)).code).toBe(1);
  expect(readFileSync(precious, 'utf8')).toBe('precious');
});

test("after a restore or a repair the SQLite file alone is whole, and a deleted account's phone leaves every file", async () => {
  const [target, copy] = [await newStorage('sqlite'), await newStorage('sqlite')];
  const phone = newPhone();
  await latchkey(['restore', file], target);
  await latchkey(['user', 'set-phone', 2, phone], target);
  copyFileSync(`${target.DATA_DIR}/latchkey.sqlite`, `${copy.DATA_DIR}/latchkey.sqlite`);
  const copied = await serve(copy);
  const { User } = await copied.call('login', { Phone: phone, Password: PASSWORD });
  const user = new Person(copied.url, User.token);
  await user.apply((await user.records())[0].Machine.macAddress);
  await user.call('deleteAccount', { Password: PASSWORD });
  const holding = readdirSync(copy.DATA_DIR).filter((name) =>
    readFileSync(`${copy.DATA_DIR}/${name}`).includes(phone),
  );
  expect(holding).toEqual([]);
});

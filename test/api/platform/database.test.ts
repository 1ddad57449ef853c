import { Settings } from '../../../src/platform/config/settings';
import { ServerMetadata } from '../../../src/platform/database/entities/server-metadata';
import { bindKey } from '../../../src/platform/database/metadata';
import { migrate, MIGRATION_NAMES } from '../../../src/platform/database/migrate';
import { connect, openStore } from '../../../src/platform/database/open';
import { digest } from '../../../src/platform/secrets/tokens';
import { atEnd } from '../../support/cleanup';
import { Person } from '../../support/client';
import { latchkey } from '../../support/process';
import { serve } from '../../support/server';
import { ENGINE, newStorage, sql } from '../../support/storage';
import { eventually, sleep } from '../../support/wait';

async function open(opener = openStore) {
  const storage = await newStorage();
  const store = await opener(new Settings(storage));
  atEnd(() => store.database.engine.close());
  return { ...store, storage };
}

test('the entities and the migrations describe the same schema', async () => {
  const { database } = await open();
  const { upQueries } = await database.engine.dataSource.driver.createSchemaBuilder().log();
  expect(upQueries.map(({ query }) => query)).toEqual([]);
});

test("nothing reads or writes inside someone else's transaction", async () => {
  const { database } = await open();
  const names = async () =>
    (await database.rows("SELECT name FROM server_facts WHERE value = 'test' ORDER BY name")).map(
      ({ name }) => name,
    );
  let others, seenMeanwhile;
  const doomed = database.write(async (tx) => {
    await tx.insert(ServerMetadata, { name: 'doomed', value: 'test' });
    seenMeanwhile = [await names(), await database.orm.findBy(ServerMetadata, { name: 'doomed' })];
    others = Promise.all([
      database.write((other) => other.insert(ServerMetadata, { name: 'kept 1', value: 'test' })),
      database.writeOne("INSERT INTO server_facts VALUES ('kept 2', 'test')"),
    ]);
    tx.afterCommit.push(() => seenMeanwhile.push('an effect ran'));
    await sleep(100);
    throw new Error('rolled back');
  });
  await expect(doomed).rejects.toThrow('rolled back');
  await others;
  expect(seenMeanwhile).toEqual([[], []]);
  expect(await names()).toEqual(['kept 1', 'kept 2']);
});

test('transactions that lock in opposite orders both succeed, once each', async () => {
  const { database } = await open();
  await database.writeOne("INSERT INTO server_facts VALUES ('a', '0'), ('b', '0')");
  const bump = (...names) =>
    database.write(async (tx) => {
      for (const name of names) {
        await tx.run('UPDATE server_facts SET value = value + 1 WHERE name = ?', name);
        await sleep(100);
      }
    });
  await Promise.all([bump('a', 'b'), bump('b', 'a')]);
  expect(await database.rows('SELECT value FROM server_facts WHERE name IN (?)', ['a', 'b'])).toEqual([
    { value: '2' },
    { value: '2' },
  ]);
});

// On MySQL no transaction waits for the whole database.
if (ENGINE === 'sqlite')
  test('a transaction that passes its checks goes first, and waits for the running one', async () => {
    const { database } = await open();
    const order = [];
    const write = (name, goesFirst) => database.write(async () => order.push(name), goesFirst);
    let waiting;

    await database.write(async () => {
      order.push('long');
      waiting ??= Promise.all([
        write('usual'),
        write('refused', () => Promise.reject(new Error('not a manager'))),
        write('nothing to revoke', async () => false),
        write('revocation', async () => true),
      ]);
      await sleep(50);
      order.push('long, still');
    });

    await waiting;
    expect(order).toEqual(['long', 'long, still', 'revocation', 'usual', 'refused', 'nothing to revoke']);
  });

test('a migration that was cut off before it was recorded runs again', async () => {
  const { database } = await open();
  await database.writeOne('DELETE FROM migrations');
  expect(await migrate(database)).toEqual(MIGRATION_NAMES);
});

test('rows of the first schema pass through every later migration and are served, in place and from a backup', async () => {
  const { database, secrets, storage } = await open(connect);
  await migrate(database, 1);
  const rows = [
    "users VALUES (1, '房东', '110', NULL, NULL, 0, 0), (2, '租客', '120', NULL, NULL, 0, 0)",
    `credentials VALUES (1, '', 0, '${digest('token')}', NULL)`,
    `machines VALUES (1, 'door', 'door', '前门', 0, 1990, '', '${secrets.seal('001234')}', 1, NULL, NULL)`,
    'permission_records VALUES (1, 1, 1, 1, NULL, NULL, 0, NULL), (2, 2, 1, 3, 0, 1000, 1250, NULL)',
    'log_entries VALUES (1, 2, 1, 0, 500, 1)',
  ];
  for (const values of rows) await database.writeOne(`INSERT INTO ${values}`);
  await bindKey(database, secrets);
  const backup = `${storage.DATA_DIR}/first-schema.gz`;
  expect(await latchkey(['backup', backup], storage)).toMatchObject({ code: 0 });
  for (let count = 2; count <= MIGRATION_NAMES.length; count++)
    expect(await migrate(database, count)).toHaveLength(1);

  const owner = new Person((await serve(storage)).url, 'token');
  expect(await owner.log()).toMatchObject([
    {
      receivedAt: '1970-01-01T00:00:00.500Z',
      clockSuspect: false,
      Machine: { userPass: '001234', machineMoney: 19.9, hourlyRate: 0, maxUseMinutes: 720 },
    },
  ]);
  await eventually(
    async () => (await owner.machine('door')).passcodeChangeDue,
    "the tenant's ended window to be noticed",
  );

  const newer = (await open()).storage;
  expect(await latchkey(['restore', backup], newer)).toMatchObject({ code: 0 });
  const restored = owner.with({ url: (await serve(newer)).url });
  await eventually(
    async () => (await restored.machine('door')).passcodeChangeDue,
    'the same after a restore',
  );
  expect(await restored.log()).toEqual(await owner.log());
});

test('an approval from just before an upgrade still takes its echo', async () => {
  const { database, secrets, storage } = await open(connect);
  await migrate(database, 11);
  const rows = [
    "users (id, name, phone, registerType, createdAt) VALUES (1, '房东', '110', 0, 0), (2, '租客', '120', 0, 0)",
    `credentials VALUES (1, '', 0, '${digest('token')}', NULL)`,
    "machines (id, mac, macKey, name, type, moneyCents, adminPass, userPass, ownerId) VALUES (1, 'door', 'door', '前门', 0, 0, '', '', 1)",
    'permission_records (id, userId, machineId, level, moneyCents, applicationId) VALUES (1, 1, 1, 1, 0, NULL), (2, 2, 1, 3, 6000, 7)',
    "applications (id, userId, machineId, level, moneyCents, reason, status, createdAt, topUpRecordId) VALUES (7, 2, 1, 3, 5000, '', 1, 0, 2)",
    `audit_entries (machineId, action, createdAt, stateAfter) VALUES (1, 'application.decided', ${Date.now()}, '{"ShenQingId":7}')`,
  ];
  for (const values of rows) await database.writeOne(`INSERT INTO ${values}`);
  await bindKey(database, secrets);
  const owner = new Person((await serve(storage)).url, 'token');
  await owner.grant({ phone: '120' }, 'door', 3, { Money: 50 });
  expect(await sql(storage, 'SELECT moneyCents FROM permission_records WHERE userId = 2')).toEqual([
    { moneyCents: 6000 },
  ]);
});

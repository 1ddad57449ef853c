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
import { atOnce, eventually, sleep } from '../../support/wait';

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

test('an urgent transaction does not wait out a long one, which still happens exactly once', async () => {
  const { database } = await open();
  await database.writeOne("INSERT INTO server_facts VALUES ('long', '0'), ('urgent', '0')");
  const bump = (tx, name) => tx.run('UPDATE server_facts SET value = value + 1 WHERE name = ?', name);
  let urgent;

  await database.write(async (tx) => {
    await bump(tx, 'long');
    // It cannot end before the urgent one has.
    await (urgent ??= database.write((other) => bump(other, 'urgent'), true));
    await tx.orm.update(ServerMetadata, { name: 'long' }, { value: () => 'value + 10' });
  });

  expect(
    await database.rows("SELECT value FROM server_facts WHERE name IN ('long', 'urgent') ORDER BY name"),
  ).toEqual([{ value: '11' }, { value: '1' }]);
});

/** Starts two urgent transactions at once, and gives how often each ran. */
const runsOfTwoUrgent = (database) =>
  atOnce(2, async () => {
    let runs = 0;
    await database.write(async () => {
      runs++;
      await sleep(200);
    }, true);
    return runs;
  });

test('an urgent transaction is not undone by the next urgent one', async () => {
  const { database } = await open();
  let runs;

  await database.write(() => (runs ??= runsOfTwoUrgent(database)));

  expect(await runs).toEqual([1, 1]);
});

// Elsewhere no transaction waits for the whole database.
if (ENGINE === 'sqlite')
  test('an urgent transaction is not undone for having waited for another process', async () => {
    const { database, storage } = await open();
    const other = await connect(new Settings(storage));
    atEnd(() => other.database.engine.close());
    let runs;

    await other.database.write(async () => {
      runs = runsOfTwoUrgent(database);
      await sleep(1800);
    });

    expect(await runs).toEqual([1, 1]);
  });

test('a long transaction does not give way to one that is not urgent', async () => {
  const { database } = await open();
  let [runs, other] = [0, undefined];

  await database.write(async () => {
    runs++;
    other ??= database.writeOne("INSERT INTO server_facts VALUES ('other', '')");
    await sleep(2000);
  });

  await other;
  expect(runs).toBe(1);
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

// A database of an earlier release with a million log entries, killed while it migrates.
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Settings } from '../../../src/platform/config/settings';
import { migrate, MIGRATION_NAMES } from '../../../src/platform/database/migrate';
import { connect } from '../../../src/platform/database/open';
import { tablesParentsFirst } from '../../../src/platform/database/tables';
import { fileOf, promisesOf } from '../../compatibility/releases';
import { Person } from '../../support/client';
import { latchkey, launchLatchkey } from '../../support/process';
import { serve } from '../../support/server';
import { ENGINE, MILLION, newStorage, sql } from '../../support/storage';

const FIRST_TIME = Date.parse('2020-01-01T00:00Z');

/** The release's own rows, in its own schema on this engine. */
async function releasedStorage(release, migrations) {
  const [released, storage] = [await newStorage('sqlite'), await newStorage()];
  writeFileSync(
    `${released.DATA_DIR}/latchkey.sqlite`,
    gunzipSync(readFileSync(fileOf(release, 'latchkey.sqlite.gz'))),
  );
  const { database } = await connect(new Settings(storage));
  await migrate(database, migrations);
  for (const { name } of (await tablesParentsFirst(database)).filter(({ name }) => name !== 'migrations')) {
    const rows = await sql(released, `SELECT * FROM ${name}`);
    if (rows.length > 0)
      await database.write((tx) => tx.insertRows(name, Object.keys(rows[0]), rows.map(Object.values)));
  }
  await database.engine.close();
  return storage;
}

// The kill comes in the step that is named: one that takes long with so many entries, or one that moves data.
test.each([
  ['1.0.0', 11, 'Periods'],
  ['1.1.0', 30, 'Demotions'],
])('%s shows its progress, survives kill -9, and loses no entry', async (release, migrations, killedIn) => {
  const storage = await releasedStorage(release, migrations);
  const { tokens, answers } = promisesOf(release);
  const [{ Machine, User }] = answers['0 listMachineLog'].MachineLog;
  await sql(
    storage,
    `INSERT INTO log_entries (userId, machineId, action, occurredAt, authorized)
      SELECT ${User.id}, ${Machine.id}, n % 2, ${FIRST_TIME} + n, 1 FROM ${MILLION} ORDER BY n`,
  );
  const totals = () =>
    sql(storage, 'SELECT COUNT(*) AS entries, SUM(occurredAt % 1000003) AS times FROM log_entries');
  const before = await totals();

  const interrupted = launchLatchkey(['serve'], { ...storage, PORT: '0' });
  interrupted.child.stderr.on('data', () => {
    if (new RegExp(`step \\d+ of \\d+: ${killedIn}`).test(interrupted.stderr))
      interrupted.child.kill('SIGKILL');
  });
  expect(await interrupted.exited).toBe('SIGKILL');
  expect((await sql(storage, 'SELECT name FROM migrations')).length).toBeLessThan(MIGRATION_NAMES.length);
  const start = Date.now();
  const again = await latchkey(['migrate'], storage);
  process.stderr.write(`migrating a million entries of ${release} on ${ENGINE}: ${Date.now() - start} ms\n`);

  expect(again).toMatchObject({ code: 0, stderr: expect.stringMatching(/^Migrating, step 1 of \d+: /) });
  expect(await sql(storage, 'SELECT name FROM migrations')).toHaveLength(MIGRATION_NAMES.length);
  expect(await totals()).toEqual(before);
  const owner = new Person((await serve(storage)).url, tokens[0]);
  const period = { From: new Date(FIRST_TIME).toISOString(), To: new Date(FIRST_TIME + 10).toISOString() };
  expect(
    (await owner.call('listMachineLog', { MacList: [{ Mac: 'All' }], ...period })).MachineLog,
  ).toHaveLength(10);
});

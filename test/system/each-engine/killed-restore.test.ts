import { fileOf } from '../../compatibility/releases';
import { latchkey, launchLatchkey, signalAt } from '../../support/process';
import { dump, newStorage, sql } from '../../support/storage';
import { eventually } from '../../support/wait';

const restore = (release, env) => latchkey(['restore', fileOf(release, 'backup.gz')], env);
const killedAt = (statement, storage) => ({ ...storage, ...signalAt('SIGKILL', statement) });

async function expectNoStart(storage) {
  const server = launchLatchkey(['serve'], { ...storage, PORT: '0' });
  await eventually(() => server.child.exitCode !== null || server.stdout.includes('is ready'), 'the start');
  expect([await server.stop(), server.stderr]).toEqual([1, expect.stringContaining('has not finished')]);
}

async function expectToRestore(release, storage) {
  const untroubled = await newStorage();
  for (const target of [storage, untroubled])
    expect(await restore(release, target)).toMatchObject({ code: 0 });
  // Migrations put the time of day in some rows.
  const counts = async (target) =>
    Object.entries(await dump(target)).map(([table, rows]) => [table, rows.length]);
  expect(await counts(storage)).toEqual(await counts(untroubled));
}

test.each([
  // The first statement of the transaction that marks the database.
  'DELETE FROM server_facts',
  'CREATE TABLE migrations',
  'CREATE TABLE machines',
  'CREATE TABLE invitations',
])(
  'after a restore is killed before %s, the server refuses to start until it has run again',
  async (statement) => {
    const storage = await newStorage();
    expect(await restore('1.0.0', killedAt(statement, storage))).toMatchObject({ code: 'SIGKILL' });
    await expectNoStart(storage);
    await expectToRestore('1.0.0', storage);
  },
);

test.each(['1.0.0', '1.1.0'])(
  'one that is killed while it drops newer tables can be followed by a backup of %s',
  async (release) => {
    const storage = await newStorage();
    await latchkey(['migrate'], storage);
    expect(await restore('1.0.0', killedAt('DROP TABLE .*users', storage))).toMatchObject({
      code: 'SIGKILL',
    });
    await expectNoStart(storage);
    await expectToRestore(release, storage);
  },
);

test('the other commands say so too, and none of them migrates', async () => {
  const storage = await newStorage();
  await restore('1.0.0', killedAt('CREATE TABLE machines', storage));
  const tables = Object.keys(await dump(storage));
  for (const command of [['migrate'], ['status'], ['doctor'], ['backup', '-'], ['user', 'find', '110']]) {
    const { code, stdout, stderr } = await latchkey(command, storage);
    expect([code, stdout + stderr]).toEqual([
      1,
      expect.stringContaining('"latchkey restore" has not finished'),
    ]);
  }
  expect(Object.keys(await dump(storage))).toEqual(tables);
  expect(await sql(storage, 'SELECT name FROM server_facts')).toEqual([{ name: 'unfinishedLoad' }]);
});

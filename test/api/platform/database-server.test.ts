import { shell } from '../../support/process';
import { sharedServer } from '../../support/server';
import { ENGINE } from '../../support/storage';

test('the tests run on the database that was asked for', async () => {
  const server = sharedServer();
  if (ENGINE === 'sqlite') return expect(server.env.DATABASE_URL).toBeUndefined();
  const [{ version }] = await server.sql('SELECT VERSION() AS version');
  if (!process.env.MYSQLD) return expect(version).toContain('MariaDB');
  expect(await shell('"$MYSQLD" --version')).toContain(`Ver ${version.replace(/-log$/, '')} `);
});

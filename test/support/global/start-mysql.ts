import { databaseVersion, startMariadb, startMysql, startRedis } from '../../../tools/local/daemons';
import { atEnd } from '../cleanup';
import { startSharedServer } from './shared-server';

export default async function startServers() {
  const { MYSQLD } = process.env;
  // One after the other, so that a wrong MYSQLD leaves no Redis running.
  const database = await (MYSQLD ? startMysql(MYSQLD) : startMariadb());
  const redis = await startRedis();
  atEnd(() => Promise.all([database.remove(), redis.remove()]));
  const version = await databaseVersion(database.url);
  process.stderr.write(`\nTesting on ${/mariadb/i.test(version) ? 'MariaDB' : 'MySQL'} ${version}\n`);
  process.env.TEST_MYSQL_URL = database.url;
  process.env.TEST_REDIS_URL = redis.url;
  await startSharedServer('mysql');
}

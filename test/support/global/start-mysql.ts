import { startMariadb, startRedis } from '../../../tools/local/daemons';
import { atEnd } from '../cleanup';
import { startSharedServer } from './shared-server';

export default async function startMysql() {
  const [mariadb, redis] = await Promise.all([startMariadb(), startRedis()]);
  atEnd(() => Promise.all([mariadb.remove(), redis.remove()]));
  process.env.TEST_MYSQL_URL = mariadb.url;
  process.env.TEST_REDIS_URL = redis.url;
  await startSharedServer('mysql');
}

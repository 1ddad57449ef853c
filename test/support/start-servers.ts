import { startMariadb, startRedis } from '../../tools/local/daemons';

export default async function startServers() {
  const [mariadb, redis] = await Promise.all([startMariadb(), startRedis()]);
  globalThis.sharedServers = [mariadb, redis];
  process.env.TEST_MYSQL_URL = mariadb.url;
  process.env.TEST_REDIS_URL = redis.url;
}

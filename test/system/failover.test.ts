import { startMariadb } from '../../tools/local/daemons';
import { atEnd, scratch } from '../support/cleanup';
import { tally } from '../support/client';
import { latchkey, shell } from '../support/process';
import { serve } from '../support/server';
import { onMysql, SECRET_KEY } from '../support/storage';
import { startProxy } from '../support/tcp-proxy';
import { atOnce, eventually } from '../support/wait';

const portOf = ({ url }) => new URL(url).port;
const as = (port) => ({ SECRET_KEY, DATABASE_URL: `mysql://app@127.0.0.1:${port}/doors` });

test('after a failover nothing is read from the old primary, and the new one serves within 15 s', async () => {
  const [old, next] = await Promise.all([startMariadb(), startMariadb()]);
  atEnd(() => Promise.all([old.remove(), next.remove()]));
  for (const { url } of [old, next])
    await onMysql(
      url,
      'CREATE DATABASE doors; CREATE USER app@localhost; GRANT ALL ON doors.* TO app@localhost',
    );
  const proxy = await startProxy(portOf(old));
  const server = await serve(as(proxy.port));
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await server.drained();
  await atOnce(40, () => guest.passcodes(Mac));

  await onMysql(old.url, 'SET GLOBAL read_only = 1');
  await eventually(
    async () => (await server.outcome('checkReady')) === 'unavailable',
    'the server to notice',
    15_000,
  );
  const lookUp = () => guest.outcome('getMachine', { MacList: { Mac } });
  expect(tally(await atOnce(40, lookUp))).toEqual({ unavailable: 40 });
  await server.logged(/database is unavailable/);
  // A backup may still be taken from it.
  expect(await latchkey(['backup', `${scratch()}/backup.gz`], as(portOf(old)))).toMatchObject({ code: 0 });

  const client = (daemon) => `--no-defaults -h127.0.0.1 -P${portOf(daemon)} -uroot doors`;
  await shell(`mariadb-dump ${client(old)} | mariadb ${client(next)}`);
  const other = await serve(as(portOf(next)));
  await owner.with({ url: other.url }).update(guest, Mac, 5);
  proxy.target = portOf(next);
  await eventually(async () => (await lookUp()) === 'ok', 'the new primary', 15_000);
  expect((await atOnce(40, () => guest.passcodes(Mac))).flat()).toEqual([]);
  await owner.grant(guest, Mac, 4);
});

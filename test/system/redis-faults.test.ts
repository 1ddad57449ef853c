import { freePort, startRedis } from '../../tools/local/daemons';
import { atEnd, scratch } from '../support/cleanup';
import { shell } from '../support/process';
import { serve } from '../support/server';
import { startGetui } from '../support/stand-ins';
import { eventually, sleep } from '../support/wait';

async function setUp(...options) {
  const [redis, getui] = await Promise.all([startRedis(...options), startGetui()]);
  atEnd(() => redis.remove());
  const cli = (command) => shell(`redis-cli -u ${redis.url} ${command}`);
  const start = (REDIS_URL = redis.url) => serve({ ...getui.env, DATA_DIR: scratch(), REDIS_URL });
  async function expectService(server) {
    const { owner, Mac } = await server.fixture();
    const guest = await server.user({});
    await owner.grant(guest, Mac, 3);
    await getui.next(guest.cid, 'addUserPermission');
  }
  const commandsSeen = async () =>
    [...(await cli('info commandstats')).matchAll(/[:,](?:rejected_)?calls=(\d+)/g)].reduce(
      (sum, [, count]) => sum + Number(count),
      0,
    );
  const jobsQueued = async () => Number(await cli(`get "$(redis-cli -u ${redis.url} keys '*:push:id')"`));
  return { redis, cli, start, expectService, commandsSeen, jobsQueued };
}

const warnings = ({ logLines }) => logLines.filter(({ level, msg }) => level === 'warn' && /Redis/.test(msg));

async function expectQuiet(commandsSeen) {
  const before = await commandsSeen();
  // Longer than one pause.
  await sleep(6500);
  expect((await commandsSeen()) - before).toBeLessThan(60);
}

test('a user without INFO and the other dangerous commands works', async () => {
  const { redis, cli, start, expectService, jobsQueued } = await setUp();
  await cli("acl setuser app on '>secret' '~*' '&*' +@all -@dangerous");
  const server = await start(redis.url.replace('//', '//app:secret@'));
  await expectService(server);
  expect(await jobsQueued()).toBeGreaterThan(0);
  expect([warnings(server), server.process.stderr]).toEqual([[], '']);
});

test.each([
  [
    'read-only',
    async () => `replicaof 127.0.0.1 ${await freePort()}`,
    'replicaof no one',
    /READONLY|UNBLOCKED/,
  ],
  ['full', () => 'config set maxmemory 1', 'config set maxmemory 0', /OOM/],
])(
  'a Redis that turns %s costs one warning and a pause, and is used again',
  async (_, spoil, mend, cause) => {
    const { cli, start, expectService, commandsSeen, jobsQueued } = await setUp();
    const server = await start();
    await expectService(server);
    await cli(await spoil());
    await expectService(server);
    await expectQuiet(commandsSeen);
    expect(warnings(server)).toMatchObject([{ err: { message: expect.stringMatching(cause) } }]);
    await cli(mend);
    await server.logged(/Redis is back/);
    const before = await jobsQueued();
    await expectService(server);
    expect(await jobsQueued()).toBeGreaterThan(before);
    expect(await server.stop()).toBe(0);
  },
);

test('a cluster costs one warning and a pause', async () => {
  const { cli, start, expectService, commandsSeen } = await setUp(
    '--cluster-enabled',
    'yes',
    '--cluster-port',
    String(await freePort()),
  );
  await cli('cluster addslotsrange 0 16383');
  await eventually(async () => (await cli('cluster info')).includes('state:ok'), 'the cluster');
  const server = await start();
  await expectService(server);
  await expectQuiet(commandsSeen);
  expect(warnings(server)).toMatchObject([{ err: { message: expect.stringContaining('CROSSSLOT') } }]);
  expect(await server.stop()).toBe(0);
});

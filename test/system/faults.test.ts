import { startMariadb, startRedis } from '../../tools/local/daemons';
import { atEnd } from '../support/cleanup';
import { tally } from '../support/client';
import { shell } from '../support/process';
import { serve } from '../support/server';
import { startGetui } from '../support/stand-ins';
import { newMysqlDatabase, SECRET_KEY } from '../support/storage';
import { atOnce, eventually, sleep } from '../support/wait';

let mariadb, redis, getui, api, worker;
beforeAll(async () => {
  [mariadb, redis, getui] = await Promise.all([startMariadb(), startRedis(), startGetui()]);
  atEnd(() => Promise.all([mariadb.remove(), redis.remove()]));
  const env = {
    ...getui.env,
    SECRET_KEY,
    DATABASE_URL: await newMysqlDatabase(mariadb.url),
    REDIS_URL: redis.url,
  };
  [api, worker] = await Promise.all([serve(env, ['serve', '--no-worker']), serve(env, ['worker'])]);
});

/** Grants without pause while `fault` runs. Afterwards every acknowledged one must be stored and pushed. */
async function whileWriting(fault) {
  const { owner, guest, Mac } = await api.fixture();
  const outcomes = [];
  let isOver = false;
  const writer = (async () => {
    for (; !isOver && outcomes.length < 900; await sleep(40))
      outcomes.push(await owner.tryGrant(guest, Mac, 3, { Money: outcomes.length }));
  })();
  const someMore = (goal = outcomes.length + 5) => eventually(() => outcomes.length >= goal, 'more writes');
  await someMore();
  await fault({ owner, guest, someMore })
    .then(() => someMore())
    .finally(() => (isOver = true));
  await writer;
  await api.drained();
  const stored = (await guest.records()).map(({ Money }) => Money);
  expect(stored).toEqual(
    expect.arrayContaining([...outcomes.keys()].filter((index) => outcomes[index] === 'ok')),
  );
  expect(getui.sentTo(guest.cid).map(({ Money }) => Money)).toEqual(stored);
  return Object.keys(tally(outcomes)).sort();
}

const jobsQueued = async () =>
  Number(
    await shell(`key=$(redis-cli -u ${redis.url} keys '*:push:id'); redis-cli -u ${redis.url} get "$key"`),
  );

test('pushes travel through BullMQ', async () => {
  expect(await whileWriting(async () => undefined)).toEqual(['ok']);
  expect(await jobsQueued()).toBeGreaterThanOrEqual(10);
});

test('with Redis killed the API serves, logins work and pushes leave; when it is back empty it is used again', async () => {
  const outcomes = await whileWriting(async ({ guest, someMore }) => {
    await redis.kill();
    const sent = getui.sentTo(guest.cid).length;
    await api.user({});
    await eventually(() => getui.sentTo(guest.cid).length > sent + 3, 'pushes without Redis');
    expect(await api.outcome('checkReady')).toBe('ok');
    await redis.start();
    await eventually(async () => (await jobsQueued()) > 0, 'a job in the new Redis');
    await someMore();
  });
  expect(outcomes).toEqual(['ok']);
});

test('a Redis that hangs stops nothing', async () => {
  const outcomes = await whileWriting(async ({ someMore }) => {
    redis.signal('SIGSTOP');
    await Promise.all([api.user({}), someMore()]).finally(() => redis.signal('SIGCONT'));
  });
  expect(outcomes).toEqual(['ok']);
});

test('a worker killed in the middle of a delivery loses nothing', async () => {
  const outcomes = await whileWriting(async () => {
    await new Promise(
      (killed) =>
        (getui.fault = () =>
          worker
            .stop('SIGKILL')
            .then(killed)
            .then(() => [500, {}])),
    );
    getui.fault = undefined;
    await worker.start();
  });
  expect(outcomes).toEqual(['ok']);
});

test.each([
  ['is killed', () => mariadb.kill(), () => mariadb.start()],
  ['hangs', () => mariadb.signal('SIGSTOP'), () => mariadb.signal('SIGCONT')],
])(
  'when the database %s, the API answers 503 within 5 s, and serves within 15 s of its return',
  async (_, lose, regain) => {
    const outcomes = await whileWriting(async ({ owner }) => {
      await lose();
      try {
        const lostAt = Date.now();
        // More than the pool has connections.
        const answers = await atOnce(60, (index) =>
          owner.outcome(['listMessages', 'checkReady', 'logout'][index % 3]),
        );
        expect(Date.now() - lostAt).toBeLessThan(5000);
        expect(tally(answers)).toEqual({ unavailable: 60 });
        expect(await api.outcome('checkLive')).toBe('ok');
        await sleep(2000);
      } finally {
        await regain();
      }
      await eventually(
        async () => (await owner.outcome('listMessages')) === 'ok',
        'the API to serve again',
        15_000,
      );
    });
    expect(outcomes).toEqual(['ok', 'unavailable']);
  },
);

test('a server starts, delivers and stops cleanly while Redis is away', async () => {
  await Promise.all([redis.kill(), worker.stop()]);
  const server = await api.sibling();
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await getui.next(guest.cid, 'addUserPermission');
  expect(await worker.process.exited).toBe(0);
  expect(await server.stop()).toBe(0);
  expect(await api.stop()).toBe(0);
});

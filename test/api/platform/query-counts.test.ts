import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { freePort } from '../../../tools/local/daemons';
import { operations } from '../../support/contract';
import { addCalendar, booking } from '../../support/feeds';
import { PlayedGateway } from '../../support/played-gateway';
import { startServer } from '../../support/server';
import { startReceiver } from '../../support/stand-ins';
import { atOnce, DAY, fromNow, MINUTE, sleep } from '../../support/wait';

const LISTS = operations.map(({ id }) => id).filter((id) => /^(list|exportMachineLog)/.test(id));

let server;
beforeAll(async () => {
  // Without a worker or Redis, the requests' statements are the only ones.
  server = await startServer(
    {
      METRICS_PORT: String(await freePort()),
      REDIS_URL: '',
      WEBHOOK_ALLOW_PRIVATE: 'true',
      CALENDAR_ALLOW_PRIVATE: 'true',
    },
    ['serve', '--no-worker'],
  );
});

async function queriesOf(call) {
  const total = async () =>
    Number(
      /^latchkey_database_queries_total (\d+)/m.exec(
        await (await fetch(`http://127.0.0.1:${server.env.METRICS_PORT}/`)).text(),
      )[1],
    );
  const before = await total();
  const answer = await call();
  // Reading the metrics takes one.
  return { queries: (await total()) - before - 1, answer };
}

test('the number of queries of each list route does not grow with its rows', async () => {
  const owner = await server.user();
  const { url: Url } = await startReceiver();
  const WebhookId = (await owner.call('addWebhook', { Url })).Webhook.id;
  const GroupId = await owner.group([await owner.addMachine()]);
  const locks = [];
  const grow = async (count) => {
    for (let i = 0; i < count; i++) {
      const [guest, Mac] = [await server.user(), await owner.addMachine({ HourlyRate: 1 })];
      await guest.accept(await owner.invite(Mac, { Money: 1 }));
      for (const user of [guest, owner]) await Promise.all([user.apply(Mac), user.report(Mac)]);
      await owner.addMember(GroupId, guest);
      await owner.call('createInvitation', { Invitation: { GroupId: await owner.group([Mac]) } });
      await owner.update(guest, Mac, 5);
      await owner.close(Mac);
      await owner.key('read');
      await owner.onWeb();
      await owner.call('addWebhook', { Url });
      const gateway = await PlayedGateway.add(owner);
      locks.push(await owner.addMachine());
      await gateway.link(locks.at(-1));
      await gateway.event('jammed');
      await owner.grant(guest, locks[0], 3);
      await addCalendar(owner, [Mac, locks.at(-1)], [booking('a', 3, 5)]);
    }
  };
  const measure = async (id) => {
    const { queries, answer } = await queriesOf(() =>
      owner.call(id, {
        MacList: [{ Mac: 'All' }],
        UserList: { listUserLog: [{ UserId: 'All' }], listUserPins: { UserId: owner.id } }[id],
        Mac: locks[0],
        WebhookId,
        GroupId,
      }),
    );
    return { queries, rows: (Object.values(answer).find(Array.isArray) ?? answer.text.split('\n')).length };
  };
  await grow(2);
  // The gateways' calls are noted a moment later.
  await sleep(1500);
  const few = {};
  for (const id of LISTS) few[id] = await measure(id);
  await grow(7);
  await sleep(1500);
  for (const id of LISTS) {
    const many = await measure(id);
    expect([id, many.queries, many.rows > few[id].rows]).toEqual([id, few[id].queries, true]);
  }
});

/** In one write on one connection, so that they arrive together however busy the machine is. Returns each status. */
async function reportTogether(reports) {
  const requests = reports.map(([{ owner, Mac }, EventId], index) => {
    const body = JSON.stringify({ Token: owner.token, Mac, EventId });
    const connection = index === reports.length - 1 ? 'close' : 'keep-alive';
    return `POST /user/infoUseMachine HTTP/1.1\r\nConnection: ${connection}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  });
  const socket = connect(Number(server.env.PORT), '127.0.0.1');
  socket.write(requests.join(''));
  return [...(await text(socket)).matchAll(/HTTP\/1\.1 (\d+)/g)].map(([, status]) => status);
}

test('reports that arrive together take as many statements as one, and each is logged once', async () => {
  const fixtures = await atOnce(4, () => server.fixture());
  const twice = Array.from({ length: 40 }, (_, n) => [fixtures[n % 4], `event ${n % 20}`]);

  const alone = await queriesOf(() => reportTogether([[fixtures[0], 'first']]));
  const together = await queriesOf(() => reportTogether(twice));

  expect(together.answer).toEqual(Array(40).fill('200'));
  expect([alone.queries, together.queries]).toEqual([6, 6]);
  expect(await fixtures[1].owner.log()).toHaveLength(5);
});

test("neither a report, even a late one, nor a balance takes more as the user's history grows", async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 1 });
  await owner.grant(guest, Mac, 3, { Money: 1000 });
  const start = Date.now() - DAY;
  const at = (minute, Action) => ({
    Mac,
    Action,
    OccurredAt: new Date(start + minute * MINUTE).toISOString(),
  });
  const grow = (from, count) =>
    guest.call('reportOperations', {
      Operations: Array.from({ length: count }, (_, i) => at(from + i, i % 2 ? 'Stop' : 'Use')),
    });
  const measure = async (minute) => [
    (await queriesOf(() => guest.call('reportOperation', at(minute, 'Stop')))).queries,
    (await queriesOf(() => guest.balance(Mac))).queries,
  ];
  await grow(0, 10);
  const short = await measure(2.5);
  await grow(10, 500);
  expect(await measure(4.5)).toEqual(short);
});

test.each([
  ['uses that overlap, newest first', (index) => [-40 * index, 'Use']],
  ['uses and stops', (index) => [-10 * index, index % 2 ? 'Use' : 'Stop']],
  ['uses inside one running use', (index) => [-index / 100, 'Use']],
])('a batch of %s is metered once: each further report costs its own INSERT alone', async (_, reportAt) => {
  const queriesFor = async (count) => {
    const { owner, guest, Mac } = await server.fixture({ HourlyRate: 1, MaxUseMinutes: 60 });
    await owner.grant(guest, Mac, 3, { Money: 1000 });
    const now = Date.now();
    const Operations = Array.from({ length: count }, (_, index) => {
      const [minutes, Action] = reportAt(index);
      return { Mac, Action, OccurredAt: new Date(now + minutes * MINUTE).toISOString() };
    });
    return (await queriesOf(() => guest.call('reportOperations', { Operations }))).queries;
  };
  expect((await queriesFor(500)) - (await queriesFor(200))).toBe(300);
});

test('a report inside a running use does not read the uses before it again', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 1 });
  await owner.grant(guest, Mac, 3, { Money: 1000 });
  const measure = async (count) => {
    await guest.call('reportOperations', { Operations: Array(count).fill({ Mac, Action: 'Use' }) });
    await sleep(2);
    return (await queriesOf(() => guest.report(Mac))).queries;
  };
  const few = await measure(2);
  expect(await measure(500)).toBe(few);
});

test('years of past holds cost a lookup no statement, and holds to come cost one', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const { id } = await guest.machine(Mac);
  const lookUp = async () => (await queriesOf(() => guest.machine(Mac))).queries;
  const withoutHolds = await lookUp();
  const past = Array.from({ length: 2000 }, (_, n) => Date.now() - (n + 1) * DAY).map(
    (at) => `(${id}, ${owner.id}, ${at}, ${at + MINUTE}, '', ${at})`,
  );
  await server.sql(
    `INSERT INTO holds (machineId, creatorId, startsAt, endsAt, reason, createdAt) VALUES ${past}`,
  );

  const closure = await owner.close(Mac, { StartTime: fromNow(DAY) });
  expect(await lookUp()).toBe(withoutHolds + 1);
  await owner.call('endHold', { HoldId: closure.id });
  expect(await lookUp()).toBe(withoutHolds);
});

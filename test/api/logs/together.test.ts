// Reports that arrive together share a transaction. None may gain or suffer by that.
import { createConnection } from 'mysql2/promise';
import { atEnd } from '../../support/cleanup';
import { tally } from '../../support/client';
import { startServer } from '../../support/server';
import { ENGINE } from '../../support/storage';
import { atOnce, eventually } from '../../support/wait';
import { addReceiver } from '../../support/webhooks';

let server;
beforeAll(async () => {
  server = await startServer({ WEBHOOK_ALLOW_PRIVATE: 'true' });
});

test('each is judged by its own user and machine', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [revoked, counted, stranger] = await atOnce(3, () => server.user());
  const rated = await owner.addMachine({ HourlyRate: 6 });
  for (const each of [Mac, rated]) await owner.grant(guest, each, 3, { Money: 10 });
  await owner.grant(revoked, Mac, 5);
  await owner.grant(counted, Mac, 4, { MaxUses: 2 });
  const reports = [
    [guest, Mac],
    [revoked, Mac],
    [counted, Mac],
    [stranger, Mac],
    [guest, rated],
    [guest, 'none'],
  ];

  const outcomes = await atOnce(30, (n) =>
    reports[n % 6][0].outcome('reportUse', { Mac: reports[n % 6][1] }),
  );

  expect(tally(outcomes)).toEqual({ ok: 20, no_record: 5, machine_not_found: 5 });
  expect(tally((await owner.log(Mac)).map(({ User, authorized }) => `${User.id} ${authorized}`))).toEqual({
    [`${guest.id} true`]: 5,
    [`${revoked.id} false`]: 5,
    [`${counted.id} true`]: 2,
    [`${counted.id} false`]: 3,
  });
  expect(await guest.usage(rated)).toHaveLength(1);
});

test('one that the database refuses fails no other', async () => {
  const [good, bad] = await atOnce(2, () => server.fixture());
  const isBad = `NEW.userId = ${bad.owner.id}`;
  await server.sql(
    ENGINE === 'sqlite'
      ? `CREATE TRIGGER fault BEFORE INSERT ON log_entries WHEN ${isBad} BEGIN SELECT RAISE(ABORT, 'fault'); END`
      : `CREATE TRIGGER fault BEFORE INSERT ON log_entries FOR EACH ROW IF ${isBad} THEN SIGNAL SQLSTATE '45000'; END IF`,
  );
  const send = ({ owner, Mac }) => owner.outcome('reportUse', { Mac }).catch(({ message }) => message);

  const outcomes = await atOnce(40, (n) => send(n % 4 ? good : bad));

  expect(tally(outcomes)).toEqual({ ok: 30, 'reportUse answered 500': 10 });
  expect(await good.owner.log()).toHaveLength(30);
});

test('an EventId that falls into overlapping batches is logged once, and each try succeeds', async () => {
  const { owner, Mac } = await server.fixture();
  const sendAll = async () => {
    const outcomes = [];
    for (let n = 0; n < 30; n++) outcomes.push(await owner.outcome('reportUse', { Mac, EventId: `e${n}` }));
    return outcomes;
  };

  expect(tally((await atOnce(8, sendAll)).flat())).toEqual({ ok: 240 });
  expect(await owner.log()).toHaveLength(30);
});

// SQLite locks no single row.
if (ENGINE === 'mysql') {
  async function locking(sql, id) {
    const connection = await createConnection(server.env.DATABASE_URL);
    atEnd(() => connection.destroy());
    await connection.query('BEGIN');
    await connection.query(`${sql} = ? FOR UPDATE`, [id]);
    return () => connection.query('COMMIT');
  }

  test.each([
    [
      'machine',
      'SELECT name FROM machines WHERE id',
      async ({ owner, Mac }) => (await owner.machine(Mac)).id,
    ],
    ['user', 'SELECT * FROM credentials WHERE userId', ({ owner }) => owner.id],
  ])('a %s in the middle of a change holds up no other', async (_, sql, idOf) => {
    const [free, busy] = await atOnce(2, () => server.fixture());
    const release = await locking(sql, await idOf(busy));

    const waiting = atOnce(5, () => busy.owner.report(busy.Mac));
    await atOnce(20, () => free.owner.report(free.Mac));

    expect(await busy.owner.log()).toEqual([]);
    await release();
    await waiting;
    expect(await busy.owner.log()).toHaveLength(5);
  });

  test('a webhook whose row is locked still hears of a report', async () => {
    const { owner, Mac } = await server.fixture();
    const receiver = await addReceiver(owner);
    const release = await locking('SELECT * FROM webhooks WHERE id', receiver.id);

    await owner.report(Mac);

    await release();
    expect(await eventually(() => receiver.events()[0], 'the event')).toMatchObject({ type: 'machine.used' });
  });
}

test('a batch of one is told whether it was recorded, also beside its own twins', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await guest.call('reportUse', { Mac });
  const send = async (item) => (await guest.call('reportOperations', { Operations: [item] })).Results;
  const results = await atOnce(8, () => send({ Mac, Action: 'Use', EventId: 'once' }));
  expect(results.map(([{ Status }]) => Status).sort()).toEqual([...Array(7).fill('duplicate'), 'recorded']);
  expect(await send({ Mac: 'none', Action: 'Use' })).toEqual([
    { Status: 'refused', ErrorCode: 'machine_not_found' },
  ]);
  expect((await owner.call('listMachineLog', { MacList: [{ Mac }] })).MachineLog).toHaveLength(2);
});

import { startServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE, sleepUntil } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer();
});

/** Credit 10.00 at 6.00 an hour. `use(60)` and `stop(30)` report for that many minutes ago. */
async function rented(machine = {}, grant = {}) {
  const fixture = await server.fixture({ HourlyRate: 6, MaxUseMinutes: 60, ...machine });
  const { owner, guest, Mac } = fixture;
  await owner.grant(guest, Mac, 3, { Money: 10, ...grant });
  const now = Date.now();
  const report = (Action) => (minutesAgo, more) =>
    guest.report(Mac, Action, { OccurredAt: new Date(now - minutesAgo * MINUTE).toISOString(), ...more });
  return { ...fixture, use: report('Use'), stop: report('Stop'), balance: () => guest.balance(Mac) };
}

describe('the known ways to fail', () => {
  test('thirty minutes, stopped twice, leave 7.00', async () => {
    const { guest, use, stop, balance } = await rented();
    for (const step of [() => use(40), () => stop(10), () => stop(5)]) await step();
    expect([await balance(), (await guest.records())[0].Money]).toEqual([7, 10]);
    expect(await guest.usage()).toMatchObject([
      { endedBy: 'stop', hourlyRate: 6, cost: 3, corrected: false, User: { id: guest.id } },
    ]);
  });

  test('a lost answer does not make two uses', async () => {
    const { guest, use, stop, balance } = await rented();
    for (const step of [() => use(40), () => use(39), () => stop(10)]) await step();
    expect([await balance(), (await guest.usage()).length]).toEqual([7, 1]);
  });

  test('a use that is never stopped costs its maximum, until a late stop corrects it', async () => {
    const { guest, use, stop, balance } = await rented();
    await use(200);
    expect([await balance(), await guest.usage()]).toMatchObject([
      4,
      [{ endedBy: 'limit', cost: 6, corrected: false }],
    ]);
    await stop(190);
    expect([await balance(), await guest.usage()]).toMatchObject([
      9,
      [{ endedBy: 'stop', cost: 1, corrected: true }],
    ]);
  });

  test('a permission that ends mid-use does not refuse the stop', async () => {
    const { owner, use, stop, balance } = await rented({}, { EndTime: fromNow(-20 * MINUTE) });
    await use(40);
    await stop(10);
    expect([await balance(), (await owner.log()).map(({ authorized }) => authorized)]).toEqual([
      7,
      [true, true],
    ]);
  });

  test('a stop that arrives before its start ends it all the same', async () => {
    const { use, stop, balance } = await rented();
    await stop(170);
    expect(await balance()).toBe(10);
    await use(200);
    expect(await balance()).toBe(7);
  });

  test('a phone that thinks it is 1970 is not charged for the years between', async () => {
    const { guest, Mac, balance } = await rented({ HourlyRate: 0.3 });
    await guest.report(Mac, 'Use', { OccurredAt: '1970-01-01T00:00:00Z' });
    await guest.report(Mac, 'Stop');
    expect([await balance(), await guest.usage()]).toMatchObject([10, [{ endedBy: 'stop', cost: 0 }]]);
  });

  test('one booking is not charged twice', async () => {
    const { use, stop, balance } = await rented();
    for (const ids of [true, true, false]) {
      await use(200, ids && { EventId: 'use' });
      await stop(170, ids && { EventId: 'stop' });
    }
    expect(await balance()).toBe(7);
  });
});

test('a running use is charged when it reaches its limit, with no request, and the owner is told that credit is gone', async () => {
  const { owner, guest, Mac, balance } = await rented({ HourlyRate: 12 });
  const limit = fromNow(4000);
  await guest.report(Mac, 'Use', { OccurredAt: new Date(Date.parse(limit) - HOUR).toISOString() });
  expect([await balance(), await guest.usage(), await guest.passcodes(Mac)]).toMatchObject([
    10,
    [{ endedAt: null, endedBy: null, cost: 0 }],
    ['user-secret'],
  ]);
  await sleepUntil(limit);
  expect([await balance(), await guest.usage(), await guest.passcodes(Mac)]).toMatchObject([
    -2,
    [{ endedAt: limit, endedBy: 'limit' }],
    [],
  ]);
  expect((await owner.machine(Mac)).passcodeChangeDue).toBe(true);
});

test('without credit there is no access, and a use is charged all the same; a late report is judged by the credit of its time', async () => {
  const { owner, guest, use, stop, balance } = await rented({}, { Money: 3 });
  for (const step of [
    () => use(100),
    () => stop(70),
    () => use(50),
    () => stop(40),
    () => use(300),
    () => stop(290),
  ])
    await step();
  expect((await owner.log()).map(({ authorized }) => authorized)).toEqual([
    true,
    true,
    false,
    false,
    true,
    true,
  ]);
  expect([await balance(), (await guest.records())[0].Active]).toEqual([-2, false]);
});

test('a batch from the basement is not marked as corrected, and does not raise a false alarm', async () => {
  const { owner, guest, Mac, balance } = await rented({ MaxUseMinutes: 720 });
  await guest.call('reportOperations', {
    Operations: [
      { Mac, Action: 'Use', OccurredAt: fromNow(-DAY) },
      { Mac, Action: 'Stop', OccurredAt: fromNow(-DAY + 30 * MINUTE) },
    ],
  });
  expect([await balance(), await guest.usage(), await owner.messages('passcodeChangeDue')]).toMatchObject([
    7,
    [{ corrected: false }],
    [],
  ]);
});

test('the rate, the maximum and who is a manager are those of the moment the Use arrived', async () => {
  const { owner, guest, Mac, use, stop, balance } = await rented();
  await use(500);
  await owner.change(Mac, { HourlyRate: 0, MaxUseMinutes: 10 });
  await stop(470);
  await owner.change(Mac, { HourlyRate: 60 });
  await owner.update(guest, Mac, 2);
  await use(300);
  await owner.update(guest, Mac, 3);
  await stop(295);
  await use(100);
  expect(await balance()).toBe(-3);
  const { Usage } = await owner.call('listMachineUsage', { MacList: [{ Mac }] });
  expect(Usage.map(({ hourlyRate, cost }) => [hourlyRate, cost])).toEqual([
    [6, 3],
    [0, 0],
    [60, 10],
  ]);
});

test('entries from before the rate cost nothing, even a use that was running then', async () => {
  const { owner, guest, Mac, use, stop, balance } = await rented({ HourlyRate: 0 });
  for (const step of [
    () => use(300),
    () => stop(280),
    () => use(100),
    () => owner.change(Mac, { HourlyRate: 6 }),
    () => use(90),
    () => stop(70),
  ])
    await step();
  expect([await balance(), await guest.usage()]).toEqual([10, []]);
  await use(40);
  await stop(30);
  expect(await balance()).toBe(9);
});

describe('a top-up', () => {
  test("adds its money to the newest record and widens nothing, also when the app's grant follows", async () => {
    const EndTime = fromNow(DAY);
    const { owner, guest, Mac } = await rented({}, { EndTime });
    const id = await guest.apply(Mac, { Money: 5 });
    expect((await owner.call('listPendingApplications')).Request).toMatchObject([{ topUp: true }]);
    await Promise.all([owner.decide(id, 1), owner.decide(id, 1)]);
    await owner.grant(guest, Mac, 3, { Money: 5 });
    expect(await guest.records()).toMatchObject([{ Money: 15, Balance: 15, EndsAt: EndTime }]);
  });

  test('does not let a user back in who was revoked while it waited', async () => {
    const { owner, guest, Mac } = await rented();
    const id = await guest.apply(Mac, { Money: 5 });
    await owner.update(guest, Mac, 5);
    await owner.decide(id, 1);
    expect(await guest.records()).toMatchObject([{ Permission: 5, Money: 15, Active: false }]);
  });

  test.each([[{ Permission: 4 }], [{ EndTime: fromNow(DAY) }], [{ MaxUses: 1 }]])(
    'is not what an application with %j is',
    async (more) => {
      const { owner, guest, Mac } = await rented();
      await owner.decide(await guest.apply(Mac, { Money: 5, ...more }), 1);
      expect(await guest.records()).toMatchObject([
        { Money: 10, Balance: 15 },
        { Money: 5, Balance: 15 },
      ]);
    },
  );
});

import { rented } from '../../support/rented';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, MINUTE } from '../../support/wait';

const server = sharedServer();

describe('the known ways to fail', () => {
  test('thirty minutes, stopped twice, leave 7.00', async () => {
    const { guest, use, stop, balance } = await rented(server);
    for (const step of [() => use(40), () => stop(10), () => stop(5)]) await step();
    expect(await balance()).toBe(7);
    expect((await guest.records())[0].Money).toBe(10);
    expect(await guest.usage()).toMatchObject([
      { endedBy: 'stop', hourlyRate: 6, cost: 3, corrected: false, User: { id: guest.id } },
    ]);
  });

  test('a lost answer does not make two uses', async () => {
    const { guest, use, stop, balance } = await rented(server);
    for (const step of [() => use(40), () => use(39), () => stop(10)]) await step();
    expect(await balance()).toBe(7);
    expect((await guest.usage()).length).toBe(1);
  });

  test('a use that is never stopped costs its maximum, until a late stop corrects it', async () => {
    const { guest, use, stop, balance } = await rented(server);
    await use(200);
    expect(await balance()).toBe(4);
    expect(await guest.usage()).toMatchObject([{ endedBy: 'limit', cost: 6, corrected: false }]);
    await stop(190);
    expect(await balance()).toBe(9);
    expect(await guest.usage()).toMatchObject([{ endedBy: 'stop', cost: 1, corrected: true }]);
  });

  test('a permission that ends mid-use does not refuse the stop', async () => {
    const { owner, use, stop, balance } = await rented(server, {}, { EndTime: fromNow(-20 * MINUTE) });
    await use(40);
    await stop(10);
    expect(await balance()).toBe(7);
    expect((await owner.log()).map(({ authorized }) => authorized)).toEqual([true, true]);
  });

  test('a stop that arrives before its start ends it all the same', async () => {
    const { use, stop, balance } = await rented(server);
    await stop(170);
    expect(await balance()).toBe(10);
    await use(200);
    expect(await balance()).toBe(7);
  });

  test('a phone that thinks it is 1970 is not charged for the years between', async () => {
    const { guest, Mac, balance } = await rented(server, { HourlyRate: 0.3 });
    await guest.report(Mac, 'Use', { OccurredAt: '1970-01-01T00:00:00Z' });
    await guest.report(Mac, 'Stop');
    expect(await balance()).toBe(10);
    expect(await guest.usage()).toMatchObject([{ endedBy: 'stop', cost: 0 }]);
  });

  test('one booking is not charged twice', async () => {
    const { use, stop, balance } = await rented(server);
    for (const ids of [true, true, false]) {
      await use(200, ids && { EventId: 'use' });
      await stop(170, ids && { EventId: 'stop' });
    }
    expect(await balance()).toBe(7);
  });
});

test('without credit there is no access, and a use is charged all the same; a late report is judged by the credit of its time', async () => {
  const { owner, guest, use, stop, balance } = await rented(server, {}, { Money: 3 });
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
  expect(await balance()).toBe(-2);
  expect((await guest.records())[0].Active).toBe(false);
});

test('a batch from the basement is not marked as corrected, and does not raise a false alarm', async () => {
  const { owner, guest, Mac, balance } = await rented(server, { MaxUseMinutes: 720 });
  await guest.call('reportOperations', {
    Operations: [
      { Mac, Action: 'Use', OccurredAt: fromNow(-DAY) },
      { Mac, Action: 'Stop', OccurredAt: fromNow(-DAY + 30 * MINUTE) },
    ],
  });
  expect(await balance()).toBe(7);
  expect(await guest.usage()).toMatchObject([{ corrected: false }]);
  expect(await owner.messages('passcodeChangeDue')).toEqual([]);
});

test('the rate, the maximum and who is a manager are those of the moment the Use arrived', async () => {
  const { owner, guest, Mac, use, stop, balance } = await rented(server);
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
  const { owner, guest, Mac, use, stop, balance } = await rented(server, { HourlyRate: 0 });
  for (const step of [
    () => use(300),
    () => stop(280),
    () => use(100),
    () => owner.change(Mac, { HourlyRate: 6 }),
    () => use(90),
    () => stop(70),
  ])
    await step();
  expect(await balance()).toBe(10);
  expect(await guest.usage()).toEqual([]);
  await use(40);
  await stop(30);
  expect(await balance()).toBe(9);
});

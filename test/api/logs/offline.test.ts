import { newMac } from '../../support/client';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, eventually, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

test('an EventId makes one entry for its user, for good', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await atOnce(8, () => guest.report(Mac, 'Use', { EventId: 'a' }));
  await guest.call('reportStop', { Mac, EventId: 'a' });
  for (const [user, EventId] of [
    [guest, 'A'],
    [guest, 'a '],
    [owner, 'a'],
  ])
    await user.report(Mac, 'Use', { EventId });
  expect((await owner.log(Mac)).map(({ action, User }) => [action, User.id])).toEqual(
    [guest, guest, guest, owner].map(({ id }) => ['0', id]),
  );
});

test('a report is judged for its own time, by the records as they stand on arrival', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(-3 * HOUR), EndTime: fromNow(-HOUR) });
  const OccurredAt = fromNow(-2 * HOUR);
  await guest.report(Mac, 'Use', { OccurredAt });
  await guest.report(Mac, 'Use');
  await owner.update(guest, Mac, 5);
  await guest.report(Mac, 'Use', { OccurredAt });
  const log = await owner.log(Mac);
  expect(log.map(({ authorized }) => authorized)).toEqual([true, false, false]);
  expect(log[0]).toMatchObject({ actiomTime: new Date(OccurredAt).toUTCString(), clockSuspect: false });
  expect(Date.parse(log[0].receivedAt) - Date.parse(OccurredAt)).toBeGreaterThanOrEqual(2 * HOUR);
});

test('a time over 5 minutes ahead or 30 days behind is replaced by the time of arrival', async () => {
  const { owner, Mac } = await server.fixture();
  for (const ms of [4 * MINUTE, 7 * MINUTE, -30 * DAY + HOUR, -30 * DAY - MINUTE])
    await owner.report(Mac, 'Use', { OccurredAt: fromNow(ms) });
  const log = await owner.log(Mac);
  expect(log.map(({ clockSuspect }) => clockSuspect)).toEqual([false, true, false, true]);
  expect(log.map(({ actiomTime, receivedAt }) => actiomTime === new Date(receivedAt).toUTCString())).toEqual([
    false,
    true,
    false,
    true,
  ]);
});

test('one bad item of a batch spoils no other', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const Operations = [
    { Mac, Action: 'use', EventId: 1 },
    { Mac, Action: 'Use', EventId: '1' },
    { Mac, Action: 'jump' },
    { Mac: newMac(), Action: 'Use', EventId: '2' },
    { Mac: await guest.addMachine(), Action: 'Use' },
    { Mac, Action: 'Use', OccurredAt: 'yesterday' },
    null,
    { Action: 'Use' },
    { Mac, Action: 'Stop', EventId: '2' },
  ];
  const { Results } = await owner.call('reportOperations', { Operations });
  expect(Results.map(({ Status, ErrorCode }) => ErrorCode ?? Status)).toEqual([
    'recorded',
    'duplicate',
    'invalid_action',
    'machine_not_found',
    'no_record',
    'invalid_field',
    'invalid_field',
    'missing_field',
    'recorded',
  ]);
  expect(Results[5]).toMatchObject({
    Status: 'refused',
    Field: 'Operations[5].OccurredAt',
  });
  expect(await owner.log(Mac)).toHaveLength(2);
});

test("one user's pile of batches does not hold up anyone else", async () => {
  const { owner, guest, Mac } = await server.fixture();
  const Operations = Array(300).fill({ Mac, Action: 'Use' });
  let done = 0;
  const pile = atOnce(40, () => owner.call('reportOperations', { Operations }).then(() => done++));
  await eventually(() => done > 0, 'the first batch');
  await guest.call('listMessages');
  // With more batches than connections, it would otherwise be served only after half of them.
  expect(done).toBeLessThan(20);
  await pile;
});

test.each([
  ['oldest first', [0, 1, 2, 3, 4]],
  ['newest first', [4, 3, 2, 1, 0]],
  ['with its stops last', [0, 2, 4, 3, 1]],
])('a batch sent %s is judged in order of time, and answered in the order sent', async (_, order) => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 6 });
  await owner.grant(guest, Mac, 3, { Money: 10, MaxUses: 2 });
  const reports = [-48, -47.9, -24, -23.9, -1].map((hours, index) => ({
    Mac,
    Action: index % 2 ? 'Stop' : 'Use',
    OccurredAt: fromNow(hours * HOUR),
  }));
  const Operations = order.map((index) => reports[index]).toSpliced(1, 0, { Mac, Action: 'jump' });
  const { Results } = await guest.call('reportOperations', { Operations });
  expect(Results.findIndex(({ Status }) => Status === 'refused')).toBe(1);
  expect((await owner.log(Mac)).map(({ authorized }) => authorized)).toEqual([true, true, true, true, false]);
  expect(await guest.balance(Mac)).toBe(8.8);
});

test('a report for the instant of the Stop that takes the last credit is still authorized', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 6 });
  await owner.grant(guest, Mac, 3, { Money: 1 });
  const [start, end] = [fromNow(-HOUR), fromNow(-30 * MINUTE)];
  const Operations = [
    ['Use', start],
    ['Use', end],
    ['Stop', end],
    ['Use', fromNow(-29 * MINUTE)],
  ].map(([Action, OccurredAt]) => ({ Mac, Action, OccurredAt }));
  await guest.call('reportOperations', { Operations });
  expect((await owner.log(Mac)).map(({ authorized }) => authorized)).toEqual([true, true, true, false]);
});

import { rented } from '../../support/rented';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

const endUse = (manager, { guest, Mac }, OccurredAt, headers) =>
  manager.try('endUse', { Mac, UserList: { UserId: guest.id }, OccurredAt }, headers);

test("it corrects the charge as the user's own late Stop would, and names the manager", async () => {
  const fixture = await rented(server, { MaxUseMinutes: 120 });
  const { owner, guest, Mac } = fixture;
  const start = Date.now() - 5 * HOUR;
  const after = (minutes) => new Date(start + minutes * MINUTE).toISOString();
  await guest.report(Mac, 'Use', { OccurredAt: after(0) });
  expect(await guest.passcodes(Mac)).toEqual([]);
  for (const minutes of [-1, 120])
    expect(await endUse(owner, fixture, after(minutes))).toMatchObject({ ErrorCode: 'no_running_use' });

  expect(await endUse(owner, fixture, after(30))).toMatchObject({ Balance: 7 });
  expect(await guest.usage(Mac)).toMatchObject([{ endedAt: after(30), endedBy: 'stop', corrected: true }]);
  expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
  expect(await owner.machine(Mac)).toMatchObject({ passcodeChangeDue: false });
  expect(await owner.log(Mac)).toMatchObject([
    { action: '0', reportedBy: null },
    { action: '1', reportedBy: owner.id, authorized: true, User: { id: guest.id } },
  ]);
  expect(await endUse(owner, fixture, after(30))).toMatchObject({ ErrorCode: 'no_running_use' });
  expect(await endUse(owner, fixture, after(10))).toMatchObject({ Balance: 9 });
});

test('it ends a use of a free machine, once, and not in the future', async () => {
  const fixture = await server.fixture();
  const { owner, guest, Mac } = fixture;
  await owner.grant(guest, Mac, 3);
  expect(await endUse(owner, fixture)).toMatchObject({ ErrorCode: 'no_running_use' });
  await guest.report(Mac, 'Use', { OccurredAt: fromNow(-HOUR) });
  expect(await endUse(owner, fixture, fromNow(HOUR))).toMatchObject({
    ErrorCode: 'invalid_field',
    Field: 'OccurredAt',
  });
  expect(await endUse(owner, fixture)).toMatchObject({ Balance: 0 });
  expect(await endUse(owner, fixture)).toMatchObject({ ErrorCode: 'no_running_use' });
  expect(await owner.log(Mac)).toHaveLength(2);
});

test.each([{}, { 'idempotency-key': 'end' }])(
  'a manager whose access ends cannot refund someone back in, and nothing is left of the try (%j)',
  async (headers) => {
    const fixture = await rented(server, { MaxUseMinutes: 120 });
    const { owner, Mac, use, balance } = fixture;
    const manager = await server.user();
    await owner.grant(manager, Mac, 2, { EndTime: fromNow(DAY) });
    await use(300);
    expect(await endUse(manager, fixture, fromNow(-290 * MINUTE), headers)).toMatchObject({
      ErrorCode: 'beyond_own_access',
    });
    expect(await balance()).toBe(-2);
    expect(await owner.log(Mac)).toHaveLength(1);
  },
);

test('a manager finds the uses that nobody stopped', async () => {
  const { owner, guest, Mac } = await rented(server, { MaxUseMinutes: 10 });
  for (const [Action, minutes] of [
    ['Use', -60],
    ['Stop', -55],
    ['Use', -30],
    ['Use', -1],
  ])
    await guest.report(Mac, Action, { OccurredAt: fromNow(minutes * MINUTE) });
  const ends = async (Stopped) =>
    (await owner.call('listMachineUsage', { MacList: [{ Mac }], Stopped })).Usage.map(
      ({ endedBy }) => endedBy,
    );
  expect([await ends(false), await ends(true)]).toEqual([['limit', null], ['stop']]);
});

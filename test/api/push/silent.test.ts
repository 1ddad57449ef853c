import { sharedServer } from '../../support/server';
import { DAY, eventually, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

const toldOf = async (user) => (await user.messages('accessChanged')).map(({ Mac }) => Mac);

test.each([
  { HourlyRate: 2 },
  { MachineName: 'Gate' },
  { TimeZone: 'Europe/London' },
  { MaxUseMinutes: 60 },
  { PasscodeLeadMinutes: 60 },
])('%j is told once to everyone with access now or later', async (change) => {
  const { owner, guest, Mac } = await server.fixture();
  const [deputy, coming, gone, revoked, dismissed] = await Promise.all(
    Array.from({ length: 5 }, () => server.user()),
  );
  await owner.grant(guest, Mac, 3);
  await owner.grant(deputy, Mac, 2);
  await owner.grant(coming, Mac, 4, { StartTime: fromNow(DAY) });
  await owner.grant(gone, Mac, 4, { EndTime: fromNow(-DAY) });
  await owner.grant(revoked, Mac, 3);
  await owner.update(revoked, Mac, 5);
  for (const level of [2, 5]) await owner.grant(dismissed, Mac, level);
  await deputy.change(Mac, change);
  await deputy.change(Mac, change);
  for (const user of [owner, deputy, guest, coming]) expect(await toldOf(user)).toEqual([Mac]);
  for (const user of [gone, revoked, dismissed]) expect(await toldOf(user)).toEqual([]);
});

test('with a new passcode and a price at once, each user gets one push', async () => {
  const { owner, guest: penniless, Mac } = await server.fixture();
  const paying = await server.user();
  await owner.grant(penniless, Mac, 3);
  await owner.grant(paying, Mac, 3, { Money: 5 });
  await owner.change(Mac, { HourlyRate: 2, UserPass: 'new' });
  const actionsOf = async (user) =>
    (await user.call('listMessages')).Messages.slice(1).map(({ payload }) => payload.Action);
  expect(await actionsOf(penniless)).toEqual(['accessChanged']);
  expect(await actionsOf(paying)).toEqual(['passcodeChanged']);
});

test('a sheet that changes a price tells the users, and its dry run does not', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const sheet = `MAC,Name,HourlyRate\n${Mac},前门,2`;
  await owner.importSheet('Machines', sheet, { DryRun: true });
  expect(await toldOf(guest)).toEqual([]);
  await owner.importSheet('Machines', sheet);
  expect(await toldOf(guest)).toEqual([Mac]);
});

test('a report is told of only when it uses up the credit, or gives it back', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 2 });
  await owner.grant(guest, Mac, 3, { Money: 3 });
  const report = (Action, hoursAgo) => guest.report(Mac, Action, { OccurredAt: fromNow(-hoursAgo * HOUR) });
  await report('Use', 6);
  await report('Stop', 5);
  await report('Use', 4);
  expect(await toldOf(guest)).toHaveLength(0);
  await report('Stop', 3);
  expect(await toldOf(guest)).toHaveLength(1);
  await report('Stop', 3.9);
  expect(await toldOf(guest)).toHaveLength(2);
});

test('the last of a number of uses is told of', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 4, { MaxUses: 2 });
  await guest.report(Mac);
  expect(await toldOf(guest)).toEqual([]);
  await guest.report(Mac);
  expect(await toldOf(guest)).toEqual([Mac]);
});

test('a use that a manager ends is told of, and an adjustment has its own push', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 2 });
  await owner.grant(guest, Mac, 3, { Money: 30 });
  await guest.report(Mac, 'Use', { OccurredAt: fromNow(-HOUR) });
  await owner.call('endUse', { Mac, UserList: { UserId: guest.id } });
  expect(await toldOf(guest)).toEqual([Mac]);
  await owner.adjust(guest, Mac, -30);
  expect(await toldOf(guest)).toEqual([Mac]);
});

test('a use that nobody stops is told of once, when it reaches its limit', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 60, MaxUseMinutes: 1 });
  await owner.grant(guest, Mac, 3, { Money: 1 });
  await guest.report(Mac, 'Use', { OccurredAt: fromNow(1500 - MINUTE) });
  await eventually(async () => (await toldOf(guest)).length > 0, 'the push');
  expect((await guest.call('checkAccess', { Mac })).Access.because).toBe('no_credit');
  expect(await server.sql('SELECT nextChargeAt FROM credit_accounts WHERE userId = ?', guest.id)).toEqual([
    { nextChargeAt: null },
  ]);
  expect(await toldOf(guest)).toEqual([Mac]);
});

test("a deletion in a browser is told to the owner's phone", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await (await owner.onWeb()).call('deleteMachines', { Machines: [{ Mac }] });
  expect([await toldOf(owner), await toldOf(guest)]).toEqual([[Mac], []]);
});

import { createPass, holderOf } from '../../../support/feeds';
import { connected, pinOf, statesOf } from '../../../support/played-gateway';
import { sharedServer } from '../../../support/server';
import { DAY, eventually, fromNow, MINUTE, sleep } from '../../../support/wait';
import { hour, keyOf, laundry, verdict } from './laundry';

const server = sharedServer();

test('a closure shuts out users and later keys but not managers, and everything is as before when it ends', async () => {
  const { owner, ann, Mac } = await laundry(server);
  const [deputy, newcomer] = [await server.user(), await server.user()];
  await owner.grant(deputy, Mac, 2);
  const before = await ann.records(Mac);
  const closure = await owner.close(Mac, { Reason: '<b>维修</b>' });
  await owner.grant(newcomer, Mac, 3);

  expect(closure).toMatchObject({ kind: 'closure', mac: Mac, endsAt: null, mine: false, User: null });
  for (const user of [ann, newcomer]) {
    expect(await verdict(user, Mac)).toMatchObject({
      allowed: false,
      level: 5,
      because: 'closed',
      changesAt: null,
    });
    expect(await user.records(Mac)).toMatchObject([
      { Permission: 3, Active: false, Machine: { userPass: '' } },
    ]);
  }
  expect(await keyOf(ann, Mac)).toMatchObject({ Hold: { reason: '<b>维修</b>' }, PasscodePeriods: [] });
  expect(await deputy.passcodes(Mac)).toEqual(['admin-secret', 'user-secret']);
  expect((await owner.machine(Mac)).passcodeChangeDue).toBe(false);

  await deputy.call('endHold', { HoldId: closure.id });
  expect(await ann.records(Mac)).toEqual(before);
  expect(await newcomer.passcodes(Mac)).toEqual(['user-secret']);
});

test('a use is judged by the holds of its own time, also when it is reported late', async () => {
  const { owner, ann, Mac } = await laundry(server, { MaxReserveMinutes: 0 });
  await ann.report(Mac);
  const closure = await owner.close(Mac, { StartTime: fromNow(-DAY) });
  await sleep(5);
  const during = fromNow(0);
  await ann.report(Mac, 'Stop');
  await ann.report(Mac);
  await owner.call('endHold', { HoldId: closure.id });
  await ann.report(Mac, 'Use', { OccurredAt: during });
  await ann.report(Mac, 'Use', { OccurredAt: fromNow(-MINUTE) });
  await ann.report(Mac);

  expect((await owner.log(Mac)).map(({ authorized }) => authorized)).toEqual([
    true,
    true,
    false,
    false,
    true,
    true,
  ]);
  expect(await verdict(ann, Mac, during)).toMatchObject({ because: 'closed' });
  const { People } = await owner.call('getTimeline', { Mac, From: hour(-1), To: hour(2) });
  expect(People.find(({ User }) => User.id === ann.id).Spans).toHaveLength(2);
});

test("the timeline, changesAt and a phone's periods stop at a closure to come, also under a schedule", async () => {
  const { owner, ann, Mac } = await laundry(server, { TimeZone: 'UTC' });
  const cleaner = await server.user();
  await owner.grant(cleaner, Mac, 3, { Schedule: [{ Days: [1], From: '09:00', To: '12:00' }] });
  await owner.close(Mac, { StartTime: hour(2), EndTime: hour(4) });
  await owner.close(Mac, { StartTime: hour(3), EndTime: '2090-1-3 0:00' });

  expect(await verdict(ann, Mac)).toMatchObject({ allowed: true, changesAt: hour(2) });
  expect((await keyOf(ann, Mac)).PasscodePeriods).toEqual([{ startsAt: null, endsAt: hour(2) }]);
  expect((await verdict(ann, Mac, hour(2))).changesAt).toBe('2090-01-03T00:00:00.000Z');
  expect((await verdict(cleaner, Mac, hour(2))).changesAt).toBe('2090-01-09T09:00:00.000Z');
  const { People } = await owner.call('getTimeline', { Mac, From: hour(1), To: hour(9) });
  const spansOf = ({ id }) => People.find(({ User }) => User.id === id).Spans;
  expect(spansOf(ann)).toEqual([{ startsAt: hour(1), endsAt: hour(2), level: 3 }]);
  expect(spansOf(owner)).toEqual([{ startsAt: hour(1), endsAt: hour(9), level: 1 }]);
});

test('no lead gives the passcode during a closure, or for a key that starts within one', async () => {
  const { owner, ann, Mac } = await laundry(server, { PasscodeLeadMinutes: 360 });
  const arriving = await server.user();
  await owner.grant(arriving, Mac, 3, { StartTime: hour(3) });
  expect(await arriving.passcodes(Mac)).toEqual(['user-secret']);
  await owner.close(Mac, { StartTime: hour(2), EndTime: hour(12) });
  expect(await arriving.passcodes(Mac)).toEqual([]);
  await owner.close(Mac, { EndTime: fromNow(5 * MINUTE) });
  expect(await ann.passcodes(Mac)).toEqual([]);
});

test('every other rule is judged without holds', async () => {
  const { owner, ann, bo, Mac } = await laundry(server);
  const [deputy, invited] = [await server.user(), await server.user()];
  await owner.grant(deputy, Mac, 2, { EndTime: hour(5) });
  const invitation = await owner.invite(Mac);
  await owner.close(Mac);

  expect(await deputy.tryGrant(invited, Mac, 3)).toBe('beyond_own_access');
  expect(await invited.accept(invitation)).toBe('ok');
  const { People } = await owner.call('listPeople', { MacList: [{ Mac }], Current: true });
  expect(People.map(({ User }) => User.id)).toContain(ann.id);
  const revocation = await owner.call('revokeAccess', { MacList: [{ Mac }], UserList: { UserId: bo.id } });
  expect(revocation.HadAccess).toEqual([Mac]);
  expect((await verdict(bo, Mac)).because).toBe('revoked');
  expect((await keyOf(bo, Mac)).Hold).toBeNull();
});

test("a manager whose access ends may end their own closure, and not someone else's that outlasts them", async () => {
  const { owner, Mac } = await laundry(server);
  const deputy = await server.user();
  await owner.grant(deputy, Mac, 2, { EndTime: hour(5) });
  const end = async (closure) => deputy.outcome('endHold', { HoldId: (await closure).id });
  expect(await end(owner.close(Mac))).toBe('beyond_own_access');
  expect(await end(owner.close(Mac, { EndTime: hour(5) }))).toBe('ok');
  expect(await end(deputy.close(Mac))).toBe('ok');
});

test('several machines are closed together or not at all, each on its own clock', async () => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'Asia/Shanghai' });
  const [other, foreign] = [await owner.addMachine({ TimeZone: 'UTC' }), await guest.addMachine()];
  const close = (macs, more) =>
    owner.try('closeMachine', { MacList: macs.map((each) => ({ Mac: each })), ...more });
  expect((await close([Mac, foreign])).ErrorCode).toBe('not_manager');
  expect(await close([Mac], { EndTime: fromNow(-MINUTE) })).toMatchObject({ Field: 'EndTime' });
  expect(await close([Mac], { StartTime: hour(3), EndTime: hour(2) })).toMatchObject({ Field: 'StartTime' });
  expect(await close([Mac], { EndTme: hour(2) })).toMatchObject({ ErrorCode: 'invalid_field' });
  expect(await owner.holds('All')).toEqual([]);
  expect((await close([Mac, other, Mac], { StartTime: '2090-1-1 8:00' })).Holds).toMatchObject([
    { mac: Mac, startsAt: '2090-01-01T00:00:00.000Z' },
    { mac: other, startsAt: '2090-01-01T08:00:00.000Z' },
  ]);
});

test('a machine takes 20 closures that have not ended', async () => {
  const { owner, Mac } = await server.fixture();
  for (let count = 0; count < 20; count++) await owner.close(Mac);
  expect(await owner.outcome('closeMachine', { MacList: { Mac } })).toBe('too_many_holds');
});

test('users hear of a closure, and of the reopening only when no other closure runs', async () => {
  const { owner, ann, bo, Mac } = await laundry(server);
  await owner.update(bo, Mac, 5);
  const [first, second] = [await owner.close(Mac, { Reason: '维修' }), await owner.close(Mac)];
  await owner.close(Mac, { StartTime: hour(24) });
  expect(await ann.messages('machineClosed')).toEqual([
    expect.objectContaining({ Mac, HoldId: first.id, Reason: '维修', EndsAt: null, DropPasscode: true }),
    expect.objectContaining({ HoldId: second.id }),
    expect.not.objectContaining({ DropPasscode: true }),
  ]);
  expect(await bo.messages('machineClosed')).toEqual([]);

  await owner.call('endHold', { HoldId: first.id });
  expect(await ann.messages('machineReopened')).toEqual([]);
  for (let tries = 0; tries < 2; tries++) await owner.call('endHold', { HoldId: second.id });
  expect(await ann.messages('machineReopened')).toMatchObject([{ Mac, HoldId: second.id }]);
});

test('users hear when a closure has run its time', async () => {
  const { owner, ann, Mac } = await laundry(server);
  const { id } = await owner.close(Mac, { EndTime: fromNow(1500) });
  const pushes = await eventually(
    async () => (await ann.messages('machineReopened')).filter(({ HoldId }) => HoldId === id)[0],
    'the push',
  );
  expect(pushes.Mac).toBe(Mac);
  expect(await ann.passcodes(Mac)).toEqual(['user-secret']);
});

test('holds are in the audit log', async () => {
  const { owner, Mac } = await laundry(server);
  const { id: HoldId } = await owner.close(Mac, { Reason: 'Mr Li broke it' });
  await owner.call('endHold', { HoldId });
  expect((await owner.audit(Mac)).slice(-2)).toMatchObject([
    {
      action: 'hold.created',
      Actor: { id: owner.id },
      after: { HoldId, HoldKind: 'closure', Reason: 'Mr Li broke it' },
    },
    { action: 'hold.ended', before: { EndsAt: null }, after: { EndsAt: expect.any(String) } },
  ]);
});

test('a PIN comes off its lock during a closure, and goes back on with the same digits', async () => {
  const { owner, guest, Mac, gateway } = await connected(server, { RemoteOpen: 'everyone' });
  await owner.grant(guest, Mac, 3);
  await gateway.obey();
  const { pin } = await pinOf(guest, Mac);
  const closure = await owner.close(Mac);
  expect(await statesOf(owner, Mac, guest)).toEqual(['removing']);
  expect(await guest.outcome('openMachine', { Mac })).toBe('no_access');
  await gateway.obey();
  expect(await statesOf(owner, Mac, guest)).toEqual(['scheduled']);
  expect(await statesOf(owner, Mac, owner)).toEqual(['set']);

  await owner.call('endHold', { HoldId: closure.id });
  await gateway.obey();
  expect(await pinOf(guest, Mac)).toMatchObject({ pin, state: 'set' });
  expect(await guest.messages('pinChanged')).toEqual([]);
});

test('a closure switches a relay off', async () => {
  const { owner, guest, Mac, gateway } = await connected(server, { Kind: 'relay' });
  await owner.grant(guest, Mac, 3);
  await gateway.during(guest.call('openMachine', { Mac }));
  await owner.close(Mac);
  expect(await gateway.answer()).toMatchObject({ Action: 'off' });
});

test('a pass within a closure is a problem for its managers, and its holder reads the reason', async () => {
  const { owner, Mac } = await server.fixture();
  const pass = await createPass(owner, [Mac], { EndTime: hour(24) });
  const problems = async () => (await owner.call('listPasses', { MacList: [{ Mac }] })).Passes[0].problems;
  await owner.close(Mac, { StartTime: hour(24) });
  await owner.call('endHold', { HoldId: (await owner.close(Mac, { StartTime: hour(2) })).id });
  expect(await problems()).toEqual([]);
  await owner.close(Mac, { Reason: 'Burst pipe' });
  expect(await problems()).toEqual(['closed']);
  expect((await keyOf(holderOf(owner, pass), Mac)).Hold.reason).toBe('Burst pipe');
});

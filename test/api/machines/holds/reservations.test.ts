import { outcomeOf } from '../../../support/client';
import { connected } from '../../../support/played-gateway';
import { sharedServer } from '../../../support/server';
import { fromNow, HOUR, MINUTE } from '../../../support/wait';
import { hour, keyOf, laundry, verdict } from './laundry';

const server = sharedServer();

const reserve = async (user, Mac, from, to) => outcomeOf(await user.reserve(Mac, hour(from), hour(to)));

test('a reservation keeps others out, and only managers learn whose it is', async () => {
  const { owner, ann, bo, Mac } = await laundry(server);
  const { Hold } = await ann.reserve(Mac, fromNow(-MINUTE), hour(2));
  expect(Hold).toMatchObject({ kind: 'reservation', mine: true, endsAt: hour(2), User: { id: ann.id } });

  expect(await verdict(ann, Mac)).toMatchObject({ allowed: true, changesAt: null });
  expect(await verdict(bo, Mac)).toMatchObject({ allowed: false, because: 'reserved', changesAt: hour(2) });
  expect(await bo.passcodes(Mac)).toEqual([]);
  expect(await bo.messages('accessChanged')).toHaveLength(1);
  expect(await ann.holds(Mac)).toEqual([{ ...Hold, User: expect.objectContaining({ id: ann.id }) }]);
  expect(await bo.holds(Mac)).toEqual([{ ...Hold, mine: false, User: null }]);
  expect((await keyOf(bo, Mac)).Hold).toEqual({ ...Hold, mine: false, User: null });
  expect(await owner.holds(Mac)).toMatchObject([{ mine: false, User: { id: ann.id, phone: ann.phone } }]);
});

test('slots may touch and never overlap, and a cancelled one is free again', async () => {
  const { owner, ann, bo, Mac } = await laundry(server);
  const { Hold } = await ann.reserve(Mac, hour(24), hour(26));
  await owner.close(Mac, { StartTime: hour(30), EndTime: hour(31) });
  for (const [user, from, to] of [
    [bo, 25, 27],
    [bo, 23, 25],
    [ann, 24, 26],
    [owner, 24.5, 25],
    [bo, 29, 32],
  ])
    expect(await reserve(user, Mac, from, to)).toBe('slot_taken');
  expect(await reserve(bo, Mac, 26, 27)).toBe('ok');
  expect(await reserve(bo, Mac, 23, 24)).toBe('ok');
  expect(await verdict(ann, Mac, hour(23))).toMatchObject({ because: 'reserved', changesAt: hour(24) });

  expect(await bo.outcome('endHold', { HoldId: Hold.id })).toBe('not_manager');
  await ann.call('endHold', { HoldId: Hold.id });
  expect(await reserve(bo, Mac, 24, 26)).toBe('ok');
  expect(await verdict(ann, Mac, hour(23))).toMatchObject({ changesAt: hour(27) });
  expect(await ann.holds(Mac, { Mine: true, From: hour(-9), To: hour(48) })).toEqual([]);
  expect(await ann.messages('reservationCancelled')).toEqual([]);
});

test('each limit is refused with its own cause', async () => {
  const { owner, ann, Mac } = await laundry(server, { MaxReservations: 2 });
  const refusalOf = async (from, to) => {
    const { ErrorCode, Field } = await ann.reserve(Mac, hour(from), hour(to));
    return Field ?? ErrorCode;
  };
  expect(await refusalOf(-1, 1.5)).toBe('StartTime');
  expect(await refusalOf(-3, -2)).toBe('EndTime');
  expect(await refusalOf(3, 3)).toBe('StartTime');
  expect(await refusalOf(3, 6.5)).toBe('EndTime');
  expect(await refusalOf(90 * 24, 90 * 24 + 2)).toBe('EndTime');
  expect(await reserve(ann, Mac, 3, 6)).toBe('ok');
  expect(await reserve(ann, Mac, 90 * 24 - 1, 90 * 24)).toBe('ok');
  expect(await refusalOf(7, 8)).toBe('too_many_reservations');
  await owner.change(Mac, { MaxReserveMinutes: 0 });
  expect(await refusalOf(7, 8)).toBe('reservations_off');
  expect(await ann.holds(Mac)).toHaveLength(2);
});

test('a user reserves at most 200 times a day', async () => {
  const { ann, Mac } = await laundry(server);
  const { id } = await ann.machine(Mac);
  const cancelled = Array(199).fill(`(${id}, ${ann.id}, ${ann.id}, 2, 1, '', ${Date.now() - HOUR})`);
  await server.sql(
    `INSERT INTO holds (machineId, userId, creatorId, startsAt, endsAt, reason, createdAt) VALUES ${cancelled}`,
  );
  expect(await reserve(ann, Mac, 2, 3)).toBe('ok');
  expect(await reserve(ann, Mac, 3, 4)).toBe('rate_limited');
});

test('records must cover all of it, and credit is judged only at the use', async () => {
  const { owner, guest, Mac } = await server.fixture({ MaxReserveMinutes: 180, HourlyRate: 6 });
  await owner.grant(guest, Mac, 3, { StartTime: hour(3), EndTime: hour(6) });
  expect(await reserve(guest, Mac, 2, 4)).toBe('no_access');
  expect(await reserve(guest, Mac, 5, 7)).toBe('no_access');
  expect(await reserve(guest, Mac, 3, 6)).toBe('ok');
  expect((await verdict(guest, Mac, hour(4))).because).toBe('no_credit');
});

test('a closure cancels the reservations that it overlaps, and tells their users why', async () => {
  const { owner, ann, bo, Mac } = await laundry(server);
  const { Hold } = await ann.reserve(Mac, hour(3), hour(5));
  await reserve(bo, Mac, 6, 7);
  const closure = { MacList: { Mac }, StartTime: hour(4), EndTime: hour(6), Reason: '维修' };
  expect((await owner.call('closeMachine', closure)).CancelledReservations).toBe(1);
  expect(await ann.messages('reservationCancelled')).toMatchObject([
    { Mac, HoldId: Hold.id, StartsAt: hour(3), EndsAt: hour(5), Reason: '维修' },
  ]);
  expect(await owner.holds(Mac, { Kind: 'reservation' })).toMatchObject([{ User: { id: bo.id } }]);
});

test('one that has begun ends now, and stays in the past', async () => {
  const { owner, ann, bo, Mac } = await laundry(server);
  const { Hold } = await ann.reserve(Mac, fromNow(0), hour(2));
  await owner.call('endHold', { HoldId: Hold.id });
  const [ended] = await bo.holds(Mac, { From: hour(-1), To: hour(3) });
  expect(Date.parse(ended.endsAt)).toBeLessThanOrEqual(Date.now());
  expect(await bo.holds(Mac)).toEqual([]);
  expect((await verdict(bo, Mac)).allowed).toBe(true);
  expect(await ann.messages('reservationCancelled')).toHaveLength(1);
});

describe('a user who loses access loses their reservations', () => {
  test.each([
    [
      'revoked',
      ({ owner, ann, Mac }) => owner.call('revokeAccess', { MacList: { Mac }, UserList: { UserId: ann.id } }),
    ],
    ['shortened', ({ owner, ann, Mac }) => owner.update(ann, Mac, 3, { EndTime: hour(24.5) })],
    ['given up', ({ ann, Mac }) => ann.call('giveUpAccess', { Mac })],
    ['deleted', ({ ann }) => ann.call('deleteAccount', { Password: 'correct horse' })],
    [
      'used up',
      ({ owner, ann, Mac }) => owner.update(ann, Mac, 3, { MaxUses: 1 }).then(() => ann.report(Mac)),
    ],
  ])('%s', async (_, lose) => {
    const scene = await laundry(server);
    await reserve(scene.ann, scene.Mac, 24, 25);
    await lose(scene);
    expect(await reserve(scene.bo, scene.Mac, 24, 25)).toBe('ok');
  });

  test('but not for want of credit, nor the one in which they take their last use', async () => {
    const { owner, ann, Mac } = await laundry(server, { HourlyRate: 6 });
    await owner.update(ann, Mac, 3, { MaxUses: 1 });
    await ann.reserve(Mac, fromNow(0), hour(2));
    await ann.report(Mac);
    await owner.adjust(ann, Mac, -10);
    await owner.update(ann, Mac, 3, { Money: 20 });
    expect(await owner.holds(Mac)).toHaveLength(1);
    await owner.update(ann, Mac, 5);
    expect(await owner.holds(Mac)).toEqual([]);
  });

  test("also the one that runs, if yesterday's use turns out to have been their last", async () => {
    const { owner, ann, Mac } = await laundry(server);
    await owner.update(ann, Mac, 3, { MaxUses: 1 });
    await ann.reserve(Mac, fromNow(0), hour(2));
    await ann.report(Mac, 'Use', { OccurredAt: hour(-24) });
    expect(await owner.holds(Mac)).toEqual([]);
  });
});

test('a list takes 62 days, and pages', async () => {
  const { ann, Mac } = await laundry(server);
  for (const from of [2, 4, 6]) await reserve(ann, Mac, from, from + 1);
  const list = (more) => ann.try('listHolds', { MacList: { Mac }, ...more });
  expect((await list({ From: hour(0), To: hour(63 * 24) })).Field).toBe('To');
  expect((await list({ From: hour(0) })).Field).toBe('To');
  expect((await list({ From: hour(3), To: hour(6) })).Holds).toMatchObject([{ startsAt: hour(4) }]);
  const { Holds, NextCursor: Cursor } = await list({ Limit: 2 });
  expect(Holds).toMatchObject([{ startsAt: hour(4) }, { startsAt: hour(6) }]);
  expect(await list({ Limit: 2, Cursor })).toMatchObject({
    Holds: [{ startsAt: hour(2) }],
    NextCursor: null,
  });
});

test.each([
  ['a rate', { HourlyRate: 6, MaxReserveMinutes: 0 }],
  ['reservations', {}],
])("on a machine with %s, busyUntil is the limit of someone else's use", async (_, machine) => {
  const { owner, ann, bo, Mac } = await laundry(server, { MaxUseMinutes: 90, ...machine });
  const OccurredAt = fromNow(-MINUTE);
  await ann.report(Mac, 'Use', { OccurredAt });
  expect(Date.parse((await keyOf(bo, Mac)).busyUntil)).toBe(Date.parse(OccurredAt) + 1.5 * HOUR);
  expect((await keyOf(ann, Mac)).busyUntil).toBeNull();
  await owner.update(bo, Mac, 5);
  expect((await keyOf(bo, Mac)).busyUntil).toBeNull();
  await ann.report(Mac, 'Stop');
  expect((await keyOf(owner, Mac)).busyUntil).toBeNull();
});

test('a plain door is never busy', async () => {
  const { ann, bo, Mac } = await laundry(server, { MaxReserveMinutes: 0 });
  await ann.report(Mac);
  expect((await keyOf(bo, Mac)).busyUntil).toBeNull();
});

test("a relay runs until the next user's reservation, and nobody reserves into its run", async () => {
  const machine = { MaxReserveMinutes: 180, MaxUseMinutes: 120 };
  const { owner, guest: ann, Mac, gateway } = await connected(server, { Kind: 'relay', machine });
  const bo = await server.user();
  for (const user of [ann, bo]) await owner.grant(user, Mac, 3);
  await bo.reserve(Mac, fromNow(HOUR), fromNow(2 * HOUR));
  const { Seconds } = await gateway.during(ann.call('openMachine', { Mac }));
  expect(Seconds).toBeLessThanOrEqual(3600);
  expect(Seconds).toBeGreaterThan(3500);
  expect(outcomeOf(await bo.reserve(Mac, fromNow(20 * MINUTE), fromNow(40 * MINUTE)))).toBe('slot_taken');
  expect(outcomeOf(await ann.reserve(Mac, fromNow(20 * MINUTE), fromNow(40 * MINUTE)))).toBe('ok');
});

test("a phone is told to forget the passcode when its key ends during someone else's reservation", async () => {
  const { owner, ann, bo, Mac } = await laundry(server);
  await ann.reserve(Mac, fromNow(0), hour(2));
  await owner.update(bo, Mac, 3, { Money: 20 });
  await owner.update(bo, Mac, 3, { EndTime: fromNow(-MINUTE) });
  const pushes = await bo.messages('updateUserPermission');
  expect(pushes.map(({ DropPasscode }) => DropPasscode)).toEqual([undefined, true]);
});

test('a relay is busy only until a closure switches it off', async () => {
  const { owner, guest, Mac, gateway } = await connected(server, {
    Kind: 'relay',
    machine: { MaxReserveMinutes: 60 },
  });
  await owner.grant(guest, Mac, 3);
  await gateway.during(guest.call('openMachine', { Mac }));
  await owner.close(Mac, { StartTime: hour(2) });
  expect((await keyOf(owner, Mac)).busyUntil).toBe(hour(2));
});

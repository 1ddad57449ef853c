// A door leaves a group, because a manager takes it out or because the group's creator loses it.
import { adminOf, building } from '../../../support/buildings';
import { sharedServer } from '../../../support/server';
import { DAY, fromNow, HOUR } from '../../../support/wait';

const server = sharedServer();

const MONDAYS = [{ Days: [1], From: '09:00', To: '12:00' }];
const [TOMORROW, NEXT_MONTH, NEXT_YEAR] = [DAY, 30 * DAY, 365 * DAY].map(fromNow);
const skips = ({ Skipped }) => Skipped.map(({ Mac, ErrorCode }) => [Mac, ErrorCode]);
const editRecord = async ({ owner, guest, front }, fields) =>
  owner.update(guest, front, undefined, {
    PermissionId: (await guest.records(front))[0].PermissionId,
    ...fields,
  });
const levelAt = async (user, Mac, At) => (await user.call('checkAccess', { Mac, At })).Access.level;

/** A caretaker's group of two of the owner's doors, with one member until next month. */
async function caretakersGroup() {
  const { owner, guest, Mac: front } = await server.fixture();
  const back = await owner.addMachine();
  const caretaker = await adminOf(server, owner, [front, back]);
  const GroupId = await caretaker.group([front, back]);
  await caretaker.addMember(GroupId, guest, { EndTime: NEXT_MONTH });
  return { owner, caretaker, guest, front, back, GroupId };
}

const takeOut = ({ caretaker, GroupId, back }) => caretaker.editGroup(GroupId, { macs: [back] });
const lose = ({ owner, caretaker, front }) => owner.update(caretaker, front, 5);

async function putBack({ owner, caretaker, GroupId, front, back }) {
  await owner.grant(caretaker, front, 2);
  return caretaker.editGroup(GroupId, { macs: [front, back] });
}

describe.each([
  ['is taken out', takeOut],
  ['is lost for a while', lose],
])('a door that %s', (_, leave) => {
  test.each([
    ['an early end', { EndTime: TOMORROW }],
    ['a later end', { EndTime: NEXT_YEAR }],
    ['a late start', { StartTime: TOMORROW }],
    ['a schedule', { Schedule: MONDAYS }],
    ['a count of uses', { MaxUses: 1 }],
    ['a weaker level', { Permission: 4 }],
    ['a revocation', { Permission: 5 }],
  ])('comes back with %s', async (_, fields) => {
    const world = await caretakersGroup();
    await editRecord(world, fields);
    await world.guest.report(world.front);
    const terms = async () =>
      (await world.guest.records(world.front)).map((each) => ({ ...each, Machine: null }));
    const before = await terms();
    await leave(world);
    await putBack(world);
    expect(await terms()).toEqual(before);
  });

  test("leaves a day's demotion a day long", async () => {
    const world = await caretakersGroup();
    const { owner, guest, front } = world;
    await owner.grant(guest, front, 4, { EndTime: TOMORROW });
    await leave(world);
    await putBack(world);
    expect(await levelAt(guest, front)).toBe(4);
    expect(await levelAt(guest, front, fromNow(2 * DAY))).toBe(3);
  });

  test("comes back with the group's and the member's later terms", async () => {
    const world = await caretakersGroup();
    const { caretaker, guest, front, GroupId } = world;
    await leave(world);
    await caretaker.editGroup(GroupId, { Permission: 4, Schedule: MONDAYS });
    await caretaker.addMember(GroupId, guest, { EndTime: NEXT_YEAR });
    await putBack(world);
    expect(await guest.records(front)).toMatchObject([
      { GroupId, Permission: 4, Schedule: MONDAYS, EndsAt: NEXT_YEAR },
    ]);
  });

  test("does not escape the group's weaker level through an edit made meanwhile", async () => {
    const world = await caretakersGroup();
    await leave(world);
    await world.caretaker.editGroup(world.GroupId, { Permission: 4 });
    await editRecord(world, { Schedule: MONDAYS });
    await putBack(world);
    expect(await world.guest.records(world.front)).toMatchObject([{ Permission: 4, Schedule: MONDAYS }]);
  });

  test('gives nothing to someone who was removed meanwhile', async () => {
    const world = await caretakersGroup();
    await leave(world);
    await world.caretaker.removeMember(world.GroupId, world.guest);
    await putBack(world);
    expect(await world.guest.passcodes(world.front)).toEqual([]);
  });

  test('is ended by a removal after it came back', async () => {
    const world = await caretakersGroup();
    await leave(world);
    await putBack(world);
    expect(skips(await world.caretaker.removeMember(world.GroupId, world.guest))).toEqual([]);
    expect(await world.guest.passcodes(world.front)).toEqual([]);
  });
});

test.each([
  ['a removal', ({ caretaker, guest, GroupId }) => caretaker.removeMember(GroupId, guest)],
  ['deleting the group', ({ caretaker, GroupId }) => caretaker.call('deleteGroup', { GroupId })],
  [
    'an earlier end',
    ({ caretaker, guest, GroupId }) => caretaker.addMember(GroupId, guest, { EndTime: fromNow(-1) }),
  ],
  [
    'revokeAccess',
    ({ caretaker, guest }) =>
      caretaker.call('revokeAccess', { UserList: { UserId: guest.id }, MacList: { Mac: 'All' } }),
  ],
])('%s reaches a door that has left, or lists it', async (_, end) => {
  const lost = await caretakersGroup();
  await lose(lost);
  expect(skips(await end(lost))).toEqual([[lost.front, 'not_manager']]);
  expect(await lost.guest.levels(lost.front, lost.back)).toEqual([3, 5]);

  const regained = await caretakersGroup();
  await lose(regained);
  await regained.owner.grant(regained.caretaker, regained.front, 2);
  expect(skips(await end(regained))).toEqual([]);
  expect(await regained.guest.levels(regained.front, regained.back)).toEqual([5, 5]);
});

test("the owner's removal ends what the caretaker's had to skip", async () => {
  const world = await caretakersGroup();
  const { owner, caretaker, guest, front, GroupId } = world;
  await lose(world);
  await caretaker.removeMember(GroupId, guest);
  expect(await owner.members(GroupId)).toEqual([]);
  expect(skips(await owner.removeMember(GroupId, guest))).toEqual([]);
  expect(await guest.levels(front)).toEqual([5]);
});

test("putting a door back is judged as the caller's own grant", async () => {
  const world = await caretakersGroup();
  const { owner, caretaker, guest, front, back, GroupId } = world;
  await takeOut(world);
  await owner.update(caretaker, front, 2, { EndTime: TOMORROW });
  expect((await caretaker.editGroup(GroupId, { macs: [front, back] })).ErrorCode).toBe('beyond_own_access');
  expect(await guest.levels(front)).toEqual([5]);
});

test('a door that joins for the first time waits out a closure, and says so', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const side = await owner.addMachine();
  await owner.grant(guest, side, 5, { EndTime: TOMORROW });
  expect(skips(await owner.editGroup(GroupId, { macs: [front, back, side] }))).toEqual([
    [side, 'user_revoked'],
  ]);
  expect(await levelAt(guest, side)).toBe(5);
  expect(await levelAt(guest, side, fromNow(DAY + HOUR))).toBe(3);
});

test('hours that were narrowed while the door was out bar an older link', async () => {
  const world = await caretakersGroup();
  const { Invitation } = await world.caretaker.call('createInvitation', {
    Invitation: { GroupId: world.GroupId },
  });
  await takeOut(world);
  await editRecord(world, { Schedule: MONDAYS });
  await putBack(world);
  expect(await world.guest.accept(Invitation)).toBe('invitation_dead');
});

test.each([
  [
    'made while the door was out',
    async (world) => {
      await takeOut(world);
      await world.owner.grant(world.guest, world.front, 4);
      await putBack(world);
    },
  ],
  [
    'that began as a closure',
    async ({ owner, guest, front }) => {
      await owner.grant(guest, front, 5);
      await owner.update(guest, front, 4, { PermissionId: (await guest.records(front)).at(-1).PermissionId });
    },
  ],
])('a demotion %s holds in a second group too', async (_, demote) => {
  const world = await caretakersGroup();
  const { owner, guest, front, back } = world;
  const second = await owner.group([back]);
  await owner.addMember(second, guest);
  await demote(world);
  await owner.editGroup(second, { macs: [front, back] });
  expect(await guest.levels(front)).toEqual([4]);
});

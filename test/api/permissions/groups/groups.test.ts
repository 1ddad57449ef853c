import { adminOf, building } from '../../../support/buildings';
import { outcomeOf, PASSWORD } from '../../../support/client';
import { sharedServer } from '../../../support/server';
import { atOnce, DAY, eventually, fromNow, HOUR } from '../../../support/wait';

const server = sharedServer();

const Schedule = [{ Days: [1, 2, 3, 4, 5, 6, 7], From: '00:00', To: '00:00' }];

test('a member holds one additive record on each machine, and is told, audited and shown', async () => {
  const { owner, guest, front, back, GroupId } = await building(server, { Schedule });
  expect(await guest.records()).toMatchObject(
    Array(2).fill({ GroupId, Additive: true, Permission: 3, Schedule, Active: true }),
  );
  expect((await guest.messages('addUserPermission')).map(({ Mac }) => Mac)).toEqual([front, back]);
  expect((await owner.audit(back)).at(-1)).toMatchObject({
    action: 'permission.granted',
    Actor: { id: owner.id },
    after: { GroupId },
  });
  expect((await owner.call('listGroups')).Groups).toEqual([
    {
      id: GroupId,
      name: 'Stairway B',
      creatorId: owner.id,
      permission: 3,
      schedule: Schedule,
      macs: [front, back],
      members: 1,
    },
  ]);
  expect(await owner.members(GroupId)).toMatchObject([
    { User: { phone: guest.phone }, EndsAt: null, excludedFrom: [] },
  ]);
});

test('adding a member again changes only the bounds that are sent', async () => {
  const { owner, guest, GroupId } = await building(server);
  const [StartsAt, EndsAt] = [fromNow(-HOUR), fromNow(DAY)];
  for (const more of [{ EndsAt }, {}, { StartsAt }]) await owner.addMember(GroupId, guest, more);
  expect(await guest.records()).toMatchObject(Array(2).fill({ StartsAt, EndsAt }));
  expect(await owner.members(GroupId)).toMatchObject([{ StartsAt, EndsAt }]);
  expect(await guest.messages('updateUserPermission')).toHaveLength(4);
  expect(await owner.addMember(GroupId, guest, { EndTime: fromNow(-DAY) })).toMatchObject({
    Field: 'Members[0].StartTime',
  });
});

test('edits reach every member, and a machine that joins has their window', async () => {
  const { owner, guest, front, back, GroupId } = await building(server, { Schedule });
  const [side, EndsAt] = [await owner.addMachine(), fromNow(DAY)];
  await owner.addMember(GroupId, guest, { EndsAt });
  expect(await owner.editGroup(GroupId, { Permission: 2 })).toMatchObject({ Field: 'Group.Schedule' });
  expect(
    await owner.editGroup(GroupId, { Name: '管理', Permission: 2, Clear: 'Schedule', macs: [side, front] }),
  ).toMatchObject({
    Group: { name: '管理', permission: 2, schedule: null, macs: [side, front] },
    Skipped: [],
  });
  expect(await guest.levels(front, back, side)).toEqual([2, 5, 2]);
  expect(await guest.records(side)).toMatchObject([{ EndsAt, Schedule: null }]);
});

test.each([
  ['leaving', ({ owner, guest, GroupId }) => owner.removeMember(GroupId, guest)],
  [
    'losing the machines',
    async ({ owner, GroupId }) => owner.editGroup(GroupId, { macs: [await owner.addMachine()] }),
  ],
  ['deleting', ({ owner, GroupId }) => owner.try('deleteGroup', { GroupId })],
])('%s ends those records now, is no revocation, and leaves other access', async (_, end) => {
  const world = await building(server);
  const { owner, guest, front, back } = world;
  await owner.addMember(await owner.group([front], { Permission: 4 }), guest);
  const [usedAt, link] = [fromNow(-1), await owner.invite(back)];
  expect(await end(world)).toMatchObject({ Skipped: [] });
  expect(await guest.levels(front, back)).toEqual([4, 5]);
  expect((await guest.call('checkAccess', { Mac: back })).Access.because).toBe('ended');
  expect((await owner.machine(back)).passcodeChangeDue).toBe(true);
  await guest.report(back, 'Use', { OccurredAt: usedAt });
  expect(await owner.log(back)).toMatchObject([{ authorized: true }]);
  expect(await guest.accept(link)).toBe('ok');
});

test('a member who leaves before their start never gets in', async () => {
  const { owner, guest, front, GroupId } = await building(server);
  await owner.addMember(GroupId, guest, { StartTime: fromNow(DAY) });
  await owner.removeMember(GroupId, guest);
  expect((await guest.call('checkAccess', { Mac: front })).Access).toMatchObject({
    allowed: false,
    changesAt: null,
  });
});

test('Own lists the groups that the caller created, or only the others', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const admin = await adminOf(server, owner, [front, back]);
  const own = await admin.group([front]);
  const ids = async (Own) => (await admin.call('listGroups', { Own })).Groups.map(({ id }) => id);
  expect([await ids(true), await ids(false), await ids()]).toEqual([[own], [GroupId], [GroupId, own]]);
});

test('a manager of all its machines sees it and changes its members; to others it does not exist', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const [full, partial] = [
    await adminOf(server, owner, [front, back]),
    await adminOf(server, owner, [front]),
  ];
  const outcomes = async (user) => [
    (await user.call('listGroups')).Groups.length,
    await user.outcome('listGroupMembers', { GroupId }),
    outcomeOf(await user.addMember(GroupId, guest)),
    outcomeOf(await user.removeMember(GroupId, guest)),
    await user.outcome('createInvitation', { Invitation: { GroupId } }),
    outcomeOf(await user.editGroup(GroupId, { Name: 'mine' })),
    await user.outcome('deleteGroup', { GroupId }),
  ];
  for (const user of [guest, partial])
    expect(await outcomes(user)).toEqual([0, ...Array(6).fill('group_not_found')]);
  expect(await outcomes(full)).toEqual([1, 'ok', 'ok', 'ok', 'ok', 'not_owner', 'not_owner']);
  expect(
    await partial.outcome('createGroup', { Group: { Name: 'a', Permission: 3, MacList: { Mac: back } } }),
  ).toBe('not_manager');
  expect(
    await full.outcome('createGroup', { Group: { Name: 'a', Permission: 2, MacList: { Mac: back } } }),
  ).toBe('level_too_strong');
});

test('whom the caller may not touch is skipped, and anything else refuses the whole call', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const admin = await adminOf(server, owner, [front, back], { EndTime: fromNow(DAY) });
  const [peer, other] = [await adminOf(server, owner, [front]), await server.user()];
  const EndTime = fromNow(HOUR);
  const add = (...Members) => admin.try('addGroupMembers', { GroupId, Members });
  expect(outcomeOf(await add({ UserId: other.id, EndTime }, { UserId: peer.id }))).toBe('beyond_own_access');
  expect(outcomeOf(await add({ UserId: other.id, EndTime }, { Phone: '100' }))).toBe('user_not_found');
  expect([await other.records(), (await owner.members(GroupId)).length]).toEqual([[], 1]);
  expect((await add({ UserId: peer.id, EndTime }, { UserId: admin.id })).Skipped).toEqual([
    { UserId: peer.id, Mac: front, ErrorCode: 'target_too_strong' },
    ...[front, back].map((Mac) => ({ UserId: admin.id, Mac, ErrorCode: 'own_access' })),
  ]);
  expect((await owner.members(GroupId)).slice(1)).toMatchObject([
    { User: { id: peer.id }, excludedFrom: [front] },
  ]);
});

test("a removal that must skip a record leaves the member for the owner's to reach", async () => {
  const { owner, guest, front, back, GroupId } = await building(server, { Permission: 2 });
  const admin = await adminOf(server, owner, [front, back]);
  expect((await admin.removeMember(GroupId, guest)).Skipped).toHaveLength(2);
  expect(await guest.levels(front, back)).toEqual([2, 2]);
  await owner.removeMember(GroupId, guest);
  expect(await guest.levels(front, back)).toEqual([5, 5]);
});

test('a member who is named by id keeps their phone to themselves, also on a machine that joins', async () => {
  const { owner, guest, GroupId } = await building(server);
  await owner.call('addGroupMembers', { GroupId, Members: { UserId: (await server.user()).id } });
  const side = await owner.addMachine();
  await owner.editGroup(GroupId, { macs: [side] });
  const admin = await adminOf(server, owner, [side]);
  expect((await admin.members(GroupId)).map(({ User }) => User.phone)).toEqual([guest.phone, '']);
});

test.each([
  [
    'is transferred',
    (owner, admin, Mac) => owner.call('transferMachine', { Mac, UserList: { UserId: admin.id } }),
  ],
  ['loses its creator', (owner, admin, Mac) => owner.update(admin, Mac, 3)],
  ['outlasts its creator', (owner, admin, Mac) => owner.update(admin, Mac, 2, { EndTime: fromNow(500) })],
])(
  'a machine that %s leaves the group, and its records stay until the group ends them',
  async (_, change) => {
    const { owner, guest, Mac } = await server.fixture();
    const kept = await owner.addMachine();
    const admin = await adminOf(server, owner, [Mac, kept]);
    const GroupId = await admin.group([Mac, kept]);
    await admin.addMember(GroupId, guest);
    await change(owner, admin, Mac);
    await eventually(async () => (await guest.records(Mac))[0].GroupId === null, 'the record to leave');
    await owner.tryGrant(admin, Mac, 2);
    expect((await admin.call('listGroups')).Groups).toMatchObject([{ macs: [kept] }]);
    expect(await guest.levels(Mac, kept)).toEqual([3, 3]);
    await admin.call('deleteGroup', { GroupId });
    expect(await guest.levels(Mac, kept)).toEqual([5, 5]);
  },
);

test('a deleted machine and a deleted account leave the group', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  await owner.call('deleteMachines', { Machines: { Mac: front } });
  await guest.call('deleteAccount', { Password: PASSWORD });
  expect((await owner.call('listGroups')).Groups).toMatchObject([{ macs: [back], members: 0 }]);
  expect(await owner.members(GroupId)).toEqual([]);
});

test('members who join while a machine does all get it', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const side = await owner.addMachine();
  const admins = await atOnce(3, () => adminOf(server, owner, [front, back, side]));
  const users = await atOnce(3, () => server.user());
  await Promise.all([
    ...users.map((user, index) => admins[index].addMember(GroupId, user)),
    owner.editGroup(GroupId, { macs: [front, side] }),
  ]);
  for (const user of users) expect(await user.levels(front, back, side)).toEqual([3, 5, 3]);
});

test('a user has at most 200 groups', async () => {
  const { owner, Mac } = await server.fixture();
  for (let count = 0; count < 200; count++) await owner.group([Mac]);
  await expect(owner.group([Mac])).rejects.toThrow('too_many_groups');
});

test('a group is looked up with its machines, but not by a member', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  expect(await owner.call('getGroup', { GroupId })).toMatchObject({
    Group: { id: GroupId, macs: [front, back], members: 1 },
    Machines: [front, back].map((macAddress) => ({ macAddress, timeZone: 'Asia/Shanghai' })),
  });
  expect(await guest.outcome('getGroup', { GroupId })).toBe('group_not_found');
});

test("Clear opens a member's bounds, but not for a manager whose own access ends", async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const [StartTime, EndTime] = [fromNow(HOUR), fromNow(DAY)];
  const windows = async () =>
    [...(await owner.members(GroupId)), ...(await guest.records())].map(({ StartsAt, EndsAt }) => [
      StartsAt,
      EndsAt,
    ]);
  await owner.addMember(GroupId, guest, { StartTime, EndTime });
  const deputy = await server.user();
  for (const Mac of [front, back]) await owner.grant(deputy, Mac, 2, { EndTime: fromNow(2 * DAY) });
  expect((await deputy.addMember(GroupId, guest, { Clear: ['EndTime'] })).ErrorCode).toBe(
    'beyond_own_access',
  );
  expect((await owner.addMember(GroupId, guest, { EndTime, Clear: ['EndTime'] })).Field).toBe(
    'Members[0].EndTime',
  );
  await owner.addMember(GroupId, guest, { Clear: ['StartTime'] });
  expect(await windows()).toEqual(Array(3).fill([null, EndTime]));
  await owner.addMember(GroupId, guest, { Clear: ['EndTime'] });
  expect(await windows()).toEqual(Array(3).fill([null, null]));
});

test('adding a member again names the doors where they still get less than was asked', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const again = async (more) => (await owner.addMember(GroupId, guest, more)).Skipped.map(({ Mac }) => Mac);
  const [{ PermissionId }] = await guest.records(front);
  await owner.update(guest, front, undefined, { PermissionId, EndTime: fromNow(DAY) });
  expect([await again(), await again({ Clear: ['EndTime'] })]).toEqual([[], [front]]);
  await guest.call('giveUpAccess', { Mac: back });
  expect([await again(), await guest.levels(front, back)]).toEqual([[back], [3, 5]]);
});

import { building } from '../../../support/buildings';
import { sharedServer } from '../../../support/server';
import { atOnce, DAY, fromNow, HOUR, sleepUntil } from '../../../support/wait';

const server = sharedServer();

/** Every edit that could give something back. */
async function shake({ owner, guest, front, back, GroupId }) {
  await owner.editGroup(GroupId, { Permission: 4 });
  await owner.editGroup(GroupId, { Permission: 3 });
  await owner.addMember(GroupId, guest, { EndTime: fromNow(-HOUR) });
  await owner.editGroup(GroupId, { macs: [back] });
  const { Skipped } = await owner.editGroup(GroupId, { macs: [front, back] });
  await owner.addMember(GroupId, guest, { EndTime: fromNow(DAY) });
  return Skipped;
}

test.each([
  ['route 6', ({ owner, guest, front }, level) => owner.update(guest, front, level)],
  [
    'route 6 by id',
    async ({ owner, guest, front }, level) =>
      owner.update(guest, front, level, { PermissionId: (await guest.records(front))[0].PermissionId }),
  ],
  ['route 5', ({ owner, guest, front }, level) => owner.grant(guest, front, level)],
])('no edit of the group undoes a revocation or a demotion by %s', async (_, lower) => {
  for (const level of [4, 5]) {
    const world = await building(server);
    const { owner, guest, front, back, GroupId } = world;
    await lower(world, level);
    expect(await shake(world)).toEqual(
      level === 5 ? [{ UserId: guest.id, Mac: front, ErrorCode: 'user_revoked' }] : [],
    );
    expect(await guest.levels(front, back)).toEqual([level, 3]);
    expect(await owner.members(GroupId)).toMatchObject([{ excludedFrom: level === 5 ? [front] : [] }]);
    await owner.removeMember(GroupId, guest);
    await owner.addMember(GroupId, guest);
    expect(await guest.levels(front, back)).toEqual([3, 3]);
  }
});

test("a demotion of someone's own record also holds for their group's", async () => {
  const { owner, guest, front, back, GroupId } = await building(server, { Permission: 4 });
  await owner.grant(guest, front, 2);
  await owner.update(guest, front, 4);
  await owner.editGroup(GroupId, { Permission: 2 });
  expect(await guest.levels(front, back)).toEqual([4, 2]);
});

test("a revocation outlasts the member's window and a visit", async () => {
  const world = await building(server);
  const { owner, guest, front, GroupId } = world;
  const EndTime = fromNow(500);
  await owner.addMember(GroupId, guest, { EndTime });
  await owner.update(guest, front, 5);
  await owner.grant(guest, front, 4, { EndTime });
  await sleepUntil(EndTime);
  expect(await shake(world)).toHaveLength(1);
  expect(await guest.levels(front)).toEqual([5]);
});

test('a machine that joins skips whoever is revoked there, and not whoever gave up or saw a closure end', async () => {
  const { owner, guest, front, GroupId } = await building(server);
  const [revoked, givenUp, closed] = await atOnce(3, () => owner.addMachine());
  for (const Mac of [revoked, givenUp]) await owner.grant(guest, Mac, 3);
  await owner.update(guest, revoked, 5);
  await guest.call('giveUpAccess', { Mac: givenUp });
  await owner.grant(guest, closed, 5, { EndTime: fromNow(-HOUR) });
  expect((await owner.editGroup(GroupId, { macs: [front, revoked, givenUp, closed] })).Skipped).toMatchObject(
    [{ Mac: revoked }],
  );
  expect(await guest.levels(revoked, givenUp, closed)).toEqual([5, 3, 3]);
});

test("route 6 only lowers a group's record, and its other edits go to the user's own", async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const EndTime = fromNow(DAY);
  for (const [level, more] of [[2], [3], [undefined, { EndTime }], [4, { EndTime }]])
    expect(await owner.tryUpdate(guest, front, level, more)).toBe('record_of_group');
  for (const level of [4, 4, 5]) await owner.update(guest, front, level, { Money: 0 });
  await owner.removeMember(GroupId, guest);
  await owner.grant(guest, back, 4);
  await owner.addMember(GroupId, guest);
  await owner.update(guest, back, undefined, { EndTime });
  expect((await guest.records(back)).slice(1)).toMatchObject([
    { GroupId: null, EndsAt: EndTime },
    { GroupId, EndsAt: null },
  ]);
});

test('demoting a member, also twice, does not revive an older record of their own', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await owner.update(guest, Mac, 5);
  const GroupId = await owner.group([Mac]);
  await owner.addMember(GroupId, guest);
  for (let time = 0; time < 2; time++) await owner.update(guest, Mac, 4);
  expect(await guest.levels(Mac)).toEqual([4]);
  await owner.removeMember(GroupId, guest);
  expect(await guest.levels(Mac)).toEqual([5]);
});

test("a grant like the group's record is no retry of it", async () => {
  const { owner, guest, front, GroupId } = await building(server);
  await owner.grant(guest, front, 3, { Additive: true });
  await owner.removeMember(GroupId, guest);
  expect(await guest.levels(front)).toEqual([3]);
});

test('revokeAccess with All takes someone out of the groups, and they stay revoked', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const leave = (Mac) => owner.call('revokeAccess', { UserList: { UserId: guest.id }, MacList: { Mac } });
  await leave(front);
  expect(await owner.members(GroupId)).toMatchObject([{ excludedFrom: [front] }]);
  await leave('All');
  expect(await owner.members(GroupId)).toEqual([]);
  const side = await owner.addMachine();
  await owner.editGroup(GroupId, { macs: [back, side] });
  expect(await guest.levels(side)).toEqual([5]);
  expect((await guest.call('checkAccess', { Mac: back })).Access.because).toBe('revoked');
});

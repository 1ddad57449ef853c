// Longer histories in which a change to a group could give back what a manager took.
import { adminOf, building } from '../../../support/buildings';
import { sharedServer } from '../../../support/server';
import { DAY, fromNow, HOUR, sleepUntil } from '../../../support/wait';

const server = sharedServer();

const inviteTo = async (manager, GroupId, more = {}) =>
  (await manager.call('createInvitation', { Invitation: { GroupId, ...more } })).Invitation;
const revoke = (manager, user, Mac) =>
  manager.call('revokeAccess', { UserList: { UserId: user.id }, MacList: { Mac } });
const editById = async (owner, guest, Mac, level, more = {}, which = -1) =>
  owner.update(guest, Mac, level, {
    PermissionId: (await guest.records(Mac)).at(which).PermissionId,
    ...more,
  });
const skips = ({ Skipped }) => Skipped.map(({ Mac, ErrorCode }) => [Mac, ErrorCode]);

test.each([
  ['gave up', ({ guest, front }) => guest.call('giveUpAccess', { Mac: front })],
  ['was revoked', ({ owner, guest, front }) => revoke(owner, guest, front)],
  ['was shut out', ({ owner, guest, front }) => owner.grant(guest, front, 5)],
  ['was demoted', ({ owner, guest, front }) => owner.update(guest, front, 4)],
])('a new invitation admits a member who %s, for its own window, until they leave', async (_, lower) => {
  const world = await building(server);
  const { owner, guest, front, back, GroupId } = world;
  await lower(world);
  const EndTime = fromNow(DAY);
  expect(await guest.accept(await inviteTo(owner, GroupId, { EndTime }))).toBe('ok');
  expect(await guest.levels(front, back)).toEqual([3, 3]);
  expect((await guest.records(front)).at(-1)).toMatchObject({ GroupId, EndsAt: EndTime });
  await owner.removeMember(GroupId, guest);
  expect(await guest.levels(front, back)).toEqual([5, 5]);
});

test('a demotion holds when the machine moves to another group, or the level dips meanwhile', async () => {
  const { owner, guest, front, back, GroupId } = await building(server, { Permission: 2 });
  const other = await owner.group([back], { Permission: 2 });
  await owner.addMember(other, guest);
  await owner.update(guest, front, 4);
  await owner.editGroup(GroupId, { macs: [back] });
  await owner.editGroup(other, { macs: [front, back] });
  expect(await guest.levels(front, back)).toEqual([4, 2]);

  const dipping = await building(server, { Permission: 2 });
  await dipping.owner.grant(dipping.guest, dipping.front, 4);
  for (const edit of [
    { Permission: 4 },
    { macs: [dipping.back] },
    { Permission: 2, macs: [dipping.front, dipping.back] },
  ])
    await dipping.owner.editGroup(dipping.GroupId, edit);
  expect(await dipping.guest.levels(dipping.front, dipping.back)).toEqual([4, 2]);
});

test("raising a group does not undo the demotion of a member's own record", async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  await owner.grant(guest, front, 2, { Additive: true });
  await editById(owner, guest, front, 3);
  await owner.editGroup(GroupId, { Permission: 2 });
  expect(await guest.levels(front, back)).toEqual([3, 2]);
});

test('a revocation holds that was made while the machine was out of the group', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  await owner.editGroup(GroupId, { macs: [back] });
  await revoke(owner, guest, front);
  expect(skips(await owner.editGroup(GroupId, { macs: [front, back] }))).toEqual([[front, 'user_revoked']]);
});

test("a visitor's pass does not lift a member's closure", async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  await owner.grant(guest, front, 5);
  await owner.grant(guest, front, 4, { EndTime: fromNow(HOUR) });
  expect(await owner.members(GroupId)).toMatchObject([{ excludedFrom: [front] }]);
  expect(skips(await owner.addMember(GroupId, guest))).toEqual([[front, 'user_revoked']]);
  await owner.editGroup(GroupId, { macs: [back] });
  expect(skips(await owner.editGroup(GroupId, { macs: [front, back] }))).toEqual([[front, 'user_revoked']]);
});

test("a revocation in one group outlasts its record's window, also for another group", async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  const other = await owner.group([back]);
  await owner.addMember(other, guest);
  const EndTime = fromNow(500);
  await owner.addMember(GroupId, guest, { EndTime });
  await revoke(owner, guest, front);
  await sleepUntil(EndTime);
  expect(skips(await owner.editGroup(other, { macs: [front, back] }))).toEqual([[front, 'user_revoked']]);
});

test("an end that was set at one machine outlasts the member's window and an invitation", async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  await owner.addMember(GroupId, guest, { EndTime: fromNow(DAY) });
  const later = fromNow(30 * DAY);
  await editById(owner, guest, front, undefined, { EndTime: fromNow(-HOUR) });
  await editById(owner, guest, back, undefined, { EndTime: later });
  for (const window of [{ StartTime: fromNow(-DAY) }, { EndTime: fromNow(30 * DAY + HOUR) }]) {
    expect(skips(await owner.addMember(GroupId, guest, window))).toEqual([[front, 'user_revoked']]);
    expect(await guest.levels(front, back)).toEqual([5, 3]);
  }
  const furthest = fromNow(60 * DAY);
  await editById(owner, guest, back, undefined, { EndTime: furthest });
  await guest.accept(await inviteTo(owner, GroupId, { EndTime: later }));
  await owner.addMember(GroupId, guest);
  expect(await guest.records(back)).toMatchObject([{ EndsAt: furthest }]);
  const [{ EndsAt }] = await owner.members(GroupId);
  await owner.addMember(GroupId, guest, { EndTime: EndsAt });
  expect(await guest.records(back)).toMatchObject([{ EndsAt }]);
});

test('an edit that skipped a member reaches them when it is repeated', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const admin = await adminOf(server, owner, [Mac]);
  const GroupId = await admin.group([Mac]);
  await admin.addMember(GroupId, guest);
  await owner.grant(guest, Mac, 2, { Additive: true });
  expect(skips(await admin.editGroup(GroupId, { Permission: 4 }))).toEqual([[Mac, 'target_too_strong']]);
  await editById(owner, guest, Mac, undefined, { EndTime: fromNow(-HOUR) });
  expect(skips(await admin.editGroup(GroupId, { Permission: 4 }))).toEqual([]);
  expect(await guest.levels(Mac)).toEqual([4]);
});

test('someone whose removal skipped a machine gets no further one', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const side = await owner.addMachine();
  const admin = await adminOf(server, owner, [Mac, side]);
  const GroupId = await admin.group([Mac]);
  await admin.addMember(GroupId, guest);
  await owner.grant(guest, Mac, 2, { Additive: true });
  await admin.removeMember(GroupId, guest);
  await admin.editGroup(GroupId, { macs: [Mac, side] });
  expect(await guest.levels(side)).toEqual([5]);
});

test('an invitation gives no machine that joined later to someone who is revoked there', async () => {
  const { owner, front, GroupId } = await building(server);
  const [side, user, other] = [await owner.addMachine(), await server.user(), await server.user()];
  await owner.grant(user, side, 5);
  const invitation = await inviteTo(owner, GroupId);
  await owner.editGroup(GroupId, { macs: [front, side] });
  expect([await user.accept(invitation), await other.accept(invitation)]).toEqual(['invitation_dead', 'ok']);
  expect(await user.accept(await inviteTo(owner, GroupId))).toBe('ok');
});

test("an invitation that a group's edit or deletion ends is dead for good, and audited", async () => {
  const { owner, front, back, GroupId } = await building(server);
  const invitation = await inviteTo(await adminOf(server, owner, [front, back]), GroupId);
  await inviteTo(owner, GroupId);
  await owner.editGroup(GroupId, { macs: [front, back, await owner.addMachine()] });
  await owner.editGroup(GroupId, { macs: [front, back] });
  expect(await (await server.user()).accept(invitation)).toBe('invitation_dead');
  await owner.call('deleteGroup', { GroupId });
  expect((await owner.audit(front)).filter(({ action }) => action === 'invitation.revoked')).toHaveLength(2);
});

test("an old app's Save revives no revoked record, and its demotion may repeat any group's window", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await owner.update(guest, Mac, 5);
  await owner.addMember(await owner.group([Mac]), guest);
  expect(await owner.tryUpdate(guest, Mac, 3)).toBe('record_of_group');

  const [other, EndTime] = [await server.user(), fromNow(DAY)];
  const [kept, left] = [await owner.group([Mac]), await owner.group([Mac])];
  for (const id of [kept, left]) await owner.addMember(id, other, { EndTime });
  await owner.removeMember(left, other);
  await owner.update(other, Mac, 4, { EndTime });
  expect(await other.levels(Mac)).toEqual([4]);
});

test('raising a group makes no manager of someone with a schedule or a count of uses', async () => {
  const { owner, guest, front, back, GroupId } = await building(server);
  await editById(owner, guest, front, undefined, { MaxUses: 5 });
  await editById(owner, guest, back, undefined, { Schedule: [{ Days: [1], From: '09:00', To: '12:00' }] });
  await owner.editGroup(GroupId, { Permission: 2 });
  expect(await guest.records()).toMatchObject([
    { Permission: 3, MaxUses: 5 },
    { Permission: 3, Schedule: [{ Days: [1] }] },
  ]);
});

// What a manager sets for one member outlives the group's edits.
import { building } from '../../../support/buildings';
import { sharedServer } from '../../../support/server';
import { DAY, fromNow } from '../../../support/wait';

const server = sharedServer();

const hours = (From, To) => [{ Days: [1, 2, 3, 4, 5], From, To }];
const editRecord = async ({ owner, guest, front }, fields) =>
  owner.update(guest, front, undefined, {
    PermissionId: (await guest.records(front))[0].PermissionId,
    ...fields,
  });

test("a member's narrower hours stay when the group's are edited, and are listed", async () => {
  const world = await building(server, { Schedule: hours('08:00', '18:00') });
  const { owner, guest, front, GroupId } = world;
  await editRecord(world, { Schedule: hours('09:00', '10:00') });
  const { Skipped } = await owner.editGroup(GroupId, { Schedule: hours('07:00', '19:00') });
  expect(Skipped).toEqual([{ UserId: guest.id, Mac: front, ErrorCode: 'changed_by_hand' }]);
  expect(await guest.records()).toMatchObject([
    { Schedule: hours('09:00', '10:00') },
    { Schedule: hours('07:00', '19:00') },
  ]);
});

test('a level that was set by hand gives the weaker of the two after each change, and is listed where it differs', async () => {
  const world = await building(server, { Permission: 4 });
  const { owner, guest, front, GroupId } = world;
  await editRecord(world, { Permission: 3 });
  for (const [Permission, level, skips] of [
    // The group's own level again is no change.
    [4, 3, 1],
    [2, 3, 1],
    [4, 4, 0],
    [3, 3, 0],
  ]) {
    expect((await owner.editGroup(GroupId, { Permission })).Skipped).toHaveLength(skips);
    expect(await guest.levels(front)).toEqual([level]);
  }
});

test("a record that is set back to the group's terms follows the group again", async () => {
  const world = await building(server);
  await editRecord(world, { Schedule: hours('09:00', '10:00') });
  await editRecord(world, { Clear: ['Schedule'] });
  expect((await world.owner.editGroup(world.GroupId, { Schedule: hours('07:00', '19:00') })).Skipped).toEqual(
    [],
  );
  expect(await world.guest.records(world.front)).toMatchObject([{ Schedule: hours('07:00', '19:00') }]);
});

test("an early end comes through a member's shorter window and a longer one", async () => {
  const world = await building(server);
  const { owner, guest, front, GroupId } = world;
  const EndTime = fromNow(10 * DAY);
  await editRecord(world, { EndTime });
  for (const days of [5, 30]) await owner.addMember(GroupId, guest, { EndTime: fromNow(days * DAY) });
  expect(await guest.records(front)).toMatchObject([{ EndsAt: EndTime }]);
});

test("a link to the group does not lengthen a manager's level that was set by hand", async () => {
  const world = await building(server);
  const { owner, guest, front, GroupId } = world;
  const [EndsAt, later] = [fromNow(DAY), fromNow(300 * DAY)];
  await owner.addMember(GroupId, guest, { EndsAt });
  await editRecord(world, { Permission: 2 });
  await guest.accept(
    (await owner.call('createInvitation', { Invitation: { GroupId, EndsAt: later } })).Invitation,
  );
  await owner.addMember(GroupId, guest);
  expect(await guest.records(front)).toMatchObject([
    { Permission: 2, EndsAt },
    { Permission: 3, EndsAt: later },
  ]);
});

test('a member whom a demotion holds below the raised group is listed', async () => {
  const { owner, guest, front, GroupId } = await building(server, { Permission: 4 });
  await owner.grant(guest, front, 2);
  await owner.update(guest, front, 4);
  expect((await owner.editGroup(GroupId, { Permission: 3 })).Skipped).toEqual([
    { UserId: guest.id, Mac: front, ErrorCode: 'user_revoked' },
  ]);
});

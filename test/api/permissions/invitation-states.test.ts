import { adminOf, building } from '../../support/buildings';
import { newPhone } from '../../support/client';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, sleepUntil } from '../../support/wait';

const server = sharedServer();

const list = async (manager, more = {}) =>
  (await manager.call('listInvitations', { MacList: { Mac: 'All' }, ...more })).Invitations;
const inviteTo = async (manager, GroupId, more = {}) =>
  (await manager.call('createInvitation', { Invitation: { GroupId, ...more } })).Invitation;
const tryAccept = (user, { code }) =>
  user.try('acceptInvitation', { Code: code }, { 'accept-language': 'en' });

test.each([
  ['used', async (_, invitation) => (await server.user()).accept(invitation)],
  ['revoked', ({ owner }, { id }) => owner.call('revokeInvitation', { InvitationId: id })],
  ['lapsed', ({ owner, admin, Mac }) => owner.update(admin, Mac, 3)],
  ['lapsed', ({ owner, admin, Mac }) => owner.update(admin, Mac, 2, { EndTime: fromNow(HOUR) })],
  [
    'lapsed',
    ({ owner, admin }) =>
      owner.call('revokeAccess', { UserList: { UserId: admin.id }, MacList: { Mac: 'All' } }),
  ],
])('an invitation that is %s says so, in the list and in the refusal, and stays so', async (state, close) => {
  const { owner, guest, Mac } = await server.fixture();
  const admin = await adminOf(server, owner, [Mac]);
  const invitation = await admin.invite(Mac);
  expect(invitation.state).toBe('open');
  await close({ owner, admin, Mac }, invitation);
  await owner.grant(admin, Mac, 1);
  expect(await list(owner)).toMatchObject([{ state }]);
  expect(await tryAccept(guest, invitation)).toMatchObject({
    ErrorCode: 'invitation_dead',
    Cause: `invitation_${state}`,
  });
});

test('one expires when its access is over, also where only its schedule has no range left', async () => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'UTC' });
  const EndTime = fromNow(500);
  const short = await owner.invite(Mac, { EndTime });
  const Schedule = [{ Days: [new Date(Date.now() + 3 * DAY).getUTCDay() || 7], From: '09:00', To: '10:00' }];
  expect((await owner.invite(Mac, { EndTime: fromNow(DAY), Schedule })).state).toBe('expired');
  await sleepUntil(EndTime);
  expect(await list(owner)).toMatchObject([{ state: 'expired' }, { state: 'expired' }]);
  expect((await tryAccept(guest, short)).Cause).toBe('invitation_expired');
});

test('one lasts until 7 days after its access starts, also from a sheet, whose rows say when', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const StartTime = fromNow(11 * DAY);
  const weekAfter = (time) => new Date(Date.parse(time) + 7 * DAY).toISOString();
  expect((await owner.invite(front, { StartTime })).expiresAt).toBe(weekAfter(StartTime));
  expect((await inviteTo(owner, GroupId, { StartTime })).expiresAt).toBe(weekAfter(StartTime));
  const begun = await owner.invite(front, { StartTime: fromNow(-30 * DAY) });
  expect(begun.expiresAt).toBe(weekAfter(begun.createdAt));

  const phone = newPhone();
  const expiries = async (first, second) =>
    (
      await owner.importSheet(
        'People',
        `Phone,MAC,From\n${phone},${front},${first}\n${phone},${back},${second}`,
      )
    ).Rows.map(({ expiresAt }) => expiresAt);
  const later = fromNow(40 * DAY);
  expect(await expiries(later, StartTime)).toEqual(Array(2).fill(weekAfter(StartTime)));
  expect(await expiries(later, later)).toEqual(Array(2).fill(weekAfter(later)));
  expect((await list(owner)).at(-1).expiresAt).toBe(weekAfter(later));
});

test('a row whose period is over makes no link, however often it is imported', async () => {
  const { owner, Mac } = await server.fixture();
  const file = `Phone,MAC,Until\n${newPhone()},${Mac},2020-1-1`;
  for (let time = 0; time < 2; time++)
    expect((await owner.importSheet('People', file)).Rows).toMatchObject([{ status: 'unchanged' }]);
  expect(await list(owner)).toEqual([]);
});

test("a deleted group's invitations stay listed under each of its doors, with its name", async () => {
  const { owner, front, back, GroupId } = await building(server);
  await inviteTo(owner, GroupId);
  await owner.call('deleteGroup', { GroupId });
  for (const Mac of [front, back])
    expect(await list(owner, { MacList: { Mac } })).toMatchObject([
      { state: 'revoked', groupId: GroupId, groupName: 'Stairway B', macs: [front, back] },
    ]);
});

test('the list is searched and filtered, page by page', async () => {
  const { owner, front, GroupId } = await building(server);
  const side = await owner.addMachine({ MachineName: 'Bike shed' });
  const accepted = await owner.invite(front);
  const labelled = await owner.invite(front, { Label: 'Cleaner, Fridays' });
  const ofGroup = await inviteTo(owner, GroupId);
  const ofShed = await owner.invite(side);
  const taker = await server.user({ UserName: 'Ann Lee' });
  await taker.accept(accepted);
  const ids = async (more) => (await list(owner, more)).map(({ id }) => id);
  expect(await ids({ State: 'used' })).toEqual([accepted.id]);
  for (const [Search, { id }] of [
    ['ann', accepted],
    [taker.phone, accepted],
    ['CLEANER', labelled],
    ['stairway', ofGroup],
    ['shed', ofShed],
  ])
    expect(await ids({ Search })).toEqual([id]);
  expect(await ids({ State: 'used', Search: 'shed' })).toEqual([]);

  const first = await owner.call('listInvitations', { MacList: { Mac: 'All' }, State: 'open', Limit: 2 });
  expect(first.Invitations.map(({ id }) => id)).toEqual([ofGroup.id, ofShed.id]);
  expect(await ids({ State: 'open', Limit: 2, Cursor: first.NextCursor })).toEqual([labelled.id]);
});

test('a refusal for one person names its cause, and the link lives on', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [admin, peer] = [await adminOf(server, owner, [Mac]), await adminOf(server, owner, [Mac])];
  const invitation = await admin.invite(Mac);
  await owner.grant(guest, Mac, 5);
  expect((await tryAccept(owner, await owner.invite(Mac))).Msg).toContain('your own door');
  for (const [user, Cause] of [
    [owner, 'own_machine'],
    [admin, 'own_invitation'],
    [peer, 'stronger_than_inviter'],
    [guest, 'access_taken_away'],
  ])
    expect(await tryAccept(user, invitation)).toMatchObject({ ErrorCode: 'invitation_dead', Cause });
  expect(await (await server.user()).accept(invitation)).toBe('ok');
});

test("one that lapsed with its group's last door stays lapsed when the door comes back", async () => {
  const { owner, guest, Mac } = await server.fixture();
  const admin = await adminOf(server, owner, [Mac]);
  const GroupId = await admin.group([Mac]);
  const invitation = await inviteTo(owner, GroupId);
  const EndTime = fromNow(300);
  await owner.update(admin, Mac, 2, { EndTime });
  await sleepUntil(EndTime);
  expect(await list(owner)).toMatchObject([{ state: 'lapsed' }]);
  await owner.grant(admin, Mac, 2);
  await admin.editGroup(GroupId, { macs: [Mac] });
  expect((await tryAccept(guest, invitation)).Cause).toBe('invitation_lapsed');
});

import { adminOf, building } from '../../../support/buildings';
import { outcomeOf, PASSWORD } from '../../../support/client';
import { sharedServer } from '../../../support/server';
import { DAY, fromNow, HOUR } from '../../../support/wait';

const server = sharedServer();

const invite = async (by, GroupId, more = {}) =>
  (await by.call('createInvitation', { Invitation: { GroupId, ...more } })).Invitation;
const preview = ({ code }) => server.try('getInvitation', { Code: code });

test('an invitation to a group is listed under each machine, shown without secrets, and joins it', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const [newcomer, EndsAt] = [await server.user(), fromNow(DAY)];
  const invitation = await invite(owner, GroupId, { Label: '王小姐', EndsAt });
  const shown = {
    id: invitation.id,
    mac: front,
    macs: [front, back],
    groupId: GroupId,
    label: '王小姐',
    permission: 3,
    EndsAt,
  };
  for (const Mac of [front, back, 'All'])
    expect((await owner.call('listInvitations', { MacList: { Mac } })).Invitations).toMatchObject([shown]);
  const offer = await preview(invitation);
  expect(offer.Invitation).toMatchObject({
    inviter: '测试',
    permission: 3,
    EndsAt,
    machines: [{ machineName: '前门' }, { machineName: '后门' }],
  });
  expect(offer.text).not.toMatch(new RegExp(`${front}|${owner.phone}|secret|王`));
  for (let time = 0; time < 2; time++)
    expect(
      (await newcomer.call('acceptInvitation', { Code: invitation.code })).PermissionDetail,
    ).toMatchObject(Array(2).fill({ GroupId, EndsAt, Machine: { userPass: 'user-secret' } }));
  expect((await owner.members(GroupId))[1]).toMatchObject({ User: { phone: newcomer.phone }, EndsAt });
  expect([outcomeOf(await preview(invitation)), outcomeOf(await preview({ code: 'x' }))]).toEqual([
    'invitation_dead',
    'invitation_not_found',
  ]);
  await newcomer.call('deleteAccount', { Password: PASSWORD });
  expect((await owner.call('listInvitations', { MacList: { Mac: front } })).Invitations).toMatchObject([
    { label: '' },
  ]);
});

test('it takes a window beside GroupId, and nothing else', async () => {
  const { owner, front, GroupId } = await building(server);
  for (const [field, value] of Object.entries({ Mac: front, Permission: 4, MaxUses: 1, Money: 1 }))
    expect(await owner.try('createInvitation', { Invitation: { GroupId, [field]: value } })).toMatchObject({
      Field: `Invitation.${field}`,
    });
});

test('it admits to all machines or none, also after a revocation on one that joined later', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const invitation = await invite(owner, GroupId, { MaxAccepts: 5 });
  const [side, revoked, heir] = [await owner.addMachine(), await server.user(), await server.user()];
  await owner.grant(revoked, side, 5);
  await owner.editGroup(GroupId, { macs: [front, back, side] });
  expect([await revoked.accept(invitation), await owner.accept(invitation)]).toEqual([
    'invitation_dead',
    'invitation_dead',
  ]);
  expect(await revoked.levels(front, back, side)).toEqual([5, 5, 5]);
  await owner.call('transferMachine', { Mac: front, UserList: { UserId: heir.id } });
  const newcomer = await server.user();
  expect(await newcomer.accept(invitation)).toBe('ok');
  expect(await newcomer.levels(front, back, side)).toEqual([5, 3, 3]);
  expect((await heir.call('listInvitations', { MacList: { Mac: front } })).Invitations).toEqual([]);
});

test("removing a member ends that group's older invitations for them, and no others", async () => {
  const { owner, guest, front, GroupId } = await building(server);
  const [older, elsewhere] = [
    await invite(owner, GroupId, { MaxAccepts: 5 }),
    await invite(owner, await owner.group([front])),
  ];
  await owner.removeMember(GroupId, guest);
  expect([
    await guest.accept(older),
    await (await server.user()).accept(older),
    await guest.accept(elsewhere),
  ]).toEqual(['invitation_dead', 'ok', 'ok']);
  expect(await guest.accept(await invite(owner, GroupId))).toBe('ok');
});

test("it only adds to a member's window", async () => {
  const { owner, guest, GroupId } = await building(server);
  const [soon, later] = [fromNow(HOUR), fromNow(DAY)];
  const older = await invite(owner, GroupId);
  await owner.addMember(GroupId, guest, { EndTime: soon });
  expect(await guest.accept(older)).toBe('invitation_dead');
  expect(await guest.accept(await invite(owner, GroupId, { StartTime: later }))).toBe('invitation_dead');
  for (const EndTime of [later, soon])
    expect(await guest.accept(await invite(owner, GroupId, { EndTime }))).toBe('ok');
  expect(await guest.records()).toMatchObject(Array(2).fill({ StartsAt: null, EndsAt: later }));
});

test('it dies for good with its group, or when its creator loses any one machine', async () => {
  const { owner, front, back, GroupId } = await building(server);
  const [admin, newcomer] = [await adminOf(server, owner, [front, back]), await server.user()];
  const [admins, owners, withdrawn] = [
    await invite(admin, GroupId),
    await invite(owner, GroupId),
    await invite(owner, GroupId),
  ];
  await owner.update(admin, back, 5);
  await owner.grant(admin, back, 2);
  await (await adminOf(server, owner, [back])).call('revokeInvitation', { InvitationId: withdrawn.id });
  expect([await newcomer.accept(admins), await newcomer.accept(withdrawn)]).toEqual([
    'invitation_dead',
    'invitation_dead',
  ]);
  await owner.call('deleteGroup', { GroupId });
  expect(await newcomer.accept(owners)).toBe('invitation_dead');
});

test('plain invitations and those to groups come in one run of pages', async () => {
  const { owner, front, GroupId } = await building(server);
  const made = [
    await owner.invite(front),
    await invite(owner, GroupId),
    await owner.invite(front),
    await owner.invite(front),
    await invite(owner, GroupId),
  ];
  const ids = [];
  let Cursor;
  do {
    const page = await owner.call('listInvitations', { MacList: { Mac: front }, Limit: 2, Cursor });
    ids.unshift(...page.Invitations.map(({ id }) => id));
    Cursor = page.NextCursor;
  } while (Cursor);
  expect(ids).toEqual(made.map(({ id }) => id));
});

test("the audit log of a group's last machine says that its invitation died", async () => {
  const { owner, guest: heir, Mac } = await server.fixture();
  const GroupId = await owner.group([Mac]);
  const { Invitation } = await owner.call('createInvitation', { Invitation: { GroupId } });

  await owner.call('transferMachine', { Mac, UserList: { UserId: heir.id } });

  const revoked = (await heir.audit(Mac)).filter(({ action }) => action === 'invitation.revoked');
  expect(revoked).toMatchObject([{ before: { InvitationId: Invitation.id, GroupId } }]);
});

// The holder of a pass is a user with no login, and no account.
import { createPass, holderOf, refs } from '../../../support/feeds';
import { latchkey } from '../../../support/process';
import { sharedServer } from '../../../support/server';
import { fromNow, HOUR } from '../../../support/wait';

const server = sharedServer();

async function withPass(machine) {
  const { owner, guest: stranger, Mac } = await server.fixture(machine);
  const pass = await createPass(owner, [Mac]);
  return { owner, stranger, Mac, pass, holder: holderOf(server, pass), UserId: pass.userId };
}

test('it learns nothing of other users, not even whether a phone has an account', async () => {
  const { owner, holder, Mac, UserId } = await withPass();
  for (const Phone of [owner.phone, '13000000000']) {
    expect(await holder.outcome('listUserAccess', { UserList: { Phone } })).toBe('insufficient_scope');
    expect(await holder.outcome('checkAccess', { Mac, UserList: { Phone } })).toBe('not_manager');
  }
  expect(await holder.outcome('listUserAccess', { UserList: { UserId } })).toBe('ok');
});

test('managers can check, close out and credit them', async () => {
  const { owner, holder, Mac, UserId } = await withPass({ HourlyRate: 6 });
  const because = async () => (await owner.call('checkAccess', { Mac, UserList: { UserId } })).Access.because;
  expect(await because()).toBe('no_credit');
  expect((await owner.adjust(holder, Mac, 5)).Balance).toBe(5);
  expect(await because()).toBe('record');
  await owner.grant({}, Mac, 5, { UserId, EndTime: fromNow(HOUR) });
  expect(await because()).toBe('revoked');
});

test('managers cannot grant them anything, edit their record, add them to a group or give them a machine', async () => {
  const { owner, holder, Mac, UserId } = await withPass();
  const other = await owner.addMachine();
  const [{ PermissionId }] = await holder.records();
  const outcomes = [
    await owner.tryGrant({}, Mac, 3, { UserId }),
    await owner.tryGrant({}, other, 4, { UserId }),
    await owner.tryUpdate({}, Mac, 2, { UserId }),
    await owner.tryUpdate({}, Mac, undefined, { UserId, PermissionId, Clear: ['EndTime'] }),
    await owner.outcome('addGroupMembers', { GroupId: await owner.group([Mac]), Members: [{ UserId }] }),
    await owner.outcome('transferMachine', { Mac: other, UserList: { UserId } }),
  ];
  expect(outcomes).toEqual(Array(6).fill('pass_holder'));
  await owner.update({}, Mac, 5, { UserId });
  expect(await owner.tryUpdate({}, Mac, 4, { UserId })).toBe('pass_holder');
});

test("only their doors' managers learn their name", async () => {
  const { owner, stranger, UserId, pass } = await withPass();
  const { UserInfo } = await owner.call('getUser', { UserList: { UserId } });
  expect(UserInfo).toMatchObject({ userName: 'Plumber', passId: pass.id, phone: '' });

  const Mac = await stranger.addMachine();
  expect(await stranger.outcome('getUser', { UserList: { UserId } })).toBe('user_not_found');
  expect(await stranger.tryGrant({}, Mac, 5, { UserId })).toBe('pass_holder');
  await stranger.try('revokeAccess', { MacList: refs(Mac), UserList: { UserId } });
  const lists = ['listPeople', 'listMachinePermissions', 'listAuditLog', 'listUserLog', 'listUserAccess'];
  for (const id of lists)
    expect((await stranger.try(id, { MacList: refs('All'), UserList: { UserId } })).text).not.toContain(
      'Plumber',
    );
  expect(await stranger.outcome('getUser', { UserList: { UserId } })).toBe('user_not_found');
});

test('the list of people has them, unless it is of accounts only', async () => {
  const { owner, stranger, Mac, UserId } = await withPass();
  await owner.grant(stranger, Mac, 3);
  const listed = async (body) => (await owner.call('listPeople', body)).People.map(({ User }) => User.id);
  expect(await listed({})).toEqual([stranger.id, UserId]);
  expect(await listed({ AccountsOnly: true })).toEqual([stranger.id]);
});

test('the operator cannot give them a machine either', async () => {
  const { Mac, UserId } = await withPass();
  const { code, stderr } = await latchkey(['machine', 'reassign', Mac, String(UserId)], server.env);
  expect(stderr).toContain('holds a pass');
  expect(code).toBe(1);
});

import { newId, newMac } from '../../support/client';
import { sharedServer } from '../../support/server';
import { fromNow, HOUR } from '../../support/wait';

const server = sharedServer();
const NO = 'insufficient_scope';

async function withKey() {
  const scene = await server.fixture();
  return { ...scene, key: await scene.owner.key('access') };
}

test('it lets users in and out, and the audit log names it', async () => {
  const { owner, guest, Mac, key } = await withKey();
  await key.grant(guest, Mac, 3);
  await (await owner.onWeb()).update(guest, Mac, 4);
  await owner.update(guest, Mac, 5);
  await (await server.user()).accept(await key.invite(Mac));
  expect((await owner.audit(Mac)).slice(2).map(({ action, via, keyName }) => [action, via, keyName])).toEqual(
    [
      ['permission.granted', 'key', 'script'],
      ['permission.changed', 'web', undefined],
      ['permission.changed', 'phone', undefined],
      ['invitation.created', 'key', 'script'],
      ['invitation.accepted', 'phone', undefined],
      ['permission.granted', null, undefined],
    ],
  );
});

test('it neither sees nor changes adminPass, by any route', async () => {
  const { owner, Mac, key } = await withKey();
  const [edit, sameKey] = [{ MachineInfo: { Mac, UserPass: 'new' } }, { 'idempotency-key': newId() }];
  await owner.call('updateMachine', edit, sameKey);
  expect(await key.outcome('updateMachine', edit, sameKey)).toBe('idempotency_key_reused');
  expect((await key.change(Mac, { UserPass: 'newer' })).Machine).toMatchObject({
    adminPass: '',
    userPass: 'newer',
  });
  expect(await key.outcome('updateMachine', { MachineInfo: { Mac, AdminPass: 'mine' } })).toBe(NO);
  const { Rows } = await key.importSheet('Machines', `MAC,Name,Admin passcode\n${Mac},前门,123456`, {
    DryRun: true,
  });
  expect(Rows).toMatchObject([{ status: 'refused', ErrorCode: NO }]);
  expect(await key.passcodes(await key.addMachine({ Mac: newMac() }))).toEqual(['user-secret']);
  expect(await owner.passcodes(Mac)).toEqual(['admin-secret', 'newer']);
});

test('it makes no manager, by any route', async () => {
  const { owner, guest, Mac, key } = await withKey();
  const GroupId = await owner.group([Mac], { Permission: 2 });
  const usersGroup = await owner.group([Mac], { Name: 'Users' });
  await owner.grant(guest, Mac, 3);
  const sheet = await key.importSheet(
    'People',
    `Phone,Door,Level\n${guest.phone},${Mac},2\n13700137001,${Mac},2`,
  );
  const outcomes = [
    await key.tryGrant(guest, Mac, 2),
    await key.tryUpdate(guest, Mac, 1),
    await key.decide(await guest.apply(Mac, { Permission: 2 }), 1),
    await key.outcome('createInvitation', { Invitation: { Mac, Permission: 2 } }),
    await key.outcome('createInvitation', { Invitation: { GroupId } }),
    await key.outcome('createGroup', { Group: { Name: 'Mine', Permission: 2, MacList: { Mac } } }),
    (await key.addMember(GroupId, guest)).ErrorCode,
    (await key.editGroup(usersGroup, { Permission: 2 })).ErrorCode,
    ...sheet.Rows.map(({ ErrorCode }) => ErrorCode),
  ];
  expect(outcomes).toEqual(Array(10).fill(NO));
  expect(await guest.levels(Mac)).toEqual([3]);
});

test("it may shorten or end a manager's access, and neither lengthen nor uncover it", async () => {
  const { owner, guest, Mac, key } = await withKey();
  await owner.grant(guest, Mac, 2, { EndTime: fromNow(9 * HOUR) });
  expect(await key.tryUpdate(guest, Mac, 2, { EndTime: fromNow(10 * HOUR) })).toBe(NO);
  expect(await key.tryUpdate(guest, Mac, 2, { EndTime: fromNow(8 * HOUR) })).toBe('ok');
  await key.grant(guest, Mac, 5);
  const { PermissionId } = (await guest.records(Mac)).at(-1);
  expect(await key.tryUpdate(guest, Mac, undefined, { PermissionId, EndNow: true })).toBe(NO);
  expect(await guest.levels(Mac)).toEqual([5]);
});

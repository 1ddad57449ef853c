import { adminOf } from '../../support/buildings';
import { sharedServer } from '../../support/server';
import { DAY, fromNow } from '../../support/wait';

const server = sharedServer();

const accessOf = async (by, user, more = {}) =>
  (await by.call('listUserAccess', { UserList: { UserId: user.id }, ...more })).Machines;

test('GivenBy finds what a manager gave by a grant, an approval, a link or a longer end', async () => {
  const { owner, Mac } = await server.fixture();
  const deputy = await adminOf(server, owner, [Mac]);
  const [granted, approved, invited, lengthened, shortened] = await Promise.all(
    Array.from({ length: 5 }, () => server.user()),
  );
  await deputy.grant(granted, Mac, 3, { EndTime: fromNow(DAY) });
  await deputy.decide(await approved.apply(Mac), 1);
  await invited.accept(await deputy.invite(Mac));
  for (const [user, days] of [
    [lengthened, 20],
    [shortened, 5],
  ]) {
    await owner.grant(user, Mac, 3, { EndTime: fromNow(10 * DAY) });
    await deputy.update(user, Mac, undefined, { EndTime: fromNow(days * DAY) });
  }
  const holders = async (more) =>
    (
      await owner.call('listMachinePermissions', { MacList: [{ Mac }], GivenBy: deputy.id, ...more })
    ).PermissionDetail.map(({ User }) => User.id);
  expect(await holders()).toEqual([granted.id, approved.id, invited.id, lengthened.id]);
  expect(await holders({ EndingAfter: fromNow(30 * DAY) })).toEqual([approved.id, invited.id]);
});

test('EndNow ends the named record alone, and needs it named', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 4);
  await owner.grant(guest, Mac, 3);
  const [{ Records, Hidden }] = await accessOf(owner, guest);
  expect(Hidden).toMatchObject([{ Permission: 4 }]);
  expect(await owner.tryUpdate(guest, Mac, undefined, { EndNow: true })).toBe('missing_field');
  await owner.update(guest, Mac, undefined, { EndNow: true, PermissionId: Records[0].PermissionId });
  expect(await accessOf(owner, guest)).toMatchObject([
    { Access: { level: 4 }, Hidden: [], Ended: [{ Permission: 3 }] },
  ]);
});

test('a dry run writes nothing, and a record that is ended before its start is not listed as ended', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(DAY) });
  const [{ PermissionId }] = await guest.records();
  const UserPermissionList = { UserId: guest.id, Mac, PermissionId, EndNow: true };
  const audit = await owner.audit(Mac);
  const dry = await owner.call('updatePermission', { UserPermissionList, DryRun: true });
  expect(dry).toMatchObject({ Changed: true, Afterwards: { Records: [] } });
  expect(await owner.audit(Mac)).toEqual(audit);
  expect(await guest.messages('updateUserPermission')).toEqual([]);
  await owner.call('updatePermission', { UserPermissionList });
  expect(await accessOf(owner, guest)).toMatchObject([{ Records: [], Ended: [] }]);
});

test('Allowed parts the machines that the user may use now from the others', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const later = await owner.addMachine();
  await owner.grant(guest, Mac, 3);
  await owner.grant(guest, later, 3, { StartTime: fromNow(DAY) });
  for (const [Allowed, macAddress] of [
    [true, Mac],
    [false, later],
  ])
    expect(await accessOf(guest, guest, { Allowed })).toMatchObject([{ Machine: { macAddress } }]);
});

test('a former owner who is let in and revoked again was revoked by a manager', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const revokedBy = async () => (await owner.call('checkAccess', { Mac })).Access.revokedBy;
  await owner.call('transferMachine', { Mac, UserList: { Phone: guest.phone } });
  expect(await revokedBy()).toBe('transfer');
  await guest.grant(owner, Mac, 3, { EndTime: fromNow(DAY) });
  await guest.call('revokeAccess', { MacList: [{ Mac }], UserList: { UserId: owner.id } });
  expect(await revokedBy()).toBeUndefined();
});

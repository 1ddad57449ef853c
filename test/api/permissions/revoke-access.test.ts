import { newMac } from '../../support/client';
import { sharedServer } from '../../support/server';
import { DAY, fromNow } from '../../support/wait';

const server = sharedServer();

const revoke = (manager, user, ...macs) =>
  manager.try('revokeAccess', { UserList: { UserId: user.id }, MacList: macs.map((Mac) => ({ Mac })) });
const macsOf = ({ Revoked }) => Revoked.map(({ macAddress }) => macAddress).sort();

test('it ends records, applications and invitations, made or held', async () => {
  const { owner, guest: leaver, Mac } = await server.fixture();
  const friend = await server.user();
  await owner.grant(leaver, Mac, 2);
  await owner.grant(leaver, Mac, 3, { StartTime: fromNow(30 * DAY), Additive: true });
  const [made, held, application] = [
    await leaver.invite(Mac),
    await owner.invite(Mac),
    await leaver.apply(Mac),
  ];
  expect(await revoke(owner, leaver, Mac)).toMatchObject({
    Revoked: [{ macAddress: Mac, passcodeChangeDue: true }],
    Skipped: [],
  });
  expect(await leaver.records(Mac)).toMatchObject([{ Permission: 5 }, { Permission: 5 }]);
  expect(await leaver.messages('updateUserPermission')).toMatchObject([{ Mac, Permission: 5 }]);
  expect(await owner.decide(application, 1)).toBe('already_decided');
  expect(await leaver.accept(held)).toBe('invitation_dead');
  await owner.grant(leaver, Mac, 2);
  expect(await friend.accept(made)).toBe('invitation_dead');
});

test("All covers the caller's machines that the user has dealt with, and lists where the caller is too weak", async () => {
  const { owner, guest: leaver, Mac: withRecord } = await server.fixture();
  const manager = await server.user();
  const [appliedFor, asEqual, untouched, unmanaged] = await Promise.all(
    [1, 2, 3, 4].map(() => owner.addMachine()),
  );
  const theirs = await leaver.addMachine();
  for (const Mac of [withRecord, appliedFor, asEqual, untouched]) await owner.grant(manager, Mac, 2);
  await leaver.grant(manager, theirs, 1);
  for (const [Mac, level] of [
    [withRecord, 3],
    [asEqual, 2],
    [unmanaged, 3],
  ])
    await owner.grant(leaver, Mac, level);
  await leaver.apply(appliedFor);

  const answer = await revoke(manager, leaver, 'All');
  expect(macsOf(answer)).toEqual([withRecord, appliedFor].sort());
  expect(answer.Skipped).toEqual(
    [asEqual, theirs].map((Mac) => ({ Mac, MachineName: '前门', ErrorCode: 'target_too_strong' })),
  );
  const active = (await leaver.records()).filter(({ Active }) => Active);
  expect(active.map(({ Machine }) => Machine.macAddress)).toEqual([theirs, asEqual, unmanaged]);
  expect(macsOf(await revoke(manager, leaver, 'All', untouched))).toEqual(
    [withRecord, appliedFor, untouched].sort(),
  );
});

test('a named machine that cannot be done refuses the whole call', async () => {
  const { owner, guest: leaver, Mac } = await server.fixture();
  const [manager, asEqual, unmanaged] = [
    await server.user(),
    await owner.addMachine(),
    await owner.addMachine(),
  ];
  await owner.grant(leaver, Mac, 3);
  await owner.grant(leaver, asEqual, 2);
  for (const each of [Mac, asEqual]) await owner.grant(manager, each, 2);
  for (const [others, ErrorCode] of [
    [[asEqual], 'target_too_strong'],
    [['All', asEqual], 'target_too_strong'],
    [[unmanaged], 'not_manager'],
    [[newMac()], 'machine_not_found'],
  ])
    expect(await revoke(manager, leaver, Mac, ...others)).toMatchObject({ ErrorCode });
  expect(await revoke(manager, leaver)).toMatchObject({ ErrorCode: 'invalid_field', Field: 'MacList' });
  expect(await revoke(manager, manager, 'All')).toMatchObject({ ErrorCode: 'own_access' });
  expect(await leaver.passcodes(Mac)).toEqual(['user-secret']);
});

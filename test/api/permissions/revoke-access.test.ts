import { newMac, newPhone } from '../../support/client';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow, sleep } from '../../support/wait';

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

describe('beside a change that gives the user another door', () => {
  const importInto = (owner, tenant, group) =>
    owner.importSheet('People', `Phone,Group\n${tenant.phone},${group}`);

  test.each([
    ['an acceptance', ({ tenant, invitation }) => tenant.accept(invitation)],
    ['an import', ({ owner, tenant, name }) => importInto(owner, tenant, name)],
  ])('%s leaves nothing', async (_, give) => {
    const [owner, deputy, tenant] = await atOnce(3, () => server.user());
    for (let round = 0; round < 15; round++) {
      const doors = [await owner.addMachine(), await owner.addMachine()];
      for (const Mac of doors) await owner.grant(deputy, Mac, 1);
      await owner.grant(tenant, doors[0], 4);
      const name = `Group ${round}`;
      const GroupId = await owner.group(doors, { Name: name });
      const { Invitation: invitation } = await owner.call('createInvitation', { Invitation: { GroupId } });
      const [, answer] = await Promise.all([
        give({ owner, tenant, invitation, name }),
        sleep(round).then(() => revoke(deputy, tenant, 'All')),
      ]);
      expect(answer.Status).toBe('Success');
      expect(await tenant.levels(...doors)).toEqual([5, 5]);
      expect(await owner.members(GroupId)).toEqual([]);
    }
  });
});

test("it ends the part of another manager's imported invitation that is for the caller's doors", async () => {
  const { owner, guest: neighbour, Mac } = await server.fixture();
  const shed = await neighbour.addMachine();
  const caretaker = await server.user();
  await owner.grant(caretaker, Mac, 2);
  await neighbour.grant(caretaker, shed, 2);
  const Phone = newPhone();
  const file = `Phone,MAC\n${Phone},${Mac};${shed}`;
  const [row] = (await caretaker.importSheet('People', file)).Rows;
  const tenant = await server.user({ Phone });

  expect(macsOf(await revoke(owner, tenant, 'All'))).toEqual([Mac]);

  expect((await caretaker.importSheet('People', file)).Rows).toMatchObject([{ ErrorCode: 'user_revoked' }]);
  expect(await tenant.accept(row)).toBe('ok');
  expect(await tenant.levels(Mac, shed)).toEqual([5, 3]);
});

test.each([
  ['alone', () => ''],
  ['beside a phone', newPhone],
])('an imported code for an address %s is revoked, also for a second account', async (_, phone) => {
  const { owner, guest: secondAccount, Mac } = await server.fixture();
  const caretaker = await server.user();
  await owner.grant(caretaker, Mac, 2);
  await caretaker.group([Mac]);
  const Email = `${newPhone()}@example.com`;
  const [row] = (await caretaker.importSheet('People', `Phone,Email,Group\n${phone()},${Email},Stairway B`))
    .Rows;
  await revoke(owner, await server.user({ RegisterType: 1, Email }), 'All');
  expect((await secondAccount.try('acceptInvitation', { Code: row.code })).Cause).toBe('invitation_revoked');
});

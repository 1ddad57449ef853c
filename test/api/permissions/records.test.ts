import { newMac, newPhone, tally } from '../../support/client';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

const levels = async (user, Mac) => (await user.records(Mac)).map(({ Permission }) => Permission);
const TOMORROW = { StartTime: fromNow(DAY), EndTime: fromNow(DAY + HOUR) };

describe('granting and editing', () => {
  test('a retry adds nothing, but a different grant does', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await atOnce(5, () => owner.grant(guest, Mac, 3, { Money: 1 }));
    await owner.grant(guest, Mac, 3, { Money: 2 });
    expect(await guest.records()).toMatchObject([
      { Money: 1, Active: false },
      { Money: 2, Active: true },
    ]);
    expect(await guest.messages('addUserPermission')).toHaveLength(2);
  });

  test("the app's grant after an approval adds no record, and is still pushed", async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.decide(await guest.apply(Mac, { Money: 5 }), 1);
    await owner.grant(guest, Mac, 3, { Money: 5 });
    expect(await levels(guest, Mac)).toEqual([3]);
    expect((await guest.messages('addUserPermission')).length).toBe(1);
    await owner.update(guest, Mac, 5);
    await owner.grant(guest, Mac, 3, { Money: 5 });
    expect(await levels(guest, Mac)).toEqual([5, 3]);
  });

  test('the answer says whether anything changed, and has the records as they now stand', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const target = { Phone: guest.phone, Mac };
    const grant = () => owner.call('grantPermission', { UserList: { ...target, Permission: 3 } });
    const revoke = () => owner.call('updatePermission', { UserPermissionList: { ...target, Permission: 5 } });
    const granted = await grant();
    const [{ PermissionId }] = await guest.records();
    expect(granted).toMatchObject({ Changed: true, PermissionDetail: [{ PermissionId, Active: true }] });
    expect(await grant()).toEqual({ ...granted, Changed: false });
    const revoked = await revoke();
    expect(revoked).toMatchObject({
      Changed: true,
      PermissionDetail: [{ Permission: 5, Machine: { passcodeChangeDue: true } }],
    });
    expect(await revoke()).toEqual({ ...revoked, Changed: false });
  });

  test('weakening reaches older records, and strengthening does not', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 2);
    await owner.grant(guest, Mac, 4, { Money: 1 });
    await owner.grant(guest, Mac, 3, TOMORROW);
    for (const [level, expected] of [
      [3, [2, 4, 3]],
      [4, [4, 4, 4]],
      [2, [4, 4, 2]],
      [6, [6, 6, 6]],
    ]) {
      await owner.update(guest, Mac, level);
      expect(await levels(guest, Mac)).toEqual(expected);
    }
  });

  test('setting 5 is complete even if the newest record was 5 already', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3);
    await owner.grant(guest, Mac, 5, TOMORROW);
    expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
    await owner.update(guest, Mac, 5);
    expect(await levels(guest, Mac)).toEqual([5, 5]);
    expect(await guest.passcodes(Mac)).toEqual([]);
  });

  test("a PermissionId edits that record alone, and must be that user's", async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3);
    await owner.grant(guest, Mac, 3, TOMORROW);
    await owner.update(guest, Mac, 5, { PermissionId: (await guest.records())[1].PermissionId });
    expect(await levels(guest, Mac)).toEqual([3, 5]);
    expect(
      await owner.tryUpdate(guest, Mac, 5, { PermissionId: (await owner.records())[0].PermissionId }),
    ).toBe('no_record');
  });

  test('only Clear opens a bound', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3, { ...TOMORROW, Money: 2 });
    await owner.update(guest, Mac, null, { StartTime: '', EndTime: null, Money: null });
    expect(await guest.records()).toMatchObject([
      { Permission: 3, Money: 2, StartsAt: TOMORROW.StartTime, EndsAt: TOMORROW.EndTime },
    ]);
    expect(await owner.tryUpdate(guest, Mac, 3, { EndTime: TOMORROW.StartTime })).toBe('invalid_field');
    expect(await owner.tryUpdate(guest, Mac, 3, { EndTime: fromNow(2 * DAY), Clear: ['EndTime'] })).toBe(
      'invalid_field',
    );
    await owner.update(guest, Mac, 3, { Clear: ['EndTime'] });
    expect(await guest.records()).toMatchObject([
      { StartsAt: TOMORROW.StartTime, EndsAt: null, EndTime: null },
    ]);
  });

  test('the user passcode comes ahead of a window, but not ahead of one that is overlaid', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 2, { StartTime: fromNow(40 * MINUTE) });
    expect(await guest.passcodes(Mac)).toEqual([]);
    await owner.update(guest, Mac, 2, { StartTime: fromNow(20 * MINUTE) });
    expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
    await owner.grant(guest, Mac, 5);
    expect(await guest.passcodes(Mac)).toEqual([]);
  });

  test('it comes ahead of a window only if its schedule is open then, and never ahead of the end of a closure', async () => {
    const { owner, guest, Mac } = await server.fixture({ TimeZone: 'UTC' });
    const [StartTime, later, muchLater] = [10, 20, 25].map((minutes) => fromNow(minutes * MINUTE));
    const between = (from, to) => [
      { Days: [1, 2, 3, 4, 5, 6, 7], From: from.slice(11, 16), To: to.slice(11, 16) },
    ];
    await owner.grant(guest, Mac, 3);
    await owner.grant(guest, Mac, 5, { EndTime: muchLater });
    await owner.grant(guest, Mac, 3, { StartTime, Schedule: between(later, muchLater) });
    expect(await guest.passcodes(Mac)).toEqual([]);
    await owner.update(guest, Mac, 3, { Schedule: between(StartTime, later) });
    expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
  });
});

describe('what a manager may change', () => {
  async function withManager(level, window = {}) {
    const fixture = await server.fixture();
    const manager = await server.user();
    await fixture.owner.grant(manager, fixture.Mac, level, window);
    return { ...fixture, manager };
  }

  test('nobody changes themselves or the owner, or gives level 0', async () => {
    const { owner, guest, manager, Mac } = await withManager(1);
    expect(await owner.tryGrant(owner, Mac, 5)).toBe('own_access');
    expect(await manager.tryUpdate(manager, Mac, 2)).toBe('own_access');
    expect(await manager.decide(await manager.apply(Mac), 1)).toBe('own_access');
    expect(await manager.tryGrant(owner, Mac, 5)).toBe('target_too_strong');
    expect(await manager.decide(await owner.apply(Mac), 1)).toBe('target_too_strong');
    expect(await owner.tryGrant(guest, Mac, 0)).toBe('level_too_strong');
    expect(await manager.tryGrant(guest, Mac, 1)).toBe('level_too_strong');
    expect(await manager.decide(await guest.apply(Mac, { Permission: 1 }), 1)).toBe('level_too_strong');
    await manager.grant(guest, Mac, 2);
  });

  test("a peer's future record protects them, and an ended one does not but cannot be revived", async () => {
    const { owner, guest, manager, Mac } = await withManager(2);
    await owner.grant(guest, Mac, 2, TOMORROW);
    expect(await manager.tryGrant(guest, Mac, 5)).toBe('target_too_strong');
    await owner.update(guest, Mac, 2, { StartTime: fromNow(-DAY), EndTime: fromNow(-HOUR) });
    expect(await manager.tryUpdate(guest, Mac, null, { Clear: ['EndTime'] })).toBe('level_too_strong');
    await manager.grant(guest, Mac, 3);
  });

  test('one whose own record ends gives nothing beyond it, and takes anything away', async () => {
    const EndTime = fromNow(2 * HOUR);
    const { owner, guest, manager, Mac } = await withManager(2, { EndTime });
    expect(await manager.tryGrant(guest, Mac, 3)).toBe('beyond_own_access');
    expect(await manager.decide(await guest.apply(Mac), 1)).toBe('beyond_own_access');
    expect(await manager.outcome('createInvitation', { Invitation: { Mac, Permission: 4 } })).toBe(
      'beyond_own_access',
    );
    await manager.grant(guest, Mac, 3, { EndTime });
    expect(await manager.tryUpdate(guest, Mac, 3, { Clear: ['EndTime'] })).toBe('beyond_own_access');

    await owner.grant(guest, Mac, 3, { MaxUses: 2 });
    expect(await manager.tryUpdate(guest, Mac, 3, { MaxUses: 3 })).toBe('beyond_own_access');
    await manager.update(guest, Mac, 4, { Money: 3 });
    expect(await manager.tryUpdate(guest, Mac, 3)).toBe('beyond_own_access');
    await manager.grant(guest, Mac, 5);
    // Shortening the block would let the record beneath it through again.
    expect(await manager.tryUpdate(guest, Mac, null, { EndTime })).toBe('beyond_own_access');
  });

  test('a suspension that lies ahead is an end too', async () => {
    const { owner, guest, manager, Mac } = await withManager(2);
    await owner.grant(manager, Mac, 5, { StartTime: fromNow(HOUR) });
    expect(await manager.tryGrant(guest, Mac, 3)).toBe('beyond_own_access');
  });
});

describe('who sees a phone', () => {
  const phoneSeenBy = async (viewer, { id }) =>
    (await viewer.call('getUser', { UserList: { UserId: id } })).UserInfo.phone;

  test('a grant or a transfer by id reveals it in no answer', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const accomplice = await server.user();
    await owner.grant(accomplice, Mac, 2);
    await owner.grant({}, Mac, 3, { UserId: guest.id });
    await owner.update({}, Mac, 4, { UserId: guest.id });
    await owner.call('transferMachine', { Mac, UserList: { UserId: guest.id } });
    for (const id of ['listMachinePermissions', 'listAuditLog', 'listMessages']) {
      expect((await accomplice.call(id, { MacList: [{ Mac }] })).text).not.toContain(guest.phone);
    }
    expect(await phoneSeenBy(accomplice, guest)).toBe('');
    expect(await phoneSeenBy(accomplice, owner)).toEqual(owner.phone);
  });

  test.each([
    ['applying', ({ guest, Mac }) => guest.apply(Mac)],
    ['reporting', ({ guest, Mac }) => guest.report(Mac)],
    ['accepting an invitation', async ({ owner, guest, Mac }) => guest.accept(await owner.invite(Mac))],
    ['a grant by phone', ({ owner, guest, Mac }) => owner.grant(guest, Mac, 3)],
  ])('%s reveals it to the managers while the machine exists', async (_, act) => {
    const fixture = await server.fixture();
    const { owner, guest, Mac } = fixture;
    await owner.grant({}, Mac, 3, { UserId: guest.id });
    expect(await phoneSeenBy(owner, guest)).toBe('');
    await act(fixture);
    expect(await phoneSeenBy(owner, guest)).toEqual(guest.phone);
    expect(await phoneSeenBy(guest, owner)).toBe('');
    await owner.call('deleteMachines', { Machines: [{ Mac }] });
    expect(await phoneSeenBy(owner, guest)).toBe('');
  });

  test('a search by phone gives it back, and a push token goes only to its owner', async () => {
    const { owner, guest } = await server.fixture();
    const find = async (UserList) => (await owner.call('getUser', { UserList })).UserInfo;
    expect(await find({ Phone: guest.phone })).toMatchObject({
      id: guest.id,
      phone: guest.phone,
      pushToken: '',
      token: null,
    });
    expect(await find({ Phone: newPhone(), UserId: guest.id })).toMatchObject({ id: guest.id, phone: '' });
    expect(await find({ UserId: owner.id })).toMatchObject({
      phone: owner.phone,
      pushToken: owner.cid,
      token: null,
    });
  });
});

describe('at the same moment', () => {
  test('one of many gets a phone, and one gets a MAC', async () => {
    const Phone = newPhone();
    expect(
      tally(await atOnce(6, () => server.outcome('register', { UserName: 'a', Password: '1', Phone }))),
    ).toEqual({ ok: 1, phone_taken: 5 });
    const [users, Machines] = [await atOnce(6, () => server.user()), { Mac: newMac(), MachineName: 'm' }];
    expect(tally(await Promise.all(users.map((user) => user.outcome('addMachine', { Machines }))))).toEqual({
      ok: 1,
      machine_exists: 5,
    });
  });

  test('a manager who is being revoked grants either before that or not at all', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const manager = await server.user();
    await owner.grant(manager, Mac, 2);
    const [outcomes] = await Promise.all([
      atOnce(8, (Money) => manager.tryGrant(guest, Mac, 3, { Money })),
      owner.update(manager, Mac, 5),
    ]);
    const audit = await owner.audit(Mac);
    expect(audit.at(-1)).toMatchObject({ action: 'permission.changed', User: { id: manager.id } });
    expect(audit.filter(({ Actor }) => Actor.id === manager.id)).toHaveLength(tally(outcomes).ok ?? 0);
  });
});

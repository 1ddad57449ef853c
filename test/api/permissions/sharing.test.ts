import { tally } from '../../support/client';
import { startServer } from '../../support/server';
import { atOnce, DAY, fromNow, HOUR, sleepUntil } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer();
});

/** Reports a use at each wall-clock time, and returns whether each was authorized. */
async function authorizedAt({ owner, guest, Mac }, times) {
  for (const OccurredAt of times) await guest.report(Mac, 'Use', { OccurredAt });
  return (await owner.log(Mac)).slice(-times.length).map(({ authorized }) => authorized);
}

describe('schedules', () => {
  const daysSinceFriday = (new Date().getUTCDay() + 2) % 7;
  const [friday, saturday] = [0, 1].map((offset) =>
    fromNow((offset - daysSinceFriday - 7) * DAY).slice(0, 10),
  );

  test('a range over midnight ends the next day', async () => {
    const fixture = await server.fixture();
    await fixture.owner.grant(fixture.guest, fixture.Mac, 3, {
      Schedule: [{ Days: [5], From: '22:00', To: '6:00' }],
    });
    const times = [
      `${friday} 05:00`,
      `${friday} 21:59`,
      `${friday} 22:00`,
      `${saturday} 05:59`,
      `${saturday} 06:00`,
      `${saturday} 23:00`,
    ];
    expect(await authorizedAt(fixture, times)).toEqual([false, false, true, true, false, false]);
  });

  test("two ranges on one day follow the machine's clock, and outside them an older record is in force", async () => {
    const fixture = await server.fixture({ TimeZone: 'Pacific/Honolulu' });
    const { owner, guest, Mac } = fixture;
    const Schedule = [
      { Days: [5], From: '08:00', To: '10:00' },
      { Days: [5], From: '14:00', To: '16:00' },
    ];
    await owner.grant(guest, Mac, 4, { EndTime: `${friday} 08:00` });
    await owner.decide(await guest.apply(Mac, { Schedule }), 1);
    const times = [
      ...['07:00', '09:00', '12:00', '15:59', '16:00'].map((clock) => `${friday} ${clock}`),
      `${friday}T09:00Z`,
      `${friday}T22:00Z`,
    ];
    expect(await authorizedAt(fixture, times)).toEqual([true, true, false, true, false, true, false]);
    expect((await guest.call('listMyApplications')).Applyings).toMatchObject([
      { schedule: Schedule, maxUses: null },
    ]);
    expect((await guest.records())[1].Schedule).toEqual(Schedule);
  });

  test('terms never stand in the way of a revocation, survive it, and go only with Clear', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const terms = { Schedule: [{ Days: [1], From: '09:00', To: '10:00' }], MaxUses: 3 };
    await owner.grant(guest, Mac, 3, terms);
    expect(await owner.tryUpdate(guest, Mac, 2)).toBe('invalid_field');
    await owner.update(guest, Mac, 5);
    await owner.update(guest, Mac, 3);
    expect((await guest.messages('updateUserPermission')).at(-1)).toMatchObject(terms);
    await owner.update(guest, Mac, 2, { Clear: ['Schedule', 'maxuses'] });
    expect(await guest.records()).toMatchObject([
      { Schedule: null, MaxUses: null, UsesLeft: null, Active: true },
    ]);
  });
});

describe('use counts', () => {
  test('with MaxUses 2, exactly two of ten simultaneous uses are authorized', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3, { MaxUses: 2 });
    const key = await guest.key('write');
    await atOnce(10, (index) => (index % 2 ? key : guest).report(Mac));
    expect(tally((await owner.log(Mac)).map(({ authorized }) => authorized))).toEqual({ true: 2, false: 8 });
  });

  test('a used-up record stays in force over an older one, and its last use may still be stopped, once', async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3);
    await owner.grant(guest, Mac, 4, { MaxUses: 1 });
    for (const action of ['Use', 'Stop', 'Stop', 'Use', 'Stop']) await guest.report(Mac, action);
    expect((await owner.log(Mac)).map(({ authorized }) => authorized)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(await guest.records()).toMatchObject([
      { Active: false },
      { Active: false, UsesLeft: 0, Machine: { userPass: '' } },
    ]);
    await owner.update(guest, Mac, null, { MaxUses: 3 });
    expect((await guest.records())[1]).toMatchObject({ Active: true, UsesLeft: 2 });
  });
});

describe('invitations', () => {
  test('one admits someone who had no account, once, on its terms', async () => {
    const { owner, Mac } = await server.fixture();
    const { code, ...invitation } = await owner.invite(Mac, {
      MaxUses: 2,
      Money: 3,
      MaxAccepts: 2,
      EndTime: '2040-1-1 8:00',
    });
    expect(Date.parse(invitation.expiresAt) - Date.parse(invitation.createdAt)).toBe(7 * DAY);
    const guest = await server.user();
    const { PermissionDetail } = await guest.call('acceptInvitation', { Code: code });
    expect(PermissionDetail).toMatchObject([
      {
        Permission: 4,
        UsesLeft: 2,
        Money: 3,
        EndsAt: '2040-01-01T00:00:00.000Z',
        Machine: { userPass: 'user-secret' },
      },
    ]);
    expect((await guest.call('acceptInvitation', { Code: code })).PermissionDetail).toEqual(PermissionDetail);
    expect(await guest.records()).toEqual(PermissionDetail);
    expect((await owner.call('listInvitations', { MacList: [{ Mac }] })).Invitations).toEqual([
      { ...invitation, accepts: 1 },
    ]);
  });

  test('one admits one of ten simultaneous takers', async () => {
    const { owner, Mac } = await server.fixture();
    const [invitation, takers] = await Promise.all([owner.invite(Mac), atOnce(10, () => server.user())]);
    expect(tally(await Promise.all(takers.map((taker) => taker.accept(invitation))))).toEqual({
      ok: 1,
      invitation_dead: 9,
    });
  });

  test('it is dead when revoked, expired, its creator’s own, or its creator is revoked', async () => {
    const { owner, guest, Mac } = await server.fixture();
    const manager = await server.user();
    await owner.grant(manager, Mac, 2);
    expect(await manager.outcome('createInvitation', { Invitation: { Mac, Permission: 2 } })).toBe(
      'level_too_strong',
    );
    const [revoked, orphaned, expiring] = [
      await owner.invite(Mac),
      await manager.invite(Mac),
      await owner.invite(Mac, { ExpiresAt: fromNow(3000) }),
    ];
    expect([await manager.accept(orphaned), await owner.accept(orphaned)]).toEqual([
      'invitation_dead',
      'invitation_dead',
    ]);
    await owner.call('revokeInvitation', { InvitationId: revoked.id });
    await owner.update(manager, Mac, 3);
    await sleepUntil(expiring.expiresAt);
    for (const invitation of [revoked, orphaned, expiring])
      expect(await guest.accept(invitation)).toBe('invitation_dead');
    expect([await guest.accept({ code: 'guess' }), await guest.records()]).toEqual([
      'invitation_not_found',
      [],
    ]);
  });

  test.each(['grant', 'update'])('revoking again by %s also ends an invitation made since', async (route) => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 5);
    const invitation = await owner.invite(Mac);
    await owner[route](guest, Mac, 5);
    expect(await guest.accept(invitation)).toBe('invitation_dead');
  });

  test.each([
    ['an edit to level 5', ({ owner, guest, Mac }) => owner.update(guest, Mac, 5)],
    ['a grant of level 5', ({ owner, guest, Mac }) => owner.grant(guest, Mac, 5)],
    [
      'an earlier end',
      ({ owner, guest, Mac }) => owner.update(guest, Mac, null, { EndTime: fromNow(-HOUR) }),
    ],
  ])('after %s, only a newer invitation lets the user back', async (_, revoke) => {
    const fixture = await server.fixture();
    const { owner, guest, Mac } = fixture;
    const [accepted, older] = [await owner.invite(Mac, { MaxAccepts: 5 }), await owner.invite(Mac)];
    await guest.accept(accepted);
    await revoke(fixture);
    expect([await guest.accept(accepted), await guest.accept(older), await guest.passcodes(Mac)]).toEqual([
      'ok',
      'invitation_dead',
      [],
    ]);
    expect([await guest.accept(await owner.invite(Mac)), await guest.passcodes(Mac)]).toEqual([
      'ok',
      ['user-secret'],
    ]);
  });
});

test.each([
  [undefined, ['user-secret']],
  [false, []],
])(
  'a transfer with KeepUsers %s drops the old owner, and leaves a tenant %j',
  async (KeepUsers, tenantsPasscodes) => {
    const { owner, guest: buyer, Mac } = await server.fixture();
    const tenant = await server.user();
    await owner.grant(tenant, Mac, 3);
    await owner.grant(buyer, Mac, 5);
    const invitation = await owner.invite(Mac);
    expect(await owner.outcome('transferMachine', { Mac, UserList: { UserId: owner.id } })).toBe(
      'own_access',
    );
    await owner.call('transferMachine', { Mac, UserList: { Phone: buyer.phone }, KeepUsers });

    expect(await owner.records()).toMatchObject([
      { Permission: 5, Machine: { adminPass: '', userPass: '' } },
    ]);
    expect((await buyer.records())[1]).toMatchObject({
      Permission: 1,
      Active: true,
      Machine: { adminPass: 'admin-secret', passcodeChangeDue: true },
    });
    expect([await tenant.passcodes(Mac), await tenant.accept(invitation)]).toEqual([
      tenantsPasscodes,
      'invitation_dead',
    ]);
    expect([
      (await buyer.messages('passcodeChangeDue')).length,
      (await owner.messages('passcodeChangeDue')).length,
    ]).toEqual([1, 0]);
    expect([
      await owner.outcome('deleteMachines', { Machines: [{ Mac }] }),
      await buyer.tryGrant(owner, Mac, 3),
    ]).toEqual(['not_owner', 'ok']);
  },
);

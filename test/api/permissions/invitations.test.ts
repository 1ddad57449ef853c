import { tally } from '../../support/client';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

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
      { ...invitation, accepts: 1, AcceptedBy: [expect.objectContaining({ id: guest.id })] },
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
    expect(await guest.accept(accepted)).toBe('ok');
    expect(await guest.accept(older)).toBe('invitation_dead');
    expect(await guest.passcodes(Mac)).toEqual([]);
    expect(await guest.accept(await owner.invite(Mac))).toBe('ok');
    expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
  });
});

describe("an administrator's invitation", () => {
  /** Moves all that has happened on the machine a day into the past. */
  async function passADay({ id }) {
    const earlier = (...columns) => columns.map((column) => `${column} = ${column} - ${DAY}`).join(', ');
    await server.sql(
      `UPDATE permission_records SET ${earlier('startsAt', 'endsAt')} WHERE machineId = ?`,
      id,
    );
    await server.sql(
      `UPDATE invitations SET ${earlier('createdAt', 'endsAt', 'accessEndsAt', 'lapsesAt')} WHERE machineId = ?`,
      id,
    );
  }

  test.each([
    [
      'dies when they are revoked and restored',
      'invitation_dead',
      async ({ owner, manager, Mac }) => {
        await owner.update(manager, Mac, 5);
        await owner.update(manager, Mac, 2);
      },
    ],
    [
      'dies when their access is cut shorter than it, and restored',
      'invitation_dead',
      async ({ owner, manager, Mac }) => {
        await owner.update(manager, Mac, 2, { EndTime: fromNow(MINUTE) });
        await owner.update(manager, Mac, 2, { Clear: ['EndTime'] });
      },
    ],
    [
      'dies when their access runs out and is granted again',
      'invitation_dead',
      async ({ owner, manager, Mac }) => {
        await owner.update(manager, Mac, 2, { EndTime: fromNow(2 * HOUR) });
        await passADay(await owner.machine(Mac));
        await owner.update(manager, Mac, 2, { Clear: ['EndTime'] });
      },
    ],
    [
      'dies in a suspension that passes by itself',
      'invitation_dead',
      async ({ owner, manager, Mac }) => {
        await owner.grant(manager, Mac, 5, { StartTime: fromNow(2 * HOUR), EndTime: fromNow(3 * HOUR) });
        await passADay(await owner.machine(Mac));
      },
    ],
    ['outlives their promotion', 'ok', ({ owner, manager, Mac }) => owner.update(manager, Mac, 1)],
    [
      'outlives their becoming the owner',
      'ok',
      ({ owner, manager, Mac }) => owner.call('transferMachine', { Mac, UserList: { UserId: manager.id } }),
    ],
  ])('%s', async (_, expected, meanwhile) => {
    const { owner, guest, Mac } = await server.fixture();
    const manager = await server.user();
    await owner.grant(manager, Mac, 2, { Money: 1 });
    const invitation = await manager.invite(Mac, { EndTime: fromNow(HOUR), Money: 5 });
    await meanwhile({ owner, manager, Mac });
    expect(await guest.accept(invitation)).toBe(expected);
  });

  test('dies in a suspension between the last range of its schedule and its end', async () => {
    const { owner, guest, Mac } = await server.fixture({ TimeZone: 'UTC' });
    const manager = await server.user();
    await owner.grant(manager, Mac, 2);
    const Schedule = [
      { Days: [new Date(Date.now() + 3 * DAY).getUTCDay() || 7], From: '09:00', To: '10:00' },
    ];
    const invitation = await manager.invite(Mac, { EndTime: fromNow(4 * HOUR), Schedule, Money: 5 });
    await owner.grant(manager, Mac, 5, { StartTime: fromNow(2 * HOUR), EndTime: fromNow(3 * HOUR) });
    await passADay(await owner.machine(Mac));
    expect(await guest.accept(invitation)).toBe('invitation_dead');
  });
});

import { tally } from '../../support/client';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow, HOUR } from '../../support/wait';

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

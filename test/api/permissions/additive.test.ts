import { sharedServer } from '../../support/server';
import { DAY, fromNow } from '../../support/wait';

const server = sharedServer();

const TOMORROW = { StartTime: fromNow(DAY), EndTime: fromNow(2 * DAY) };

test('a resident who accepts a one-use link is still a resident, and spends no use of it', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await guest.accept(await owner.invite(Mac, { MaxUses: 1 }));
  for (const action of ['Use', 'Stop', 'Use']) await guest.report(Mac, action);
  expect(await guest.records()).toMatchObject([
    { Additive: false, Active: true, Machine: { userPass: 'user-secret' } },
    { Additive: true, Active: false, UsesLeft: 1 },
  ]);
});

test('a stronger additive record is used first, and then gives way to what lies beneath', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 4, { MaxUses: 1 });
  await owner.grant(guest, Mac, 3, { MaxUses: 1, Additive: true });
  await guest.report(Mac);
  expect(await guest.records()).toMatchObject([{ Active: true, UsesLeft: 1 }, { UsesLeft: 0 }]);
});

test('a newer ordinary record hides an additive one', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 2, { Additive: true });
  await owner.grant(guest, Mac, 5);
  expect(await guest.passcodes(Mac)).toEqual([]);
});

test('a grant is a retry only if it is as additive as the newest record', async () => {
  const { owner, guest, Mac } = await server.fixture();
  for (const Additive of [true, true, false, undefined]) await owner.grant(guest, Mac, 3, { Additive });
  expect(await guest.records()).toMatchObject([{ Additive: true }, { Additive: false }]);
});

test.each([5, 6])('level %i cannot be additive, since it would revoke nothing', async (level) => {
  const { owner, guest, Mac } = await server.fixture();
  expect(await owner.tryGrant(guest, Mac, level, { Additive: true })).toBe('invalid_field');
});

test('an administrator who is promoted for a day by a link can still grant for good', async () => {
  const { owner, guest: manager, Mac } = await server.fixture();
  await owner.grant(manager, Mac, 2);
  await manager.accept(await owner.invite(Mac, { Permission: 1, EndTime: TOMORROW.StartTime }));
  const tenant = await server.user();
  expect(await manager.tryGrant(tenant, Mac, 2)).toBe('beyond_own_access');
  expect(await manager.tryGrant(tenant, Mac, 3)).toBe('ok');
});

test.each([
  ['a weaker grant', 4, {}, 'invitation_dead'],
  ['a grant of fewer uses', 3, { MaxUses: 1 }, 'invitation_dead'],
  ['a closure ahead', 5, TOMORROW, 'invitation_dead'],
  ['a closure that is over', 5, { EndTime: fromNow(-DAY) }, 'ok'],
  ['a stronger grant', 2, TOMORROW, 'ok'],
  ['an additive grant', 4, { MaxUses: 1, Additive: true }, 'ok'],
])('an older invitation after %s', async (_, level, terms, expected) => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const invitation = await owner.invite(Mac, { Permission: 3 });
  await owner.grant(guest, Mac, level, terms);
  expect(await guest.accept(invitation)).toBe(expected);
});

test('someone with as many overlapping invitations as the limit allows can be revoked, and let in again', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const Schedule = [{ Days: [1, 2, 3, 4, 5, 6, 7], From: '08:00', To: '18:00' }];
  const terms = (n) => ({ Schedule, EndTime: fromNow((n + 2) * DAY) });
  for (let n = 0; n < 52; n++) expect(await guest.accept(await owner.invite(Mac, terms(n)))).toBe('ok');
  expect(
    await guest.try('acceptInvitation', { Code: (await owner.invite(Mac, terms(52))).code }),
  ).toMatchObject({
    ErrorCode: 'invitation_dead',
    Msg: expect.stringContaining('Schedule'),
  });
  expect(await owner.tryGrant(guest, Mac, 4, terms(53))).toBe('too_many_records');

  expect(await owner.tryUpdate(guest, Mac, 5, { Clear: ['StartTime', 'EndTime'] })).toBe('ok');

  expect([await guest.levels(Mac), await guest.passcodes(Mac)]).toEqual([[5], []]);
  expect(await owner.tryGrant(guest, Mac, 3, { EndTime: fromNow(DAY) })).toBe('ok');
});

// What changes when time simply passes.
import { PASSWORD } from '../../support/client';
import { rented } from '../../support/rented';
import { startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { eventually, fromNow, HOUR, sleep, sleepUntil } from '../../support/wait';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, PASSCODE_LEAD_MINUTES: '30' });
});

const isDue = async (user, Mac) => (await user.machine(Mac)).passcodeChangeDue;

test('it turns due, with one push, when a window simply runs out and nobody makes a request', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const second = await server.sibling(['worker']);
  await owner.grant(guest, Mac, 3, { EndTime: fromNow(4000) });
  expect(await isDue(owner, Mac)).toBe(false);
  expect(await getui.next(owner.cid, 'passcodeChangeDue')).toMatchObject({ Mac });
  // Long enough for both workers to look again.
  await sleep(2500);
  expect(getui.sentTo(owner.cid, 'passcodeChangeDue')).toHaveLength(1);
  expect(await isDue(owner, Mac)).toBe(true);
  expect(await isDue(guest, Mac)).toBe(false);
  expect((await guest.messages('passcodeChangeDue')).length).toBe(0);
  await second.stop();
});

test('a passcode that is changed during a window is due again when the window ends, even without a worker', async () => {
  const alone = await startServer({}, ['serve', '--no-worker']);
  const { owner, guest, Mac } = await alone.fixture();
  const EndTime = fromNow(4000);
  await owner.grant(guest, Mac, 3, { EndTime });
  await owner.change(Mac, { UserPass: 'second' });
  await sleepUntil(EndTime);
  expect(await isDue(owner, Mac)).toBe(true);
});

test('a running use is charged when it reaches its limit, with no request, and the owner is told that credit is gone', async () => {
  const { owner, guest, Mac, balance } = await rented(server, { HourlyRate: 12 });
  const limit = fromNow(4000);
  await guest.report(Mac, 'Use', { OccurredAt: new Date(Date.parse(limit) - HOUR).toISOString() });
  expect(await balance()).toBe(10);
  expect(await guest.usage()).toMatchObject([{ endedAt: null, endedBy: null, cost: 0 }]);
  expect(await guest.passcodes(Mac)).toMatchObject(['user-secret']);
  await sleepUntil(limit);
  expect(await balance()).toBe(-2);
  expect(await guest.usage()).toMatchObject([{ endedAt: limit, endedBy: 'limit' }]);
  expect(await guest.passcodes(Mac)).toEqual([]);
  expect((await owner.machine(Mac)).passcodeChangeDue).toBe(true);
});

test('a key outlives logins and logouts, and ends when it is revoked or expires', async () => {
  const { owner, guest } = await server.fixture();
  const body = { Password: PASSWORD, Name: 'cron', Scope: 'read' };
  expect(await owner.outcome('createApiKey', { ...body, Password: 'wrong' })).toBe('wrong_password');
  expect(await owner.outcome('createApiKey', { ...body, ExpiresAt: fromNow(-1) })).toBe('invalid_field');
  const { key: Token, ...shown } = (await owner.call('createApiKey', body)).ApiKey;
  expect((await owner.call('listApiKeys')).ApiKeys).toEqual([{ ...shown, lastUsedAt: null }]);
  await owner.call('logout');
  const session = owner.with({
    token: (await server.call('login', { Phone: owner.phone, Password: PASSWORD })).User.token,
  });
  const use = () => server.outcome('listMessages', { Token, UserId: owner.id });
  expect(await use()).toBe('ok');
  await eventually(
    async () => (await session.call('listApiKeys')).ApiKeys[0].lastUsedAt,
    'the use to be noted',
  );
  expect(await guest.outcome('revokeApiKey', { ApiKeyId: shown.id })).toBe('api_key_not_found');
  await session.call('revokeApiKey', { ApiKeyId: shown.id });
  expect(await use()).toBe('invalid_token');

  const { key, expiresAt } = (await session.call('createApiKey', { ...body, ExpiresAt: fromNow(3000) }))
    .ApiKey;
  await sleepUntil(expiresAt);
  expect(await server.outcome('listMessages', { Token: key })).toBe('invalid_token');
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
  expect(await manager.accept(orphaned)).toBe('invitation_dead');
  expect(await owner.accept(orphaned)).toBe('invitation_dead');
  await owner.call('revokeInvitation', { InvitationId: revoked.id });
  await owner.update(manager, Mac, 3);
  await sleepUntil(expiring.expiresAt);
  for (const invitation of [revoked, orphaned, expiring])
    expect(await guest.accept(invitation)).toBe('invitation_dead');
  expect(await guest.accept({ code: 'guess' })).toBe('invitation_not_found');
  expect(await guest.records()).toEqual([]);
});

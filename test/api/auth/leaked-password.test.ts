import { outcomeOf, PASSWORD } from '../../support/client';
import { createPass, holderOf } from '../../support/feeds';
import { enrol } from '../../support/otp';
import { connected, pinOf } from '../../support/played-gateway';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

const secure = (user, Password = PASSWORD) =>
  user.try('secureAccount', { Password, NewPassword: 'a new one' });
const isDue = async (manager, Mac) => (await manager.machine(Mac)).passcodeChangeDue;
const logOf = async (user) => (await user.call('listAccountLog')).AccountLog;

test('one call ends the other sessions, keys, webhooks, invitations and gateway keys, and replaces the PINs', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const [web, otherWeb, key] = [await owner.onWeb(), await owner.onWeb(), await owner.key('write')];
  await key.call('addWebhook', { Url: 'https://hooks.invalid/hook', Events: ['machine.deleted'] });
  const invitation = await key.invite(Mac, { Permission: 2 });
  const { pin } = await pinOf(owner, Mac);

  expect(outcomeOf(await secure(web, 'a guess'))).toBe('wrong_password');
  expect((await web.try('secureAccount', { Password: PASSWORD, NewPassword: PASSWORD })).Field).toBe(
    'NewPassword',
  );
  expect((await secure(web)).Ended).toEqual({
    sessions: 2,
    apiKeys: 1,
    webhooks: 1,
    invitations: 1,
    gatewayKeys: 1,
  });
  for (const dead of [owner, otherWeb, key]) expect(await dead.outcome('listMachines')).toBe('invalid_token');
  expect(await gateway.outcome('getPlan')).toBe('invalid_token');
  expect(await guest.accept(invitation)).toBe('invitation_dead');
  expect((await web.call('listWebhooks')).Webhooks).toEqual([]);
  expect((await pinOf(web, Mac)).pin).not.toBe(pin);
  expect(await server.outcome('login', { Phone: owner.phone, Password: PASSWORD })).toBe('wrong_password');
  expect(await server.outcome('login', { Phone: owner.phone, Password: 'a new one' })).toBe('ok');
});

test("an owner's passcodes stay due until each is changed, and again if one comes back", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await secure(owner);
  await owner.grant(guest, Mac, 3);
  const due = async () => (await owner.call('listDuePasscodes', { MacList: { Mac } })).Machines;
  expect(await due()).toMatchObject([
    { adminPassDue: true, userPassDue: true, Holders: [{ User: { id: owner.id }, accountSecured: true }] },
  ]);
  await owner.change(Mac, { UserPass: 'second' });
  expect(await due()).toMatchObject([{ adminPassDue: true, userPassDue: false }]);
  await owner.change(Mac, { AdminPass: 'third' });
  expect(await isDue(owner, Mac)).toBe(false);
  await owner.change(Mac, { UserPass: 'user-secret' });
  expect(await isDue(owner, Mac)).toBe(true);
  expect((await owner.call('listPeople', { Current: true })).People.map(({ User }) => User.id)).toContain(
    guest.id,
  );
});

test('a passcode that was replaced before the account was secured is due too, if it comes back', async () => {
  const { owner, Mac } = await server.fixture();
  await owner.change(Mac, { UserPass: 'second' });
  await secure(owner);
  await owner.change(Mac, { UserPass: 'third', AdminPass: 'fourth' });
  expect(await isDue(owner, Mac)).toBe(false);
  await owner.change(Mac, { UserPass: 'user-secret' });
  expect(await isDue(owner, Mac)).toBe(true);
});

test("a tenant's makes only the passcodes due that they could see, and tells the managers", async () => {
  const { owner, guest, Mac } = await server.fixture();
  const later = await owner.addMachine();
  await owner.grant(guest, Mac, 3);
  await owner.grant(guest, later, 3, { StartTime: fromNow(DAY) });
  await secure(guest);
  const { Machines } = await owner.call('listDuePasscodes', { MacList: { Mac: 'All' } });
  expect(Machines).toMatchObject([{ Machine: { macAddress: Mac }, userPassDue: true, adminPassDue: false }]);
  expect(await owner.messages('passcodeChangeDue')).toMatchObject([{ Mac }]);
  expect(await guest.passcodes(Mac)).toEqual(['user-secret']);
});

test('keys given to others and passes survive, and those of the last days can be listed', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const tenant = await server.user();
  await owner.grant(tenant, Mac, 3);
  await server.sql(
    'UPDATE audit_entries SET createdAt = createdAt - ? WHERE userId = ?',
    40 * DAY,
    tenant.id,
  );
  await owner.grant(guest, Mac, 2);
  const pass = await createPass(owner, [Mac]);
  await secure(owner);
  expect(await holderOf(server, pass).outcome('getMyPass')).toBe('ok');
  const recent = {
    MacList: { Mac: 'All' },
    GivenBy: owner.id,
    GivenSince: fromNow(-30 * DAY),
    Current: true,
  };
  const { PermissionDetail } = await owner.call('listMachinePermissions', recent);
  expect(PermissionDetail.map(({ User }) => User.id)).toEqual([guest.id, pass.userId]);
});

test('the account log has logins and changes, with where they came from, for 90 days', async () => {
  const user = await server.user({});
  const web = await user.onWeb({ 'user-agent': 'Firefox' });
  const key = await web.key('write');
  const { Webhook } = await key
    .with({ cookie: undefined })
    .call('addWebhook', { Url: 'https://hooks.invalid/a?token=x' });
  await user.call('deleteWebhook', { WebhookId: Webhook.id });
  await user.call('revokeApiKey', { ApiKeyId: (await user.call('listApiKeys')).ApiKeys[0].id });
  await user.call('changePassword', { Password: PASSWORD, NewPassword: PASSWORD });
  const { RecoveryCodes } = await enrol(user);
  await user.call('endTwoFactor', { Password: PASSWORD, Otp: RecoveryCodes[0] });
  await secure(user);
  for (let tries = 0; tries < 12; tries++)
    await server.try('login', { Phone: user.phone, Password: 'a guess' });

  const log = await logOf(user);
  expect(log.map(({ action, via, detail }) => `${action} ${via} ${detail}`.trim())).toEqual([
    'login phone',
    'login web',
    'key.created web script',
    'webhook.added key hooks.invalid',
    'webhook.deleted phone hooks.invalid',
    'key.revoked phone script',
    'password.changed phone',
    'two_factor.enabled phone',
    'two_factor.recovery_code_used phone',
    'two_factor.disabled phone',
    'account.secured phone',
    'login.blocked phone',
  ]);
  expect(log[1]).toMatchObject({ address: '127.0.0.1', userAgent: 'Firefox' });
  await server.sql(
    'UPDATE account_events SET createdAt = createdAt - ? WHERE userId = ?',
    90 * DAY + HOUR,
    user.id,
  );
  expect(await logOf(user)).toEqual([]);
});

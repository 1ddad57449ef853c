import { startApns } from '../../support/apns';
import { newId, PASSWORD } from '../../support/client';
import { startFcm } from '../../support/fcm';
import { firstAttemptFor, guestWith, pushTokenOf } from '../../support/phones';
import { latchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { atOnce, eventually } from '../../support/wait';

let server, providers;
beforeAll(async () => {
  providers = { getui: await startGetui(), fcm: await startFcm(), apns: await startApns() };
  server = await startServer(Object.assign({}, ...Object.values(providers).map(({ env }) => env)));
});
afterEach(() => Object.values(providers).forEach((provider) => (provider.fault = undefined)));

async function logIn(user, fields, headers = {}, on = server) {
  const answer = await on.try('login', { Phone: user.phone, Password: PASSWORD, ...fields }, headers);
  if (answer.User) Object.assign(user, { token: answer.User.token, cid: fields.PushToken });
  return answer;
}

test.each(['fcm', 'apns'])(
  'the longest application fits %s, under an alert that names nobody',
  async (PushProvider) => {
    const { owner, guest, Mac } = await server.fixture({ Mac: `${newId()}${'🚪'.repeat(68)}` });
    await guest.call('updateProfile', { UserName: '\u0001'.repeat(80) });
    await logIn(owner, { PushProvider, PushToken: newId().repeat(24) }, { 'accept-language': 'en' });
    const Schedule = Array(28).fill({ Days: [1, 2, 3, 4, 5, 6, 7], From: '09:00', To: '18:00' });
    await guest.apply(Mac, { Reason: '\u0001'.repeat(200), Schedule });
    expect(await providers[PushProvider].next(owner.cid, 'applyPermission')).toMatchObject({
      Truncated: true,
    });
    expect(providers[PushProvider].triesFor(owner.cid)[0].alert).toEqual({
      title: 'Device notice',
      body: 'Someone is asking for access',
    });
  },
);

test("a new phone gets what waited for the old one's provider, which later tells the old phone", async () => {
  const { getui, fcm, apns } = providers;
  const { owner, guest, Mac } = await server.fixture();
  const android = guest.cid;
  getui.fault = () => [500, {}];
  apns.fault = ({ payload }) => payload.Action !== 're-loggin' && [503, 'ServiceUnavailable'];
  await logIn(guest, { PushProvider: 'apns', PushToken: newId() });
  const iphone = guest.cid;
  await owner.grant(guest, Mac, 3);
  await eventually(
    async () =>
      (await server.sql('SELECT id FROM outbox WHERE userId = ? AND lastStatus = 503', guest.id))[0],
    'a 503',
  );
  await owner.update(guest, Mac, 5);

  await logIn(guest, { PushProvider: 'fcm', PushToken: newId() });
  await fcm.next(guest.cid, 'updateUserPermission');
  expect(fcm.sentTo(guest.cid)).toMatchObject([{ Permission: 3 }, { Permission: 5 }]);
  await apns.next(iphone, 're-loggin');
  getui.fault = undefined;
  await getui.next(android, 're-loggin');
});

test.each(['fcm', 'apns'])(
  "a push under way to APNs follows the phone to %s, without APNs' long wait",
  async (PushProvider) => {
    const { owner, guest, Mac } = await guestWith(server, 'apns');
    const PushToken = newId();
    providers.apns.fault = async ({ cid }) =>
      cid === guest.cid &&
      (await guest.call('setPushToken', { PushToken, PushProvider }), [503, 'ServiceUnavailable']);
    await owner.grant(guest, Mac, 3);
    expect(await providers[PushProvider].next(PushToken, 'addUserPermission')).toMatchObject({ Mac });
  },
);

test("a new token without PushProvider stays with the session's provider", async () => {
  const { owner, guest, Mac } = await guestWith(server, 'fcm');
  const PushToken = newId();
  await guest.call('setPushToken', { PushToken });
  await owner.grant(guest, Mac, 3);
  expect(await providers.fcm.next(PushToken, 'addUserPermission')).toMatchObject({ Mac });
});

test("a re-loggin that 1.0.0 left in the user's lane stays with GeTui", async () => {
  const user = await server.user();
  const oldPhone = user.cid;
  providers.getui.fault = () => [500, {}];
  await logIn(user, { PushToken: newId() });
  await server.sql('UPDATE outbox SET lane = ? WHERE userId = ?', `user:${user.id}`, user.id);
  await user.call('setPushToken', { PushToken: newId(), PushProvider: 'apns' });
  providers.getui.fault = undefined;
  await providers.getui.next(oldPhone, 're-loggin');
  expect(providers.apns.triesFor(oldPhone)).toEqual([]);
});

test('setPushToken tells no phone to log in again, and a token is the account’s that sent it last', async () => {
  const users = await atOnce(4, () => server.user());
  const PushToken = newId();
  await Promise.all(users.map((user) => user.call('setPushToken', { PushToken, PushProvider: 'FCM' })));
  expect((await Promise.all(users.map((user) => pushTokenOf(server, user)))).filter(Boolean)).toEqual([
    PushToken,
  ]);
  expect(await users[0].messages('re-loggin')).toEqual([]);
  expect(await (await users[0].key('write')).outcome('setPushToken', { PushToken })).toBe(
    'insufficient_scope',
  );
});

test("a deleted applicant's name leaves the pushes of every provider, and the operator can retry those", async () => {
  const { guest: owner } = await guestWith(server, 'apns');
  const Mac = await owner.addMachine();
  providers.apns.fault = () => [503, 'ServiceUnavailable'];
  const leaver = await server.user();
  await leaver.apply(Mac);
  const { id } = await firstAttemptFor(server, owner);
  await leaver.call('deleteAccount', { Password: PASSWORD });
  providers.apns.fault = undefined;
  await latchkey(['messages', 'retry', id], server.env);
  expect(await providers.apns.next(owner.cid, 'applyPermission')).toMatchObject({ UserName: '', Phone: '' });
});

test('a provider that is not set up is refused by name, and the 2016 apps still log in', async () => {
  const onlyFcm = await startServer(providers.fcm.env);
  const user = await onlyFcm.user();
  const refusal = await logIn(
    user,
    { PushProvider: 'apns', PushToken: 'ab' },
    { 'accept-language': 'en' },
    onlyFcm,
  );
  expect(refusal).toMatchObject({
    ErrorCode: 'push_not_configured',
    Field: 'PushProvider',
    Msg: 'The server cannot push through apns: APNS_KEY_FILE is not set.',
  });
  expect(await user.outcome('setPushToken', { PushToken: 'ab' })).toBe('push_not_configured');
  expect(await user.outcome('setPushToken', { PushToken: 'ab', PushProvider: 'gcm' })).toBe('invalid_field');
  expect(await logIn(user, { PushToken: newId() }, {}, onlyFcm)).toMatchObject({ Status: 'Success' });
});

test('with PUSH_PROVIDER=log, the pushes of all providers are printed and none is sent', async () => {
  const printing = await startServer({ ...providers.fcm.env, PUSH_PROVIDER: 'log' });
  for (const provider of ['fcm', 'apns']) {
    const { owner, guest, Mac } = await guestWith(printing, provider);
    await owner.grant(guest, Mac, 3);
    await eventually(
      () => printing.logLines.some(({ msg, userId }) => msg === 'push' && userId === guest.id),
      'the line',
    );
    expect(providers[provider].triesFor(guest.cid)).toEqual([]);
  }
});

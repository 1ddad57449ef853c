import { generateKeyPairSync } from 'node:crypto';
import { newId } from '../../support/client';
import { fcmError, startFcm } from '../../support/fcm';
import { firstAttemptFor, guestWith, pushTokenOf } from '../../support/phones';
import { startServer } from '../../support/server';
import { atOnce, eventually, MINUTE } from '../../support/wait';

let server, fcm;
beforeAll(async () => {
  fcm = await startFcm();
  server = await startServer(fcm.env);
});

async function attemptAnswered(answer) {
  const { owner, guest, Mac } = await guestWith(server, 'fcm');
  fcm.fault = ({ cid }) => cid === guest.cid && answer;
  await owner.grant(guest, Mac, 3);
  return { guest, message: await firstAttemptFor(server, guest) };
}

test('pushes go in order, at high priority, kept for 12 hours, under one login', async () => {
  const { owner, guest, Mac } = await guestWith(server, 'fcm');
  for (const Money of [1, 2, 3]) await owner.grant(guest, Mac, 3, { Money });
  await eventually(() => fcm.triesFor(guest.cid).length === 6, 'three pushes and their alerts');
  expect(fcm.sentTo(guest.cid)).toMatchObject([{ Money: 1, Mac }, { Money: 2 }, { Money: 3 }]);
  expect(fcm.triesFor(guest.cid)[1].message).toMatchObject({
    notification: { body: '您有新的设备权限' },
    android: { priority: 'HIGH', ttl: '43200s' },
    apns: { payload: { aps: { sound: 'default' } } },
  });
  expect(fcm.logins).toBe(1);
});

test('a revocation goes as data and then as an alert, a silent push as data, and a request as an alert', async () => {
  const { owner, guest, Mac } = await guestWith(server, 'fcm');
  await owner.grant(guest, Mac, 2);
  await (await server.user()).apply(Mac);
  await owner.change(Mac, { MachineName: 'Gate' });
  await owner.update(guest, Mac, 5);
  await server.drained();
  const seen = fcm.triesFor(guest.cid).map(({ payload, alert, message: { android, apns } }) => {
    const form = alert || android.notification || apns.payload.aps.alert ? 'alert' : 'data';
    const wakes = apns.payload.aps['content-available'] === 1 ? 'wakes' : 'sleeps';
    return `${payload.Action} ${form} ${android.priority} ${apns.headers['apns-priority']} ${wakes}`;
  });
  expect(seen.slice(2)).toEqual([
    'applyPermission alert HIGH 10 sleeps',
    'accessChanged data NORMAL 5 wakes',
    'updateUserPermission data HIGH 5 wakes',
    'updateUserPermission alert HIGH 10 wakes',
  ]);
});

test('an access token that is refused is replaced once for all, and the push repeated at once', async () => {
  const fixtures = await atOnce(3, () => guestWith(server, 'fcm'));
  Object.assign(fcm, { accessToken: newId(), logins: 0 });
  await Promise.all(fixtures.map(({ owner, guest, Mac }) => owner.grant(guest, Mac, 3)));
  for (const { guest } of fixtures)
    expect(await firstAttemptFor(server, guest)).toMatchObject({ state: 'delivered', attempts: 1 });
  expect(fcm.logins).toBe(1);
});

test.each([
  [400, 'INVALID_ARGUMENT', true],
  [404, 'UNREGISTERED', false],
])('%i %s gives the push up; the token is kept: %s', async (status, code, isKept) => {
  const { guest, message } = await attemptAnswered(fcmError(status, code));
  expect(message).toMatchObject({ state: 'failed', attempts: 1, lastError: `FCM ${code}` });
  expect(await pushTokenOf(server, guest)).toBe(isKept ? guest.cid : null);
});

test.each([
  [429, 'QUOTA_EXCEEDED', {}, MINUTE],
  [429, 'QUOTA_EXCEEDED', { 'retry-after': '300' }, 5 * MINUTE],
  [500, 'INTERNAL', {}, 1000],
  [503, 'UNAVAILABLE', { 'retry-after': '120' }, 2 * MINUTE],
])('%i %s with %j waits %i ms and some jitter', async (status, code, headers, ms) => {
  const { message } = await attemptAnswered(fcmError(status, code, headers));
  expect(message.state).toBe('pending');
  expect(message.waitMs).toBeGreaterThan(ms);
  expect(message.waitMs).toBeLessThanOrEqual(ms * 1.2);
});

test.each([
  [401, 'THIRD_PARTY_AUTH_ERROR', 'FCM THIRD_PARTY_AUTH_ERROR'],
  [403, 'SENDER_ID_MISMATCH', 'FCM SENDER_ID_MISMATCH'],
  [404, undefined, 'HTTP 404'],
  [401, undefined, 'HTTP 401'],
])('%i %s tells the operator, and keeps the push and the token', async (status, code, error) => {
  const { guest, message } = await attemptAnswered(fcmError(status, code));
  expect(message).toMatchObject({ state: 'pending', lastError: error });
  expect(await pushTokenOf(server, guest)).toBe(guest.cid);
  await eventually(
    () => server.logLines.some((line) => line.error === error && /FCM_ settings/.test(line.msg)),
    'the log line',
  );
});

test('a key that Google does not know loses nothing', async () => {
  const { owner, guest, Mac } = await guestWith(server, 'fcm');
  const { publicKey } = fcm;
  Object.assign(fcm, {
    accessToken: newId(),
    publicKey: generateKeyPairSync('rsa', { modulusLength: 2048 }).publicKey,
  });
  await owner.grant(guest, Mac, 3);
  expect(await firstAttemptFor(server, guest)).toMatchObject({
    state: 'pending',
    lastError: 'auth: invalid_grant',
  });
  fcm.publicKey = publicKey;
  expect(await fcm.next(guest.cid, 'addUserPermission')).toMatchObject({ Mac });
});

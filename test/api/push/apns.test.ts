import { startApns } from '../../support/apns';
import { firstAttemptFor, guestWith, pushTokenOf } from '../../support/phones';
import { startServer } from '../../support/server';
import { HOUR, MINUTE } from '../../support/wait';

let server, apns;
beforeAll(async () => {
  apns = await startApns();
  server = await startServer(apns.env);
});

async function attemptAnswered(answerOf = () => undefined) {
  const { owner, guest, Mac } = await guestWith(server, 'apns');
  apns.fault = ({ cid }) => cid === guest.cid && answerOf();
  await owner.grant(guest, Mac, 3);
  return { guest, message: await firstAttemptFor(server, guest) };
}

test('pushes sound an alert and are kept for 12 hours, over one connection and under one JWT', async () => {
  await attemptAnswered();
  const { guest, message } = await attemptAnswered();
  const [{ aps, headers, payload }] = apns.triesFor(guest.cid);
  expect(message.state).toBe('delivered');
  expect(aps).toEqual({
    alert: { title: '设备通知', body: '您有新的设备权限' },
    sound: 'default',
    'content-available': 1,
  });
  expect(headers['apns-id'].replaceAll('-', '')).toBe(payload.MessageId);
  expect(Math.round((headers['apns-expiration'] * 1000 - message.createdAt) / HOUR)).toBe(12);
  expect(apns.sessions).toHaveLength(1);
  expect(apns.jwts.size).toBe(1);
});

test('after a GOAWAY, or a connection that breaks under a push, it connects again', async () => {
  const [session] = apns.sessions;
  session.goaway(0, 0, Buffer.from('{"reason":"Shutdown"}'));
  expect(await server.logged(/closed the connection/)).toMatchObject({ level: 'warn', reason: 'Shutdown' });
  expect((await attemptAnswered()).message).toMatchObject({ state: 'delivered', attempts: 1 });
  expect(apns.sessions).toHaveLength(2);

  const { guest, message } = await attemptAnswered(() => (apns.sessions.at(-1).destroy(), [200]));
  expect(message.state).toBe('pending');
  apns.fault = undefined;
  await apns.next(guest.cid, 'addUserPermission');
});

test.each([
  [410, 'Unregistered', () => Date.now(), false],
  [410, 'ExpiredToken', () => Date.now(), false],
  [410, 'Unregistered', () => Date.now() - HOUR, true],
  [400, 'BadDeviceToken', () => undefined, true],
  [400, 'DeviceTokenNotForTopic', () => undefined, true],
  [403, 'Forbidden', () => undefined, true],
])('%i %s gives the push up (%#)', async (status, reason, timestamp, isTokenKept) => {
  const { guest, message } = await attemptAnswered(() => [status, reason, timestamp()]);
  expect(message).toMatchObject({ state: 'failed', attempts: 1, lastError: `APNs ${reason}` });
  expect(await pushTokenOf(server, guest)).toBe(isTokenKept ? guest.cid : null);
});

test.each([
  [429, 'TooManyRequests', MINUTE],
  [500, 'InternalServerError', 15 * MINUTE],
  [503, 'ServiceUnavailable', 15 * MINUTE],
])('%i %s delays that phone by %i ms, and no other', async (status, reason, waitMs) => {
  expect((await attemptAnswered(() => [status, reason])).message).toMatchObject({ state: 'pending', waitMs });
  expect((await attemptAnswered()).message.state).toBe('delivered');
});

test.each([
  [403, 'InvalidProviderToken'],
  [400, 'TopicDisallowed'],
])('%i %s tells the operator, and keeps the push', async (status, reason) => {
  const { guest, message } = await attemptAnswered(() => [status, reason]);
  expect(message.state).toBe('pending');
  expect(await server.logged(/APNS_ settings/)).toMatchObject({ level: 'error' });
  apns.fault = undefined;
  await apns.next(guest.cid, 'addUserPermission');
});

test('an expired JWT is replaced at once, but not again while none is accepted', async () => {
  const old = [...apns.jwts];
  apns.isExpired = (jwt) => old.includes(jwt);
  expect((await attemptAnswered()).message).toMatchObject({ state: 'delivered', attempts: 1 });
  expect(apns.jwts.size).toBe(2);

  apns.isExpired = () => true;
  for (let push = 0; push < 2; push++)
    expect((await attemptAnswered()).message.lastError).toBe('APNs ExpiredProviderToken');
  expect(apns.jwts.size).toBe(3);
  apns.isExpired = () => false;
});

test('a token stays text in the path', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await guest.call('setPushToken', { PushToken: '../../a b\r\n?x=房', PushProvider: 'apns' });
  await owner.grant(guest, Mac, 3);
  expect(await firstAttemptFor(server, guest)).toMatchObject({ lastError: 'APNs BadDeviceToken' });
});

test('after TooManyProviderTokenUpdates the next push goes over a new connection', async () => {
  await attemptAnswered();
  const count = apns.sessions.length;
  const { message } = await attemptAnswered(() => [429, 'TooManyProviderTokenUpdates']);
  expect(message).toMatchObject({ state: 'pending', waitMs: MINUTE });
  expect((await attemptAnswered()).message.state).toBe('delivered');
  expect(apns.sessions).toHaveLength(count + 1);
});

test('a silent push is a background push', async () => {
  const { owner, guest, Mac } = await guestWith(server, 'apns');
  await owner.grant(guest, Mac, 3);
  await owner.change(Mac, { HourlyRate: 2 });
  await apns.next(guest.cid, 'accessChanged');
  expect(apns.triesFor(guest.cid).at(-1).aps).toEqual({ 'content-available': 1 });
});

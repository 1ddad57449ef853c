import { newId, PASSWORD } from '../../support/client';
import { firstAttemptFor, messagesOf } from '../../support/phones';
import { startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { atOnce, eventually, HOUR } from '../../support/wait';

const options = { HW: { '/message/android/category': 'DEVICE_REMINDER' }, XM: { '/extra.channel_id': '1' } };

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, GETUI_ANDROID_OPTIONS: JSON.stringify(options) });
});
afterEach(() => Object.assign(getui, { fault: undefined, authFault: undefined }));

const moneyPushedTo = (cid) => getui.sentTo(cid, 'addUserPermission').map(({ Money }) => Money);

test('a push is a transmission kept for 12 hours, with alerts for closed apps, under one authentication', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await atOnce(5, (Money) => owner.grant(guest, Mac, 3, { Money }));
  await server.drained();
  const [{ message, payload }] = getui.triesFor(guest.cid);
  const alert = { title: '设备通知', body: '您有新的设备权限' };
  expect(message).toMatchObject({
    request_id: payload.MessageId,
    settings: { ttl: 12 * HOUR },
    push_channel: {
      android: { ups: { notification: { ...alert, click_type: 'startapp' }, options } },
      ios: { type: 'notify', aps: { alert, sound: 'default' } },
    },
  });
  expect(getui.auths).toBe(1);
});

test('a silent push has no alert for either platform', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await owner.change(Mac, { HourlyRate: 2 });
  expect(await getui.next(guest.cid, 'accessChanged')).toMatchObject({ Mac });
  expect(getui.triesFor(guest.cid).at(-1).message.push_channel).toEqual({
    ios: { type: 'notify', payload: expect.any(String), aps: { 'content-available': 1 } },
  });
});

test.each([
  ['down', [500, {}]],
  ['starting up', [200, { code: 2 }]],
  ['busy', [403, { code: 30019 }]],
  ['the wrong host', [200, { code: 301 }]],
  ['blocking the app', [401, { code: 10002 }]],
  ['outside the plan', [403, { code: 30005 }]],
  ['at the wrong path', [404, { code: 404 }]],
])('while GeTui is %s, pushes wait, keep their request id and stay in order', async (_, answer) => {
  const { owner, guest, Mac } = await server.fixture();
  getui.fault = ({ cid }) => cid === guest.cid && answer;
  for (const Money of [1, 2, 3]) await owner.grant(guest, Mac, 3, { Money });
  await firstAttemptFor(server, guest);
  expect(getui.triesFor(guest.cid).filter(({ payload }) => payload.Money !== 1)).toEqual([]);
  getui.fault = undefined;
  await server.drained();
  expect(moneyPushedTo(guest.cid)).toEqual([1, 2, 3]);
  expect(new Set(getui.triesFor(guest.cid).map(({ message }) => message.request_id)).size).toBe(3);
});

test('an expired token is replaced at once, and a refused authentication loses nothing', async () => {
  const { owner, guest, Mac } = await server.fixture();
  getui.token = newId();
  await owner.grant(guest, Mac, 3, { Money: 1 });
  await server.drained();
  expect(await messagesOf(server, guest)).toMatchObject([{ state: 'delivered', attempts: 1 }]);

  Object.assign(getui, { token: newId(), authFault: () => [400, { code: 20001, msg: 'sign is invalid' }] });
  await owner.grant(guest, Mac, 3, { Money: 2 });
  await eventually(async () => (await messagesOf(server, guest))[1].attempts > 0, 'an attempt');
  getui.authFault = undefined;
  await server.drained();
  expect(moneyPushedTo(guest.cid)).toEqual([1, 2]);
});

test.each([
  ['an unknown phone is forgotten', [400, { code: 20001, msg: 'target user is invalid' }], 'skipped'],
  ['a bad parameter keeps the phone', [400, { code: 20001, msg: 'ttl is invalid' }], 'delivered'],
  ['a request that is not understood keeps the phone', [200, { code: 1, msg: 'failed' }], 'delivered'],
  [
    'an inactive phone counts as not reached',
    [200, { code: 0, data: { task: { cid: 'successed_ignore' } } }],
    'delivered',
  ],
])('%s, and that push is not tried again', async (_, answer, nextState) => {
  const { owner, guest, Mac } = await server.fixture();
  getui.fault = ({ payload }) => payload.Money === 1 && answer;
  await guest.apply(Mac);
  await server.drained();
  for (const Money of [1, 2]) await owner.grant(guest, Mac, 3, { Money });
  await server.drained();
  expect(await messagesOf(server, guest)).toMatchObject([
    { state: 'failed', attempts: 1 },
    { state: nextState },
  ]);
});

test("with another app's credentials no phone is forgotten, and the operator is told", async () => {
  const misled = await startServer(getui.env);
  const { owner, guest, Mac } = await misled.fixture();
  getui.fault = () => [400, { code: 20001, msg: 'target user is invalid' }];
  for (const Money of [1, 2]) await owner.grant(guest, Mac, 3, { Money });
  await misled.drained();
  expect(await misled.logged(/check the GETUI_ settings/)).toMatchObject({ level: 'error' });
  getui.fault = undefined;
  await owner.grant(guest, Mac, 3, { Money: 3 });
  expect(await getui.next(guest.cid, 'addUserPermission')).toMatchObject({ Money: 3 });
});

test('a rate limit makes every push wait a minute', async () => {
  const limited = await startServer(getui.env);
  const { owner, guest, Mac } = await limited.fixture();
  getui.fault = () => [401, { code: 10005, msg: 'too often' }];
  await owner.grant(guest, Mac, 3);
  const { dueAt, createdAt } = await firstAttemptFor(limited, guest);
  expect(dueAt - createdAt).toBeGreaterThanOrEqual(60_000);
  await guest.apply(Mac);
  await firstAttemptFor(limited, owner);
  expect(getui.triesFor(owner.cid)).toEqual([]);
  await limited.stop();
});

test('a waiting push goes to the phone that the user has when it leaves', async () => {
  const { owner, guest, Mac } = await server.fixture();
  getui.fault = () => [500, {}];
  await owner.grant(guest, Mac, 3);
  await firstAttemptFor(server, guest);
  const PushToken = newId();
  await server.call('login', { Phone: guest.phone, Password: PASSWORD, PushToken });
  getui.fault = undefined;
  await server.drained();
  expect([guest.cid, PushToken].map((cid) => getui.sentTo(cid).map(({ Action }) => Action))).toEqual([
    ['re-loggin'],
    ['addUserPermission'],
  ]);
});

test('a late re-loggin does not throw out a phone that is logged in again', async () => {
  const user = await server.user();
  getui.fault = () => [500, {}];
  for (const PushToken of [newId(), user.cid])
    await server.call('login', { Phone: user.phone, Password: PASSWORD, PushToken });
  getui.fault = undefined;
  await server.drained();
  expect(getui.sentTo(user.cid)).toEqual([]);
});

test('the longest application still fits a transmission, and is whole in the message list', async () => {
  const { owner, Mac } = await server.fixture({ Mac: `${newId()}${'🚪'.repeat(68)}` });
  const guest = await server.user({ UserName: '😀'.repeat(80) });
  const [Reason, Schedule] = [
    '🔑'.repeat(200),
    Array(28).fill({ Days: [1, 2, 3, 4, 5, 6, 7], From: '09:00', To: '18:00' }),
  ];
  await guest.apply(Mac, { Reason, Schedule });
  expect(await getui.next(owner.cid, 'applyPermission')).toMatchObject({
    Truncated: true,
    ApplyDetail: { Mac, Schedule },
  });
  expect(
    Buffer.byteLength(getui.triesFor(owner.cid)[0].message.push_message.transmission),
  ).toBeLessThanOrEqual(3072);
  expect(await owner.messages('applyPermission')).toMatchObject([{ ApplyDetail: { Reason } }]);
});

test('an alert is in the language of the login that it reaches', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const [english, chinese] = [newId(), newId()];
  const account = { Phone: guest.phone, Password: PASSWORD };
  const alertsTo = (cid) => getui.triesFor(cid).map(({ message }) => message.push_channel.ios.aps.alert.body);
  await server.call('login', { ...account, PushToken: english }, { 'accept-language': 'en-GB' });
  await owner.grant(guest, Mac, 3);
  await server.drained();
  await server.call('login', { ...account, PushToken: chinese });
  await owner.update(guest, Mac, 4);
  await server.drained();
  expect(alertsTo(english)).toEqual([
    'Your access has been set',
    'Your account has logged in on another phone',
  ]);
  expect(alertsTo(chinese)).toEqual(['您的设备权限已变更']);
});

test('without a provider, each push is printed', async () => {
  const plain = await startServer();
  const { owner, guest, Mac } = await plain.fixture();
  await owner.grant(guest, Mac, 3);
  const line = await eventually(() => plain.logLines.find(({ msg }) => msg === 'push'), 'the line');
  expect(line).toMatchObject({ userId: guest.id, payload: { Action: 'addUserPermission', Mac } });
});

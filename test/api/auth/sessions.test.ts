import { PASSWORD, WEB_HEADER } from '../../support/client';
import { finish, launchLatchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { codeSentTo } from '../../support/tour';
import { DAY, eventually, HOUR } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer({
    SMS_PROVIDER: 'log',
    TRUST_PROXY: '1',
    CORS_ORIGINS: 'https://app.example.com',
  });
});

const alive = (...sessions) =>
  Promise.all(sessions.map(async (each) => (await each.outcome('listSessions')) === 'ok'));
const sessionsOf = async (person) => (await person.call('listSessions')).Sessions;
const pushTokenOf = async ({ id }) =>
  (await server.sql('SELECT pushToken FROM credentials WHERE userId = ?', id))[0].pushToken;
const start = ({ phone }, headers, Password = PASSWORD) =>
  server.try('startWebSession', { Phone: phone, Password }, headers);

async function everywhere() {
  const phone = await server.user();
  return [phone, await phone.onWeb(), await phone.onWeb()];
}

test('the token is only in a cookie that no script reads, and is Secure behind a trusted proxy', async () => {
  const user = await server.user();
  const plain = await start(user);
  expect(plain.User).toMatchObject({ id: user.id, phone: user.phone, token: null, pushToken: '' });
  expect(plain.headers.get('set-cookie')).toMatch(
    /^latchkey-\w{8}=[\da-f]{128}; Max-Age=\d+; Path=\/; HttpOnly; SameSite=Strict$/,
  );
  const https = { 'x-forwarded-proto': 'https' };
  expect((await start(user, https)).headers.get('set-cookie')).toMatch(
    /^__Host-latchkey-\w{8}=.*; HttpOnly; Secure;/,
  );
  expect(await (await user.onWeb(https)).outcome('listSessions', {}, https)).toBe('ok');
  const chain = { 'x-forwarded-proto': 'https, http', 'x-forwarded-for': '192.0.2.1' };
  expect((await start(user, chain)).headers.get('set-cookie')).toContain('Secure');
  // Any subdomain could have set this one.
  expect(await (await user.onWeb()).outcome('listSessions', {}, https)).toBe('invalid_token');
});

test('the cookie counts only beside the header, and only as a cookie', async () => {
  const [phone, { cookie }] = await everywhere();
  const outcome = (headers, body) => server.outcome('listSessions', body, headers);
  expect(await outcome({ ...WEB_HEADER, cookie: `a=b; ${cookie}; c="d` })).toBe('ok');
  expect(await outcome({ cookie })).toBe('invalid_token');
  expect(await outcome({ cookie, 'x-latchkey-web': 'true' })).toBe('invalid_token');
  expect(await outcome({ ...WEB_HEADER, cookie }, { Token: 'dead' })).toBe('invalid_token');
  expect(await outcome({}, { Token: cookie.split('=')[1] })).toBe('invalid_token');
  expect(await outcome({ ...WEB_HEADER, cookie: `${cookie.split('=')[0]}=${phone.token}` })).toBe(
    'invalid_token',
  );
  const refused = await start(phone, { 'x-latchkey-web': '' });
  expect([refused.Field, refused.headers.get('set-cookie')]).toEqual(['X-Latchkey-Web', null]);
  const preflight = await fetch(`${server.url}/user/getSessions`, {
    method: 'OPTIONS',
    headers: { origin: 'https://app.example.com', 'access-control-request-method': 'POST' },
  });
  expect(preflight.headers.get('access-control-allow-origin')).toBe('https://app.example.com');
  expect(preflight.headers.get('access-control-allow-credentials')).toBeNull();
});

test("a web session does what a phone's may, and leaves the phone alone", async () => {
  const [phone, web, other] = await everywhere();
  expect(await web.passcodes(await web.addMachine())).toEqual(['admin-secret', 'user-secret']);
  expect(await (await web.key('read')).outcome('listMachines')).toBe('ok');
  expect(await web.outcome('setPushToken', { PushToken: 'other' })).toBe('insufficient_scope');
  expect((await web.call('logout')).headers.get('set-cookie')).toMatch(/^latchkey-\w{8}=; Max-Age=0/);
  expect(await alive(phone, web, other)).toEqual([true, false, true]);
  expect(await pushTokenOf(phone)).toBe(phone.cid);
  expect(await server.sql('SELECT id FROM outbox WHERE userId = ?', phone.id)).toEqual([]);
  await phone.call('logout');
  expect(await alive(phone, other)).toEqual([false, true]);
});

test('sessions are listed, and each can be ended, but only by its user', async () => {
  const phone = await server.user({});
  const web = await phone.onWeb({ 'user-agent': `Browser ${'x'.repeat(300)}` });
  const other = await phone.onWeb();
  const { User, Sessions } = await web.call('listSessions');
  expect(User).toMatchObject({ id: phone.id, phone: phone.phone, pushToken: '' });
  const times = { createdAt: expect.any(String), lastUsedAt: expect.any(String) };
  expect(Sessions).toMatchObject([
    { kind: 'phone', current: false, userAgent: 'node', ...times },
    { kind: 'web', current: true, userAgent: `Browser ${'x'.repeat(247)}`, ...times },
    { kind: 'web', current: false },
  ]);
  const end = (by, index) => by.outcome('endSession', { SessionId: Sessions[index].id });
  expect(await end(await server.user(), 2)).toBe('session_not_found');
  expect([await end(web, 2), await end(web, 2)]).toEqual(['ok', 'session_not_found']);
  expect(await alive(phone, web, other)).toEqual([true, true, false]);
  expect([await end(web, 0), await end(web, 0)]).toEqual(['ok', 'session_not_found']);
  expect([await alive(phone, web), await pushTokenOf(phone)]).toEqual([[false, true], null]);
});

test('a user keeps the newest ten, and a browser that logs in again holds one', async () => {
  const phone = await server.user();
  const webs = [];
  for (let count = 0; count < 11; count++) webs.push(await phone.onWeb());
  expect(await alive(phone, ...webs)).toEqual([true, false, ...Array(10).fill(true)]);
  const again = await phone.onWeb({ cookie: webs[5].cookie });
  expect(await alive(webs[1], webs[5], again)).toEqual([true, false, true]);
});

test('it ends after 14 idle days, and a use starts them again', async () => {
  const [phone, used, idle] = await everywhere();
  const [, { id: usedId }, { id: idleId }] = await sessionsOf(phone);
  const age = (id, ms) =>
    server.sql('UPDATE web_sessions SET lastUsedAt = ? WHERE id = ?', Date.now() - ms, id);
  await age(usedId, 14 * DAY - HOUR);
  await age(idleId, 14 * DAY);
  await server.sql('UPDATE credentials SET lastUsedAt = NULL WHERE userId = ?', phone.id);
  const hasSession = async (person) => (await person.call('getServerInfo')).HasWebSession;
  expect([await hasSession(used), await hasSession(idle), await hasSession(phone)]).toEqual([
    true,
    false,
    false,
  ]);
  expect(await alive(used, idle)).toEqual([true, false]);
  const isFresh = ({ lastUsedAt }) => Date.parse(lastUsedAt) > Date.now() - HOUR;
  await eventually(async () => (await sessionsOf(phone)).every(isFresh), 'the uses to be noted');
  expect((await sessionsOf(phone)).map(({ id }) => id)).toEqual([0, usedId]);
});

const change = (person) => person.call('changePassword', { Password: PASSWORD, NewPassword: 'another' });

test.each([
  [
    'a phone login',
    ([{ phone }]) => server.call('login', { Phone: phone, Password: PASSWORD }),
    [false, false, false],
  ],
  ['a change of password on the phone', ([phone]) => change(phone), [true, false, false]],
  ['a change of password on the web', ([, web]) => change(web), [false, true, false]],
  [
    'deleting the account',
    ([, web]) => web.call('deleteAccount', { Password: PASSWORD }),
    [false, false, false],
  ],
  [
    'a reset',
    async ([{ phone: Phone }]) => {
      await server.call('sendCode', { Phone, Purpose: 'reset' });
      await server.call('resetPassword', {
        Phone,
        Code: await codeSentTo(server, Phone),
        NewPassword: 'another',
      });
    },
    [false, false, false],
  ],
])('%s ends sessions', async (_, act, expected) => {
  const [sessions, bystanders] = [await everywhere(), await everywhere()];
  await act(sessions);
  expect(await alive(...sessions, ...bystanders)).toEqual([...expected, true, true, true]);
});

test("the operator's block ends them, and lets no new one start", async () => {
  const sessions = await everywhere();
  expect((await finish(launchLatchkey(['user', 'block', String(sessions[0].id)], server.env))).code).toBe(0);
  expect(await alive(...sessions)).toEqual([false, false, false]);
  expect((await start(sessions[0])).ErrorCode).toBe('account_blocked');
});

test('wrong passwords count together with those of login', async () => {
  const user = await server.user();
  for (let count = 0; count < 5; count++) {
    expect((await start(user, {}, 'wrong')).ErrorCode).toBe('wrong_password');
    await server.try('login', { Phone: user.phone, Password: 'wrong' });
  }
  expect((await start(user)).ErrorCode).toBe('rate_limited');
});

test('a login page learns the settings', async () => {
  expect((await server.call('getServerInfo')).Server).toEqual({
    registration: 'open',
    registerNeedsCode: false,
    sendsTexts: true,
    sendsEmails: false,
    passwordMinLength: 1,
    currency: 'CNY',
    sendsNotices: false,
    timeZone: 'Asia/Shanghai',
  });
});

test('a logout logs out, whatever key it repeats', async () => {
  const sessions = await everywhere();
  for (const session of sessions) await session.call('logout', {}, { 'idempotency-key': 'same' });
  expect(await alive(...sessions)).toEqual([false, false, false]);
});

test("another installation on the host has a cookie of its own, and trusts no proxy's word", async () => {
  const other = await startServer({ SECRET_KEY: 'ab'.repeat(32) });
  const headers = { 'x-forwarded-proto': 'https', 'x-forwarded-for': '192.0.2.1' };
  const cookies = [await (await server.user()).onWeb(), await (await other.user()).onWeb(headers)];
  const [ours, theirs] = cookies.map(({ cookie }) => cookie.split('=')[0]);
  expect([theirs === ours, theirs.startsWith('__Host-')]).toEqual([false, false]);
});

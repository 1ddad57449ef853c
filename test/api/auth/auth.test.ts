import { newId, newPhone, outcomeOf, PASSWORD, tally } from '../../support/client';
import { startServer } from '../../support/server';
import { startGetui, startReceiver } from '../../support/stand-ins';
import { dump } from '../../support/storage';
import { atOnce, eventually } from '../../support/wait';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, TRUST_PROXY: 'true', WEBHOOK_ALLOW_PRIVATE: 'true' });
});

const login = (user, more = {}, headers = {}) =>
  server.try('login', { Phone: user.phone, Password: PASSWORD, ...more }, headers);

test('registering answers the user in the 2016 shape', async () => {
  const Phone = newPhone();
  expect(
    await server.call('register', { UserName: '哈哈', Phone, Password: '12345', UserType: 7, Code: '1' }),
  ).toEqual({
    Status: 'Success',
    StatusCode: 0,
    Msg: '注册成功!',
    User: {
      id: expect.any(Number),
      userName: '哈哈',
      phone: Phone,
      email: '',
      registerType: 0,
      userMoney: 0,
      create_time: expect.stringMatching(/^\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT$/),
      pushToken: '',
      token: null,
      passWord: '',
      verifyCode: '',
      verified: false,
    },
  });
});

test("the protocol's refusals keep their words", async () => {
  const user = await server.user();
  const Email = `${newId()}@Example.com`;
  const account = { UserName: 'a', Password: '1' };
  await server.call('register', { ...account, RegisterType: 1, Email });
  const cases = [
    ['register', account, -1, '手机注册,Phone不能为空!'],
    ['register', { ...account, RegisterType: 1, Email: ' ' }, -1, '邮箱注册,Email不能为空!'],
    [
      'register',
      { ...account, Phone: `+86${user.phone}` },
      -2,
      `The phone "${user.phone}" has been registered!`,
    ],
    [
      'register',
      { ...account, RegisterType: 1, Email: Email.toUpperCase() },
      -2,
      `The email "${Email.toUpperCase()}" has been registered!`,
    ],
    ['login', { Phone: newPhone(), Password: '1' }, -1, '输入的Phone或Email不存在!'],
    ['login', { Phone: user.phone, Password: '1' }, -1, '密码错误'],
    ['logout', { Token: '' }, -1, '输入的token错误!'],
  ];
  for (const [id, body, StatusCode, Msg] of cases)
    expect(await server.try(id, body)).toMatchObject({ Status: 'Failed', StatusCode, Msg });
});

test('addresses that differ only by an accent are two accounts', async () => {
  const domain = `${newId()}.example`;
  for (const name of ['ü', 'u']) {
    expect(
      await server.outcome('register', {
        UserName: 'a',
        Password: '1',
        RegisterType: 1,
        Email: `${name}@${domain}`,
      }),
    ).toBe('ok');
  }
  const { User } = await server.call('login', { Password: '1', RegisterType: 1, Email: ` Ü@${domain} ` });
  expect(User).toMatchObject({ email: `ü@${domain}`, token: expect.stringMatching(/^[0-9a-f]{128}$/) });
});

test("the token says who calls, and a UserId or Phone that is sent must be that user's", async () => {
  const [user, other] = await Promise.all([server.user(), server.user()]);
  const cases = [
    [{}, 'ok'],
    [{ UserId: String(user.id) }, 'ok'],
    [{ Phone: `+86 ${user.phone}` }, 'ok'],
    [{ UserId: other.id, Phone: user.phone }, 'ok'],
    [{ UserId: user.id, Phone: 'nonsense' }, 'ok'],
    [{ UserId: null, Phone: '' }, 'ok'],
    [{ UserId: other.id }, 'invalid_token'],
    [{ Phone: other.phone }, 'invalid_token'],
    [{ UserId: {} }, 'invalid_token'],
    [{ Token: [user.token] }, 'invalid_token'],
    [{ Token: user.token.toUpperCase() }, 'invalid_token'],
  ];
  for (const [claims, expected] of cases) {
    expect([claims, await server.outcome('listMyApplications', { Token: user.token, ...claims })]).toEqual([
      claims,
      expected,
    ]);
  }
});

test('a refused token keeps the 2016 text, and in English says what is wrong', async () => {
  const [user, other] = await Promise.all([server.user(), server.user()]);
  for (const [body, english, Field] of [
    [{}, 'The token is missing.'],
    [{ Token: '' }, 'The token is missing.'],
    [{ Token: 'dead', Phone: other.phone }, 'The token is wrong or has ended.'],
    [{ Token: user.token, Phone: other.phone }, "Phone is not its user's", 'Phone'],
    [{ Token: user.token, UserId: other.id }, "UserId is not its user's", 'UserId'],
  ]) {
    const answer = await server.try('listMyApplications', body);
    expect([answer.ErrorCode, answer.Msg, answer.Field]).toEqual([
      'invalid_token',
      '输入的token错误!',
      Field,
    ]);
    expect((await server.try('listMyApplications', body, { 'accept-language': 'en' })).Msg).toContain(
      english,
    );
  }
});

test('a login ends the previous session and tells its phone, unless it is the same phone', async () => {
  const user = await server.user();
  await login(user, { PushToken: user.cid });
  expect(await user.outcome('listMyApplications')).toBe('invalid_token');
  await server.drained();
  expect(getui.sentTo(user.cid)).toEqual([]);
  await login(user);
  expect(await getui.next(user.cid, 're-loggin')).toMatchObject({
    Phone: user.phone,
    Msg: 'user change phone to re-loggin',
  });
});

test('a session that a login replaced is told so, and any other dead token is not', async () => {
  const first = await server.user();
  const next = async () => first.with({ token: (await login(first)).User.token });
  const causeFor = async (user) => {
    const { ErrorCode, Msg, Cause } = await user.try('listMyApplications');
    expect([ErrorCode, Msg]).toEqual(['invalid_token', '输入的token错误!']);
    return Cause;
  };
  const second = await next();
  expect(await causeFor(first)).toBe('replaced_by_login');
  expect(await server.try('logout', { Token: first.token })).toMatchObject({ Cause: 'replaced_by_login' });
  await second.call('logout');
  await next();
  expect([await causeFor(first), await causeFor(second)]).toEqual(['replaced_by_login', undefined]);
  expect(await causeFor(first.with({ token: newId() }))).toBeUndefined();
});

test('a push token belongs to the account that last logged in with it, and logout drops it', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const next = await server.user();
  const session = next.with({ token: (await login(next, { PushToken: guest.cid })).User.token });
  await owner.grant(guest, Mac, 3);
  await server.drained();
  expect((await session.call('logout')).Msg).toBe('注销成功!');
  await owner.grant(next, Mac, 3);
  await server.drained();
  expect(getui.sentTo(guest.cid)).toEqual([]);
});

test('of simultaneous logins all succeed and one session survives', async () => {
  const user = await server.user();
  const answers = await atOnce(14, () => login(user, { PushToken: newId() }));
  const outcomes = await Promise.all(
    answers.map(({ User }) => user.with({ token: User.token }).outcome('listMyApplications')),
  );
  expect(tally(outcomes)).toEqual({ ok: 1, invalid_token: 13 });
});

test('ten wrong passwords, even at once, block that account from that address only', async () => {
  const [user, other] = await Promise.all([server.user(), server.user()]);
  const from = (address) => ({ 'x-forwarded-for': address });
  const guesses = await atOnce(16, () => login(user, { Password: 'wrong' }, from('192.0.2.1')));
  expect(tally(guesses.map(outcomeOf))).toEqual({ wrong_password: 10, rate_limited: 6 });
  // Only the hop that the proxy added counts, so a client cannot forge its way out.
  const blocked = await login(user, {}, from('192.0.2.7, 192.0.2.1'));
  expect(blocked.http).toBe(429);
  expect(Number(blocked.headers.get('retry-after'))).toBeGreaterThan(600);
  expect((await login(other, {}, from('192.0.2.1'))).http).toBe(200);
  expect((await login(user, {}, from('192.0.2.2'))).http).toBe(200);
});

test('the open routes share one limit, which a forwarded header does not lift without TRUST_PROXY', async () => {
  const strict = await startServer({ OPEN_CALLS_PER_MINUTE: '4', PASSWORD_MIN_LENGTH: '8' });
  expect(await strict.try('register', { UserName: 'a', Phone: newPhone(), Password: '12345' })).toMatchObject(
    { Field: 'Password' },
  );
  const user = await strict.user({});
  expect((await strict.try('login', {})).http).toBe(400);
  expect((await strict.try('sendCode', {}, { 'x-forwarded-for': '192.0.2.9' })).http).toBe(429);
  expect(await user.outcome('listMyApplications')).toBe('ok');
  expect(await strict.outcome('checkReady')).toBe('ok');
});

test('no secret is stored or logged in the clear', async () => {
  const owner = await server.user({});
  const Mac = await owner.addMachine();
  const key = await owner.key('write');
  const { code } = await owner.invite(Mac);
  const { Webhook } = await owner.call(
    'addWebhook',
    { Url: (await startReceiver()).url, Events: ['machine.deleted'] },
    { 'idempotency-key': newId() },
  );
  await owner.call(
    'updateMachine',
    { MachineInfo: { Mac, UserPass: 'new-secret' } },
    { 'idempotency-key': newId(), 'x-request-id': 'the-last-call' },
  );
  await eventually(() => server.logLines.some(({ requestId }) => requestId === 'the-last-call'), 'the log');
  const everything = JSON.stringify(await dump(server.env)) + server.process.stdout;
  expect(everything).toContain('$argon2id$');
  for (const secret of [
    owner.token,
    key.token,
    code,
    Webhook.secret,
    PASSWORD,
    'admin-secret',
    'user-secret',
    'new-secret',
  ]) {
    expect(everything).not.toContain(secret);
  }
});

test('invisible marks around an e-mail address are no part of it', async () => {
  const Email = `${newId()}@example.com`;
  const account = { RegisterType: 1, UserName: 'a', Password: PASSWORD };
  await server.call('register', { ...account, Email: `\u200b${Email}\u202c` });
  expect(await server.outcome('register', { ...account, Email })).toBe('email_taken');
  const { User } = await server.call('login', { ...account, Email: `\u200e${Email}` });
  expect(User.email).toBe(Email);
});

import { signAliyunCall } from '../../../src/auth/codes/aliyun-signature';
import { newId, newPhone, PASSWORD, tally } from '../../support/client';
import { enrol, otp } from '../../support/otp';
import { latchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { startSmtp } from '../../support/smtp';
import { queryOf, startAliyun, startReceiver } from '../../support/stand-ins';
import { dump } from '../../support/storage';
import { codeSentTo } from '../../support/tour';
import { atOnce, eventually, HOUR, MINUTE } from '../../support/wait';

let server, aliyun, mails;

beforeAll(async () => {
  const smtp = await startSmtp();
  ({ mails } = smtp);
  aliyun = await startAliyun();
  server = await startServer({
    ...aliyun.env,
    ...smtp.env,
    WEBHOOK_ALLOW_PRIVATE: 'true',
  });
});

const age = (ms) => server.sql('UPDATE verification_codes SET createdAt = createdAt - ?', ms);
const reset = ({ phone }, Code) =>
  server.outcome('resetPassword', { Phone: phone, Code, NewPassword: 'new' });
const login = ({ phone }, Password) => server.outcome('login', { Phone: phone, Password });
const wrong = (code) => String((Number(code) + 1) % 1e6).padStart(6, '0');

async function getCode({ phone }, Purpose = 'reset') {
  const before = aliyun.textsTo(phone).length;
  await server.call('sendCode', { Phone: phone, Purpose });
  return JSON.parse(queryOf(await eventually(() => aliyun.textsTo(phone)[before], 'a text')).TemplateParam)
    .code;
}

describe('codes', () => {
  test('a number abroad keeps its +, and needs a template of its own', async () => {
    const send = (on, Phone) => on.try('sendCode', { Phone, Purpose: 'register' });
    expect(await send(server, '+1 318 555 0123')).toMatchObject({
      ErrorCode: 'codes_not_configured',
      Msg: expect.stringContaining('ALIYUN_SMS_INTERNATIONAL_TEMPLATE_CODE'),
    });
    const worldly = await startServer({ ...aliyun.env, ALIYUN_SMS_INTERNATIONAL_TEMPLATE_CODE: 'SMS_2' });
    const before = aliyun.requests.length;
    for (const Phone of ['+1 318 555 0123', '0049 (0)151 23456789', '+86 131 8555 0123'])
      await send(worldly, Phone);
    expect(await send(worldly, '+49 151 23456789')).toMatchObject({ ErrorCode: 'rate_limited' });
    await worldly.drained();
    const texts = aliyun.requests.slice(before).map(queryOf);
    expect(
      Object.fromEntries(texts.map(({ PhoneNumbers, TemplateCode }) => [PhoneNumbers, TemplateCode])),
    ).toEqual({
      '+13185550123': 'SMS_2',
      '+4915123456789': 'SMS_2',
      13185550123: 'SMS_1',
    });
  });

  test('a text is a signed SendSms call', async () => {
    const user = await server.user();
    expect(await getCode(user)).toMatch(/^\d{6}$/);
    const [request] = aliyun.textsTo(user.phone);
    const { headers } = request;
    expect(queryOf(request)).toMatchObject({ SignName: '门锁 (测试)*', TemplateCode: 'SMS_1' });
    const call = {
      host: headers.host,
      action: 'SendSms',
      version: '2017-05-25',
      query: queryOf(request),
      date: new Date(headers['x-acs-date']),
      nonce: headers['x-acs-signature-nonce'],
    };
    expect(headers).toMatchObject(signAliyunCall(call, 'key-id', 'key-secret').headers);
  });

  test('an e-mailed code resets the password, and is then in no table', async () => {
    const Email = `${newId()}@example.com`;
    await server.user({ RegisterType: 1, Email });
    await server.call(
      'sendCode',
      { Email: Email.toUpperCase(), Purpose: 'reset' },
      { 'accept-language': 'en' },
    );
    const mail = await eventually(() => mails.find(({ to }) => to[0] === Email), 'the mail');
    expect(mail.text).toContain('From: Latchkey <locks@example.com>');
    await server.call('resetPassword', {
      Email,
      Code: /code is (\d{6})/.exec(mail.text)[1],
      NewPassword: 'new',
    });
    expect((await server.call('login', { Email, Password: 'new' })).User.verified).toBe(true);
    await server.drained();
    expect(await server.sql("SELECT payload FROM outbox WHERE channel = 'email'")).toEqual([{ payload: '' }]);
    expect(
      await server.try('sendCode', { Email: `${Email}\r\nBcc: b@example.com`, Purpose: 'register' }),
    ).toMatchObject({ Field: 'Email' });
  });

  test('the answers and the limits are the same without an account, and no text is sent', async () => {
    const [user, nobody] = [await server.user(), newPhone()];
    const sendTo = (Phone) =>
      server.try('sendCode', { Phone, Purpose: 'reset' }).then(({ http, text }) => [http, text]);
    const statuses = [];
    for (const wait of [
      0,
      0,
      MINUTE,
      MINUTE,
      MINUTE,
      MINUTE,
      MINUTE,
      HOUR,
      MINUTE,
      MINUTE,
      MINUTE,
      MINUTE,
      HOUR,
      22 * HOUR,
    ]) {
      await age(wait);
      const answer = await sendTo(user.phone);
      expect(await sendTo(nobody)).toEqual(answer);
      statuses.push(answer[0]);
    }
    expect(statuses).toEqual([200, 429, 200, 200, 200, 200, 429, 200, 200, 200, 200, 200, 429, 200]);
    await server.drained();
    expect(aliyun.textsTo(user.phone).length).toBe(11);
    expect(aliyun.textsTo(nobody).length).toBe(0);
  });

  test('simultaneous guesses do not get past five tries', async () => {
    const [user, other] = await atOnce(2, () => server.user());
    const code = await getCode(user);
    expect(tally(await atOnce(20, () => reset(user, wrong(code))))).toEqual({ invalid_code: 20 });
    expect(await server.sql('SELECT tries FROM verification_codes ORDER BY id DESC LIMIT 1')).toEqual([
      { tries: 5 },
    ]);
    expect(await reset(user, code)).toBe('invalid_code');
    const second = await getCode(other);
    await atOnce(4, () => reset(other, wrong(second)));
    expect(await reset(other, second)).toBe('ok');
  });

  test('a code resets once, for its purpose only, and for five minutes', async () => {
    const user = await server.user();
    expect(await reset(user, await getCode(user, 'register'))).toBe('invalid_code');
    await age(MINUTE);
    const stale = await getCode(user);
    await age(5 * MINUTE);
    expect(await reset(user, stale)).toBe('invalid_code');
    const code = await getCode(user);
    expect(tally(await atOnce(5, () => reset(user, code)))).toEqual({ ok: 1, invalid_code: 4 });
  });

  test('REGISTER_CODE, CODES_PER_DAY and a missing provider', async () => {
    const strict = await startServer({ REGISTER_CODE: 'required', SMS_PROVIDER: 'log', CODES_PER_DAY: '3' });
    const account = { UserName: 'a', Password: '1', Phone: newPhone() };
    expect((await strict.try('sendCode', { Email: 'a@example.com', Purpose: 'register' })).Msg).toContain(
      'SMTP_URL',
    );
    await strict.call('sendCode', { Phone: account.Phone, Purpose: 'register' });
    const Code = await codeSentTo(strict, account.Phone);
    expect(await strict.outcome('register', account)).toBe('missing_field');
    expect(await strict.outcome('register', { ...account, Code: wrong(Code) })).toBe('invalid_code');
    expect((await strict.call('register', { ...account, Code })).User.verified).toBe(true);
    expect(
      tally(await atOnce(6, () => strict.outcome('sendCode', { Phone: newPhone(), Purpose: 'register' }))),
    ).toEqual({ ok: 2, rate_limited: 4 });
  });
});

test('a reset ends the session, the push token, the keys and the webhooks, and lifts the login block', async () => {
  const user = await server.user();
  const key = await user.key('write');
  await user.call('addWebhook', { Url: (await startReceiver()).url });
  await atOnce(10, () => login(user, 'wrong'));
  expect(await login(user, PASSWORD)).toBe('rate_limited');
  expect(await reset(user, await getCode(user))).toBe('ok');
  expect(await user.outcome('listMessages')).toBe('invalid_token');
  expect(await key.outcome('listMessages')).toBe('invalid_token');
  expect(await server.sql('SELECT pushToken FROM credentials WHERE userId = ?', user.id)).toEqual([
    { pushToken: null },
  ]);
  expect(await server.sql('SELECT id FROM webhooks WHERE userId = ?', user.id)).toEqual([]);
  expect(await login(user, PASSWORD)).toBe('wrong_password');
  expect(await login(user, 'new')).toBe('ok');
});

test('a reset revokes the invitations that the user made, with an audit entry', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const invitation = await owner.invite(Mac);
  expect(await reset(owner, await getCode(owner))).toBe('ok');
  expect(await guest.accept(invitation)).toBe('invitation_dead');
  expect(await server.sql('SELECT action, actorId FROM audit_entries ORDER BY id DESC LIMIT 1')).toEqual([
    { action: 'invitation.revoked', actorId: owner.id },
  ]);
});

test('changing the password needs the old one, and the session goes on', async () => {
  const user = await server.user();
  expect(await user.outcome('changePassword', { Password: 'wrong', NewPassword: 'new' })).toBe(
    'wrong_password',
  );
  await user.call('changePassword', { Password: PASSWORD, NewPassword: 'new' });
  expect(await user.outcome('listMessages')).toBe('ok');
  expect(await login(user, PASSWORD)).toBe('wrong_password');
  expect(await login(user, 'new')).toBe('ok');
});

test.each(['phone', 'e-mail'])('after deleteAccount, the name and %s are in no table', async (kind) => {
  const { owner, Mac } = await server.fixture();
  const [UserName, Phone, Email] = [`名字${newId()}`, newPhone(), `${newId()}@example.com`];
  const identity = kind === 'phone' ? { Phone } : { Email, RegisterType: 1 };
  const user = await server.user({ UserName, ...identity });
  const own = await user.addMachine();
  await owner.decide(await user.apply(Mac, { Reason: `I am ${UserName}, ${Phone}, ${Email}` }), 1);
  const pending = await user.apply(Mac);
  await user.report(Mac);
  await server.call('sendCode', { ...identity, Purpose: 'reset' });
  const session = user.with({
    token: (await server.call('login', { ...identity, Password: PASSWORD })).User.token,
  });
  const key = await session.key('write');

  expect(await session.outcome('deleteAccount', { Password: PASSWORD })).toBe('owns_machines');
  await session.call('deleteMachines', { Machines: [{ Mac: own }] });
  expect(await session.outcome('deleteAccount', { Password: 'wrong' })).toBe('wrong_password');
  await session.call('deleteAccount', { Password: PASSWORD });

  expect(JSON.stringify(await dump(server.env))).not.toMatch(new RegExp(`${UserName}|${Phone}|${Email}`));
  expect(await session.outcome('listMessages')).toBe('invalid_token');
  expect(await key.outcome('listMessages')).toBe('invalid_token');
  expect(await owner.log(Mac)).toMatchObject([{ User: { id: user.id, userName: '', phone: '', email: '' } }]);
  expect(
    (await owner.call('listMachinePermissions', { MacList: [{ Mac }] })).PermissionDetail[1],
  ).toMatchObject({ Permission: 5, Machine: { passcodeChangeDue: true } });
  expect(await owner.decide(pending, 1)).toBe('already_decided');
  expect(await owner.tryGrant({}, Mac, 3, { UserId: user.id })).toBe('user_not_found');
  expect(await (await server.user(identity)).records()).toEqual([]);
});

test("a deleted user's entries stay in the user log, also where an earlier version deleted them", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await guest.report(Mac);
  await guest.call('deleteAccount', { Password: PASSWORD });
  const entries = async () => (await owner.call('listUserLog', { UserList: [{ UserId: guest.id }] })).UserLog;
  const underBareId = [{ User: { id: guest.id, userName: '', phone: '' } }];
  expect(await entries()).toMatchObject(underBareId);

  await server.sql('DELETE FROM contacts WHERE userId = ?', guest.id);
  await server.sql("DELETE FROM migrations WHERE name LIKE 'ContactsOfDeleted%'");
  expect(await latchkey(['migrate'], server.env)).toMatchObject({ code: 0 });
  expect(await entries()).toMatchObject(underBareId);
});

describe('updateProfile', () => {
  const codeFor = (phone, Purpose = 'change') => getCode({ phone }, Purpose);

  test('a name needs nothing more', async () => {
    const user = await server.user();
    expect((await user.call('updateProfile', { UserName: '小李' })).User).toMatchObject({
      userName: '小李',
      phone: user.phone,
    });
    expect(await user.outcome('updateProfile', {})).toBe('missing_field');
  });

  test('a new phone needs the password and its own code, and keeps the session and all access', async () => {
    const { owner, Mac } = await server.fixture();
    const [NewPhone, other] = [newPhone(), newPhone()];
    const body = { NewPhone, UserName: '小李', Password: PASSWORD, Code: await codeFor(NewPhone) };
    for (const [change, outcome] of [
      [{ Password: undefined }, 'missing_field'],
      [{ Password: 'wrong' }, 'wrong_password'],
      [{ Code: undefined }, 'missing_field'],
      [{ NewPhone: undefined }, 'missing_field'],
      [{ NewPhone: other }, 'invalid_code'],
      [{ NewPhone: other, Code: await codeFor(other, 'register') }, 'invalid_code'],
      [{ NewEmail: 'both@example.com' }, 'invalid_field'],
    ])
      expect([change, await owner.outcome('updateProfile', { ...body, ...change })]).toEqual([
        change,
        outcome,
      ]);
    expect((await owner.call('getUser', { UserList: { UserId: owner.id } })).UserInfo.userName).toBe('测试');

    const send = () => owner.call('updateProfile', body, { 'idempotency-key': 'move' });
    const moved = { User: { id: owner.id, phone: NewPhone, userName: '小李', verified: true } };
    expect([await send(), await send()]).toMatchObject([moved, moved]);
    expect(await owner.passcodes(Mac)).toHaveLength(2);
    expect(await server.outcome('login', { Phone: owner.phone, Password: PASSWORD })).toBe(
      'account_not_found',
    );
    expect(await server.outcome('login', { Phone: NewPhone, Password: PASSWORD })).toBe('ok');
  });

  test("another account's phone is refused, even with its code", async () => {
    const [user, { phone: NewPhone }] = [await server.user(), await server.user()];
    const body = { NewPhone, Password: PASSWORD, Code: await codeFor(NewPhone) };
    expect(await user.outcome('updateProfile', body)).toBe('phone_taken');
  });

  test('an account with a phone can add an address', async () => {
    const user = await server.user();
    const NewEmail = `${newId()}@example.com`;
    await server.call('sendCode', { Email: NewEmail, Purpose: 'change' }, { 'accept-language': 'en' });
    const { text } = await eventually(() => mails.find(({ to }) => to[0] === NewEmail), 'the mail');
    const [, Code] = /code is (\d{6})/.exec(text);
    expect((await user.call('updateProfile', { NewEmail, Password: PASSWORD, Code })).User).toMatchObject({
      phone: user.phone,
      email: NewEmail,
    });
    expect(await server.outcome('login', { Email: NewEmail.toUpperCase(), Password: PASSWORD })).toBe('ok');
  });
});

test('a verified account needs a code to set up a second factor, and a reset does not remove it', async () => {
  const user = await server.user();
  await reset(user, await getCode(user));
  const { User } = await server.call('login', { Phone: user.phone, Password: 'new' });
  const verified = user.with({ token: User.token });
  expect(await verified.try('startTwoFactor', { Password: 'new' })).toMatchObject({
    ErrorCode: 'missing_field',
    Field: 'Code',
  });
  await age(MINUTE);
  const Code = await getCode(user, 'change');
  expect(await verified.outcome('startTwoFactor', { Password: 'new', Code: wrong(Code) })).toBe(
    'invalid_code',
  );
  const { Secret } = await enrol(verified, { Password: 'new', Code });

  await age(MINUTE);
  expect(await reset(user, await getCode(user))).toBe('ok');
  expect(await login(user, 'new')).toBe('otp_required');
  expect(await login(user, `new${otp(Secret, 1)}`)).toBe('ok');
});

test('the phone or the address can be cleared with the password, while the other remains', async () => {
  const [Email, NewPhone] = [`${newId()}@example.com`, newPhone()];
  const user = await server.user({ RegisterType: 1, Email });
  const clear = (Clear, Password = PASSWORD) => user.try('updateProfile', { Clear, Password });
  expect(await clear(['Email'])).toMatchObject({ ErrorCode: 'invalid_field', Field: 'Clear' });
  await user.call('updateProfile', {
    NewPhone,
    Password: PASSWORD,
    Code: await getCode({ phone: NewPhone }, 'change'),
  });
  expect((await clear(['Email'], null)).Field).toBe('Password');
  expect((await clear(['Phone', 'Email'])).Field).toBe('Clear');
  expect((await clear(['Email'])).User).toMatchObject({ phone: NewPhone, email: '', registerType: 0 });
  expect(await server.outcome('login', { Email, Password: PASSWORD })).toBe('account_not_found');
  expect((await user.try('updateProfile', { NotifyByEmail: true })).ErrorCode).toBe('mail_not_available');
});

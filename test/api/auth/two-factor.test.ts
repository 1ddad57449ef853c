import { Client, PASSWORD, tally } from '../../support/client';
import { enrol, otp } from '../../support/otp';
import { sharedServer } from '../../support/server';
import { atOnce, MINUTE, sleep } from '../../support/wait';

const server = sharedServer();

const login = ({ phone }, more) => server.outcome('login', { Phone: phone, Password: PASSWORD, ...more });
const webLogin = ({ phone }, more) =>
  new Client(server.url).outcome('startWebSession', { Phone: phone, Password: PASSWORD, ...more });

/** A test that counts half minutes must not run across the end of one. */
async function inOneHalfMinute() {
  const left = 30_000 - (Date.now() % 30_000);
  if (left < 4000) await sleep(left);
}

test('it is off until confirmed, and then both logins need a code', async () => {
  const user = await server.user();
  expect(await user.outcome('confirmTwoFactor', { Otp: '123456' })).toBe('two_factor_off');
  expect(await user.outcome('startTwoFactor', { Password: 'a guess' })).toBe('wrong_password');
  const { Secret, Uri } = await user.call('startTwoFactor', { Password: PASSWORD });
  expect(Uri).toMatch(new RegExp(`^otpauth://totp/Latchkey:${user.phone}\\?.*secret=${Secret}`));
  expect(await webLogin(user)).toBe('ok');
  expect(await user.outcome('confirmTwoFactor', { Otp: otp(Secret, 5) })).toBe('invalid_code');
  expect((await user.call('confirmTwoFactor', { Otp: otp(Secret) })).RecoveryCodes).toHaveLength(10);

  expect(await login(user)).toBe('otp_required');
  expect(await webLogin(user)).toBe('otp_required');
  expect(await login(user, { Password: 'a guess', Otp: otp(Secret, 1) })).toBe('wrong_password');
  expect(await user.outcome('startTwoFactor', { Password: PASSWORD })).toBe('two_factor_on');
  expect((await user.call('listSessions')).User.twoFactor).toBe(true);
  expect(await webLogin(user, { Otp: otp(Secret, 1).replace(/.../, '$& ') })).toBe('ok');
  expect(await (await user.key('read')).outcome('listMachines')).toBe('ok');
});

test('the half minutes before and after count, and a code works once, also for two at once', async () => {
  const user = await server.user();
  await inOneHalfMinute();
  const { Secret, used } = await enrol(user);
  for (const Otp of [used, otp(Secret, 2), otp(Secret, -2)])
    expect(await login(user, { Otp })).toBe('invalid_code');
  expect(await login(user, { Otp: otp(Secret, -1) })).toBe('ok');
  const Otp = otp(Secret, 1);
  expect(tally(await atOnce(3, () => login(user, { Otp })))).toEqual({ ok: 1, invalid_code: 2 });
});

test('a 2016 app sends the code after the password, also after one that ends in digits', async () => {
  const Password = 'horse123456';
  const user = await server.user({ Password });
  const { Secret, RecoveryCodes } = await enrol(user, { Password });
  expect(await login(user, { Password })).toBe('otp_required');
  expect(await login(user, { Password: `wrong${otp(Secret, 1)}` })).toBe('wrong_password');
  expect(await login(user, { Password: Password + otp(Secret, 1) })).toBe('ok');
  expect(await login(user, { Password: Password + RecoveryCodes[0] })).toBe('ok');
  expect(await login(await server.user(), { Password: `${PASSWORD}123456` })).toBe('wrong_password');
});

test('a recovery code works once in any spelling, and ends the second factor', async () => {
  const user = await server.user();
  const [first, second] = (await enrol(user)).RecoveryCodes;
  expect(await webLogin(user, { Otp: first.toUpperCase().replaceAll('-', ' ') })).toBe('ok');
  const end = (Otp, Password = PASSWORD) => user.outcome('endTwoFactor', { Password, Otp });
  expect(await end(first)).toBe('invalid_code');
  expect(await end(second, 'a guess')).toBe('wrong_password');
  expect(await end(second)).toBe('ok');
  expect(await end(second)).toBe('two_factor_off');
  expect(await login(user)).toBe('ok');
});

test('ten wrong codes, even at once, block the logins of that account for the rest of 15 minutes', async () => {
  const user = await server.user();
  const { RecoveryCodes } = await enrol(user);
  const outcomes = [];
  for (let round = 0; round < 3; round++)
    outcomes.push(...(await atOnce(4, () => login(user, { Otp: 'wrong' }))));
  expect(tally(outcomes)).toEqual({ invalid_code: 10, rate_limited: 2 });
  expect(await webLogin(user, { Otp: RecoveryCodes[0] })).toBe('rate_limited');
  expect((await user.call('listAccountLog')).AccountLog.at(-1).action).toBe('two_factor.blocked');
  await server.sql(
    'UPDATE second_factors SET firstWrongAt = firstWrongAt - ? WHERE userId = ?',
    15 * MINUTE,
    user.id,
  );
  expect(await webLogin(user, { Otp: RecoveryCodes[0] })).toBe('ok');
});

test('a new password voids a secret that was never confirmed', async () => {
  const user = await server.user();
  const { Secret } = await user.call('startTwoFactor', { Password: PASSWORD });
  await user.call('changePassword', { Password: PASSWORD, NewPassword: 'a new one' });
  expect(await user.outcome('confirmTwoFactor', { Otp: otp(Secret) })).toBe('two_factor_off');
});

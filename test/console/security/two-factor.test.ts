import { PASSWORD } from '../../support/client';
import { house, openConsole, PHONE } from '../../support/console';
import { enrol, otp } from '../../support/otp';
import { startServer } from '../../support/server';
import { codeSentTo, TOUR_SETTINGS } from '../../support/tour';
import { faultsOf } from '../screen-faults';

const OTP = 'Code from your authenticator app';

let server;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
});

test('two-factor login is set up, and turned off with a saved recovery code', async () => {
  const user = await server.user();
  const tab = await (await openConsole(server, user, PHONE)).go('/account?tab=security');
  await tab.open('Set up');
  await tab.fill({ 'Your password': PASSWORD });
  await tab.press('Next');
  const secret = await tab.top.locator('code').innerText();
  await tab.fill({ [OTP]: otp(secret.replaceAll(' ', ''), 10) });
  await tab.press('Turn on');
  await tab.refusedAt(OTP, 'wrong or was used already');
  expect(await faultsOf(tab)).toEqual([]);
  await tab.fill({ [OTP]: otp(secret.replaceAll(' ', '')) });
  await tab.press('Turn on');
  const codes = (await tab.download('Save as a file')).trim().split('\n').slice(2);
  expect(codes).toHaveLength(10);
  expect(await faultsOf(tab)).toEqual([]);
  await tab.finish('Done');
  await tab.shows('straight after your password');
  await tab.shows('Two-factor login was turned on', tab.section('Account log'));
  expect(await server.outcome('login', { Phone: user.phone, Password: PASSWORD })).toBe('otp_required');

  await tab.open('Turn off');
  await tab.fill({ 'Your password': PASSWORD, [OTP]: codes[0] });
  await tab.finish('Turn off');
  expect((await user.call('listSessions')).User.twoFactor).toBe(false);
});

test('the login asks for the code, keeps what was typed, and leads to the page that a mail linked to', async () => {
  const user = await server.user();
  const { Secret, used } = await enrol(user);
  const tab = await (await openConsole(server, null, PHONE)).go('/account?tab=security');
  await tab.fill({ 'Phone or e-mail': user.phone, Password: PASSWORD });
  await tab.press('Log in');
  await tab.field(OTP).and(tab.page.locator(':focus')).fill(used);
  await tab.press('Log in');
  await tab.refusedAt(OTP, 'wrong or was used already');
  expect(await faultsOf(tab)).toEqual([]);
  await tab.fill({ [OTP]: otp(Secret, 1) });
  await tab.press('Log in');
  await tab.shows('It is on.', tab.section('Two-factor login'));
});

test('an invitation is accepted with a recovery code', async () => {
  const { owner, guest, Mac } = await house(server);
  const { RecoveryCodes } = await enrol(guest);
  const { code } = await owner.invite(Mac);
  const tab = await (await openConsole(server)).go(`/join#${code}`);
  await tab.choose('I have an account');
  await tab.fill({ 'Phone or e-mail': guest.phone, Password: PASSWORD });
  await tab.press('Log in and accept');
  await tab.fill({ [OTP]: RecoveryCodes[0] });
  await tab.press('Log in and accept');
  await tab.page.getByRole('article', { name: 'Front door' }).waitFor();
  tab.refusals.length = 0;
  expect(await guest.levels(Mac)).toHaveLength(1);
});

test('after a reset of the password, only the code is still asked for', async () => {
  const { owner } = await house(server);
  const { Secret } = await enrol(owner);
  const tab = await (await openConsole(server)).go('/doors');
  await tab.press('Forgot your password?');
  await tab.fill({ 'Phone or e-mail': owner.phone, 'New password': 'a longer one' });
  await tab.press('Send code');
  await tab.fill({ 'Six-digit code': await codeSentTo(server, owner.phone) });
  await tab.press('Set the new password');
  await tab.shows('Your new password is set');
  tab.refusals.length = 0;
  await tab.fill({ [OTP]: otp(Secret, 1) });
  await tab.press('Log in');
  await tab.shows('Front door');
});

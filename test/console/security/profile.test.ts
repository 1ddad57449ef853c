import { simpleParser } from 'mailparser';
import { newId, PASSWORD } from '../../support/client';
import { named, openConsole, PHONE } from '../../support/console';
import { startServer } from '../../support/server';
import { startSmtp } from '../../support/smtp';
import { codeSentTo } from '../../support/tour';
import { eventually } from '../../support/wait';
import { faultsOf } from '../screen-faults';

const NOTIFY = 'Mail me when something needs me';

let server;
let smtp;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await startServer({ ...smtp.env, SMS_PROVIDER: 'log', PUBLIC_URL: 'https://locks.example.com' });
});

async function codeMailedTo(address) {
  const mail = await eventually(() => smtp.mails.find(({ to }) => to.includes(address)), 'a code');
  return /\d{6}/.exec((await simpleParser(mail.text)).text)[0];
}

test('an e-mail address is verified, and mail is then turned on', async () => {
  const Email = `${newId()}@example.com`.toLowerCase();
  await server.call('register', { UserName: 'Flat 9', RegisterType: 1, Email, Password: PASSWORD });
  const tab = await (await openConsole(server, null, PHONE)).go('/account');
  await tab.fill({ 'Phone or e-mail': Email, Password: PASSWORD });
  await tab.press('Log in');
  await tab.shows('verify the one that you have');
  expect(await tab.button('Remove').count()).toBe(0);
  await tab.open('Verify');
  await tab.press('Send code');
  await tab.fill({ 'Six-digit code': await codeMailedTo(Email), 'Your password': PASSWORD });
  await tab.finish('Verify');
  await tab.fill({ [NOTIFY]: true });
  await tab.page.getByRole('switch', { name: NOTIFY, checked: true }).waitFor({ state: 'attached' });
  expect(await faultsOf(tab)).toEqual([]);
});

async function userWithVerifiedEmail() {
  const user = await server.user();
  const Email = `${newId()}@example.com`.toLowerCase();
  await server.call('sendCode', { Email, Purpose: 'change' });
  await user.call('updateProfile', { NewEmail: Email, Code: await codeMailedTo(Email), Password: PASSWORD });
  return { user, Email };
}

test('a verified user needs a code, sent to the phone or the address, to set up two-factor login', async () => {
  const { user, Email } = await userWithVerifiedEmail();
  const tab = await (await openConsole(server, user)).go('/account?tab=security');
  await tab.open('Set up');
  await tab.field('Send the code to').waitFor();
  expect(await tab.field('Send the code to').locator('option').allInnerTexts()).toEqual([user.phone, Email]);
  await tab.press('Send code');
  await tab.fill({ 'Your password': PASSWORD, 'Six-digit code': await codeSentTo(server, user.phone) });
  await tab.press('Next');
  await tab.shows('Scan this with an authenticator app');
});

test('the phone is removed while an e-mail address remains', async () => {
  const { user, Email } = await userWithVerifiedEmail();
  const tab = await (await openConsole(server, user)).go('/account');
  await tab.open('Remove', tab.row(user.phone));
  await tab.fill({ 'Your password': PASSWORD });
  await tab.finish('Remove');
  expect((await user.call('listSessions')).User).toMatchObject({ phone: '', email: Email });
});

test('a user downloads their data', async () => {
  const user = await named(server, 'Flat 9');
  const tab = await (await openConsole(server, user)).go('/account');
  await tab.open('Download my data');
  await tab.fill({ 'Your password': 'not the password' });
  await tab.press('Download');
  await tab.refusedAt('Your password', /password/);
  await tab.fill({ 'Your password': PASSWORD });
  const { Data } = JSON.parse(await tab.download('Download'));
  expect(JSON.stringify(Data.profile)).toContain('Flat 9');
});

import { newPhone, PASSWORD } from '../support/client';
import { house, openConsole } from '../support/console';
import { startServer } from '../support/server';
import { startReceiver } from '../support/stand-ins';
import { codeSentTo, TOUR_SETTINGS } from '../support/tour';

let server;
beforeAll(async () => {
  server = await startServer({ ...TOUR_SETTINGS, PASSWORD_MIN_LENGTH: '8' });
});

test('name, phone and password are changed, and the account is deleted', async () => {
  const [user, phone] = [await server.user(), newPhone()];
  const tab = await (await openConsole(server, user)).go('/account');
  await tab.fill({ 'Your name': 'Flat 9' });
  await tab.press('Save');
  await tab.open('Change phone or e-mail');
  await tab.fill({ 'New phone or e-mail': phone, 'Your password': PASSWORD });
  await tab.press('Send code');
  await tab.fill({ 'Six-digit code': await codeSentTo(server, phone) });
  await tab.finish('Save');
  await tab.shows(`Flat 9 · ${phone}`);
  await tab.open('Change password');
  await tab.fill({ 'Current password': PASSWORD, 'New password': 'short' });
  await tab.press('Set the new password');
  await tab.refusedAt('New password', 'Use at least 8 characters');
  await tab.fill({ 'New password': 'a longer one' });
  await tab.finish('Set the new password');
  expect(await user.outcome('listMachines')).toBe('invalid_token');
  await tab.open('Delete my account');
  await tab.fill({ 'Your password': 'a longer one' });
  await tab.finish('Delete my account');
  await tab.button('Log in').waitFor();
  expect(await server.outcome('login', { Phone: phone, Password: 'a longer one' })).toBe('account_not_found');
});

test('a forgotten password is reset, and the page that was asked for follows', async () => {
  const { owner } = await house(server);
  const tab = await (await openConsole(server)).go('/doors');
  await tab.press('Forgot your password?');
  await tab.fill({ 'Phone or e-mail': owner.phone, 'New password': 'a longer one' });
  await tab.press('Send code');
  await tab.fill({ 'Six-digit code': await codeSentTo(server, owner.phone) });
  await tab.press('Set the new password');
  await tab.shows('Front door');
});

test('a lost phone is logged out, and an ended session returns to its page', async () => {
  const { owner } = await house(server);
  const tab = await (await openConsole(server, owner)).go('/account?tab=sessions');
  await tab.shows('This one', tab.row('Chrome'));
  await tab.open('Log out', tab.row('Phone app'));
  await tab.finish('Log out');
  expect(await owner.outcome('listMachines')).toBe('invalid_token');

  await tab.go('/doors');
  await server.call('login', { Phone: owner.phone, Password: PASSWORD });
  await tab.fill({ 'Search by name or device ID': 'front' });
  await tab.shows('You are logged out');
  tab.refusals.length = 0;
  await tab.fill({ 'Phone or e-mail': owner.phone, Password: PASSWORD });
  await tab.press('Log in');
  await tab.shows('Front door');
  expect(tab.page.url()).toMatch(/\/doors\?q=front$/);
});

test("the next person at a browser sees nothing of the last one's", async () => {
  const { owner, guest } = await house(server);
  const tab = await (await openConsole(server, owner)).go('/doors');
  await tab.press('Log out');
  await tab.fill({ 'Phone or e-mail': guest.phone, Password: PASSWORD });
  await tab.press('Log in');
  await tab.shows('You have no keys yet');
  // Whatever was kept would show while the answer is on its way.
  await tab.page.route('**/getMachines', () => undefined);
  await tab.follow('Doors');
  await tab.button('Add a door').waitFor();
  expect(await tab.text()).not.toContain('Front door');
});

test('an API key is made, shown once and revoked', async () => {
  const user = await server.user();
  const tab = await (await openConsole(server, user)).go('/account?tab=keys');
  await tab.open('New API key');
  await tab.fill({ Name: 'Bookings', Until: '2040-03-01', 'Your password': PASSWORD });
  await tab.press('Create');
  const key = user.with({ token: await tab.field('API key').inputValue() });
  await tab.finish('Done');
  expect([await key.outcome('listMachines'), await key.outcome('addMachine')]).toEqual([
    'ok',
    'insufficient_scope',
  ]);
  await tab.shows('until the end of 1 Mar 2040', tab.row('Bookings'));
  await tab.open('Revoke');
  await tab.finish('Revoke');
  expect(await key.outcome('listMachines')).toBe('invalid_token');
});

test('a webhook is added, its deliveries are read, and it is deleted', async () => {
  const [{ owner, Mac }, receiver] = [await house(server), await startReceiver()];
  const tab = await (await openConsole(server, owner)).go('/account?tab=webhooks');
  await tab.open('New webhook');
  await tab.fill({ Address: receiver.url, 'A use is stopped': true });
  await tab.press('Add');
  expect(await tab.field('Signing secret').inputValue()).toMatch(/^whsec_/);
  await tab.finish('Done');
  for (const action of ['Stop', 'Use']) await owner.report(Mac, action);
  await server.drained();
  await tab.open('Deliveries');
  await tab.shows('Delivered', tab.row('A door is used'));
  expect(receiver.requests).toHaveLength(1);
  await tab.finish('Done');
  await tab.open('Delete');
  await tab.finish('Delete');
  await tab.shows('You have no webhooks');
});

import { PASSWORD } from '../../support/client';
import { doorPath, house, named, openConsole, PHONE } from '../../support/console';
import { addCalendar, createPass } from '../../support/feeds';
import { startServer } from '../../support/server';
import { TOUR_SETTINGS } from '../../support/tour';
import { fromNow, HOUR } from '../../support/wait';
import { faultsOf } from '../screen-faults';

const LEAK = 'Someone else may know my password';

let server;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
});

test('after a leak, what the intruder left is ended first, and only then are the passcodes asked for', async () => {
  const { owner, Mac } = await house(server);
  const stranger = await named(server, 'Stranger');
  const shed = await owner.addMachine({ MachineName: 'Shed' });
  await owner.call('addGateway', { Name: 'Cellar', Password: PASSWORD });
  const script = await owner.key('write');
  await script.grant(stranger, Mac, 3);
  await script.call('createPass', {
    Pass: { Name: 'Unknown guest', MacList: [{ Mac }], EndTime: fromNow(5 * HOUR) },
  });
  await addCalendar(script, [Mac], [], { Name: 'Unknown feed' });
  await script.call('deleteMachines', { Machines: [{ Mac: shed }] });

  const tab = await (await openConsole(server, owner, PHONE)).go('/account');
  await tab.open('Change password');
  await tab.follow(LEAK);
  await tab.open(LEAK);
  await tab.fill({ 'Current password': PASSWORD, 'New password': PASSWORD });
  await tab.press('Secure my account');
  await tab.refusedAt('New password', 'differs from the current one');
  await tab.fill({ 'New password': 'a new and longer one' });
  await tab.press('Secure my account');
  await tab.shows('API keys ended: 1');
  await tab.finish('Done');
  expect(await script.outcome('listMachines')).toBe('invalid_token');

  await tab.page.reload();
  await tab.shows(owner.phone, tab.section('Phone and e-mail'));
  await tab.shows('With the API key “script”', tab.row('Office deleted Shed'));
  expect(await faultsOf(tab)).toEqual([]);
  expect(await tab.text()).not.toContain('Passcodes to change');
  await tab.open('Remove', tab.row('Stranger'));
  await tab.finish('Remove this key');
  await tab.shows('No key that was given in your name');
  expect((await stranger.call('listUserAccess')).Machines[0].Access.allowed).toBe(false);
  await tab.press('End', tab.row('Unknown guest'));
  await tab.press('Yes, end');
  await tab.shows('Your doors have no pass');
  await tab.fromMenu('Unknown feed', 'Delete');
  await tab.finish('Delete');
  await tab.shows('No calendar makes passes');

  await tab.press('I have checked these');
  await tab.shows("Whoever had Office's password", tab.row('Front door'));
  await tab.button('Make a new key', tab.row('Cellar')).waitFor();
  expect(await faultsOf(tab)).toEqual([]);
  await tab.press('Finish');
  await tab.shows('The account was secured', tab.section('Account log'));
});

test('a key is listed at once, also behind more than a page of newer passes', async () => {
  const { owner, Mac } = await house(server);
  await owner.grant(await named(server, 'Stranger'), Mac, 3);
  for (let count = 0; count < 51; count++) await createPass(owner, [Mac]);

  const tab = await (await openConsole(server, owner)).go('/account?tab=security&step=review');

  await tab.shows('Front door', tab.row('Stranger'));
});

test('someone who manages nothing goes through the same steps', async () => {
  const tab = await (await openConsole(server, await server.user())).go('/account?tab=security&step=review');
  await tab.shows('No door was deleted');
  await tab.press('I have checked these');
  await tab.shows('You manage no door');
});

test('each link of a mail leads to its tab after a login', async () => {
  const { owner, Mac } = await house(server);
  for (const [path, name] of [
    ['/account?tab=keys', 'API keys'],
    ['/account?tab=webhooks', 'Webhooks'],
    [`${doorPath(Mac)}&tab=passcodes`, 'Passcodes'],
    ['/activity?tab=audit', 'Audit log'],
  ]) {
    const tab = await (await openConsole(server)).go(path);
    await tab.fill({ 'Phone or e-mail': owner.phone, Password: PASSWORD });
    await tab.press('Log in');
    expect(await tab.page.getByRole('tab', { selected: true }).filter({ hasText: name }).innerText()).toBe(
      name,
    );
  }
});

test('an API key for letting people in is explained, and the audit log names it', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go('/account?tab=keys');
  await tab.open('New API key');
  await tab.fill({
    Name: 'Bookings',
    'It may': { option: 'Let people in, but not take over doors' },
    'Your password': PASSWORD,
  });
  await tab.shows('It cannot hand over or delete a door');
  await tab.press('Create');
  const key = owner.with({ token: await tab.field('API key').inputValue() });
  expect((await owner.call('listApiKeys')).ApiKeys).toMatchObject([{ scope: 'access' }]);
  await key.grant(guest, Mac, 3);
  await tab.go('/activity?tab=audit');
  await tab.shows('With the API key “Bookings”', tab.row('gave Flat 12 a key'));
  await tab.shows('From the phone app', tab.row('added Front door'));
});

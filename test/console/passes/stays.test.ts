// Making passes, and seeing to them afterwards.
import { doorPath, house, openConsole, PHONE } from '../../support/console';
import { createPass, dayAt, editPass, holderOf, passesOf } from '../../support/feeds';
import { sharedServer } from '../../support/server';
import { fromNow, HOUR } from '../../support/wait';
import { connectedHouse, loseAnswers, refused } from '../devices/connected-house';
import { faultsOf } from '../screen-faults';
import { codeIn, openPass } from './guest-tab';

const server = sharedServer();
const stay = (Name, first, last) => ({
  Name,
  StartTime: dayAt(first, '15:00'),
  EndTime: dayAt(last, '11:00'),
});

test('with one offline door, a name and an end make the one link to send, once', async () => {
  const { owner } = await house(server);
  const tab = await (await openConsole(server, owner, PHONE)).go('');
  await tab.open('Let someone in');
  await tab.press('Make the pass');
  await tab.refusedAt('Who it is for', 'Fill this in');
  await tab.fill({ 'Who it is for': 'Plumber', Until: '2040-03-01' });
  await tab.shows(
    'Plumber, and anyone else who has the link, will be able to open Front door as a guest, until the end of 1 Mar 2040.',
  );
  await tab.shows('That opens it until you change it');
  expect(await faultsOf(tab)).toEqual([]);
  const mend = await loseAnswers(tab, '/admin/createPass');
  await tab.press('Make the pass');
  await refused(tab, 'It may have gone through');
  await mend();
  await tab.press('Make the pass');
  const link = await tab.field('Link').inputValue();
  expect(link).toMatch(`${server.url}/console/pass#lkp_`);
  expect(await passesOf(owner)).toMatchObject([{ name: 'Plumber', EndsAt: '2040-03-01T16:00:00.000Z' }]);
  await (await openPass(server, { code: codeIn(link) })).shows('user-secret');
});

test('a pass takes several doors, hours and uses, and its PIN is hidden until asked for', async () => {
  const { owner, Mac } = await connectedHouse(server);
  const cellar = await owner.addMachine({ MachineName: 'Cellar' });
  const tab = await (await openConsole(server, owner, { timezoneId: 'America/New_York' })).go(doorPath(Mac));
  await tab.open('Let someone in');
  await tab.pick('Add a door', 'Cellar');
  await tab.fill({
    'Who it is for': 'Cleaner',
    From: '2040-03-01',
    'From: time': '08:00',
    Until: '2040-04-01',
  });
  await tab.fill({ 'Only at certain hours of the week': true, 'Number of uses': '3' });
  await tab.shows('At Cellar, a use counts only when they report it');
  await tab.press('Make the pass');
  await tab.shows('PIN: Goes on later');
  const [pass] = await passesOf(owner);
  expect(pass).toMatchObject({
    macs: [Mac, cellar],
    StartsAt: '2040-03-01T00:00:00.000Z',
    maxUses: 3,
    schedule: [{ From: '09:00' }],
  });
  expect(await tab.text()).not.toContain(pass.pins[0].pin);
  await tab.press('Show PIN');
  await tab.shows(pass.pins[0].pin);
});

test('stays are listed by day and door, with filters in the address and a link to copy', async () => {
  const { owner, Mac } = await house(server);
  const attic = await owner.addMachine({ MachineName: 'Attic' });
  const second = await createPass(owner, [Mac], stay('Second', 3, 5));
  await createPass(owner, [Mac], stay('First', 1, 3));
  await createPass(owner, [attic], stay('Lodger', -3, 40));
  await createPass(owner, [attic], stay('Summer', 20, 22));
  await owner.call('endPass', { PassId: (await createPass(owner, [Mac], stay('Called off', 6, 7))).id });
  const tab = await openConsole(server, owner, { permissions: ['clipboard-read', 'clipboard-write'] });
  await tab.go('/stays');
  const listed = async () =>
    (await tab.page.getByRole('listitem').allInnerTexts()).map((text) =>
      text.match(/^\w+|(Arrives|Leaves) \S+/g).join(' '),
    );
  expect(await listed()).toEqual([
    'First Arrives 15:00',
    'First Leaves 11:00',
    'Second Arrives 15:00',
    'Second Leaves 11:00',
    'Lodger',
  ]);
  expect(await tab.page.getByRole('tab', { name: 'Calendars' }).count()).toBe(0);
  await tab.press('Copy link', tab.row('Second').first());
  expect(codeIn(await tab.page.evaluate(() => navigator.clipboard.readText()))).toBe(second.code);

  await tab.pick('Door', 'Attic');
  await tab.press('The two weeks after');
  await tab.go(`/stays${new URL(tab.page.url()).search}`);
  expect(await listed()).toEqual(['Summer Arrives 15:00', 'Summer Leaves 11:00', 'Lodger']);
  await tab.go('/stays?tab=all&q=called');
  expect(await listed()).toEqual(['Called']);
  await tab.shows('Cancelled', tab.row('Called off'));
});

test('days that may be incomplete say so', async () => {
  const { owner, Mac } = await house(server);
  await createPass(owner, [Mac], stay('Booked early', 1, 2));
  for (let made = 0; made < 50; made++) await createPass(owner, [Mac], stay('Booked late', 13, 20));
  const tab = await (await openConsole(server, owner)).go('/stays');
  await tab.shows('any day may be incomplete');
  await tab.press('Add more stays');
  await tab.shows('Booked early');
  expect(await tab.text()).not.toContain('incomplete');
});

test('a pass that ran out is lengthened, renamed and moved, and keeps its link', async () => {
  const { owner, Mac } = await house(server);
  const cellar = await owner.addMachine({ MachineName: 'Cellar' });
  const pass = await createPass(owner, [Mac], { StartTime: fromNow(-2 * HOUR), MaxUses: 2 });
  await editPass(owner, pass, { EndTime: fromNow(-HOUR) });
  const tab = await (await openConsole(server, owner)).go('/stays?tab=all');
  await tab.fromMenu('Plumber', 'Lengthen');
  await tab.shows('Its old link will work again');
  await tab.press('Save');
  await tab.refusedAt('Until', 'That time has passed');
  await tab.pick('Add a door', 'Cellar');
  await tab.press('Remove Front door');
  await tab.fill({
    'Who it is for': 'Electrician',
    Until: '2040-03-01',
    'Until: time': '18:00',
    'Number of uses': '',
  });
  await tab.finish('Save');
  const changed = { name: 'Electrician', macs: [cellar], EndsAt: '2040-03-01T10:00:00.000Z', maxUses: null };
  expect(await passesOf(owner)).toMatchObject([{ ...changed, code: pass.code, StartsAt: pass.StartsAt }]);
});

test('an old page does not put back a door that someone has taken out of a pass', async () => {
  const { owner, Mac } = await house(server);
  const cellar = await owner.addMachine({ MachineName: 'Cellar' });
  await owner.addMachine({ MachineName: 'Roof' });
  const pass = await createPass(owner, [Mac, cellar]);
  const tab = await (await openConsole(server, owner)).go('/stays?tab=all');
  await tab.fromMenu('Plumber', 'Change');
  await tab.pick('Add a door', 'Roof');
  await editPass(owner, pass, { MacList: [{ Mac }] });
  await tab.press('Save');
  await tab.shows('This has changed since the page was loaded');
  expect(await passesOf(owner)).toMatchObject([{ macs: [Mac] }]);
});

test('renewing gives a new link, and ending says what the locks still take', async () => {
  const { owner, Mac, gateway } = await connectedHouse(server);
  const cellar = await owner.addMachine({ MachineName: 'Cellar' });
  const pass = await createPass(owner, [Mac, cellar]);
  await gateway.obey();
  const tab = await (await openConsole(server, owner)).go('/stays?tab=all');
  await tab.fromMenu('Plumber', 'Renew the link');
  await tab.press('Renew the link', tab.page.getByRole('dialog'));
  await tab.shows('The passcode of Cellar has not changed');
  await tab.shows('An old PIN works until its lock has taken it off');
  expect(codeIn(await tab.field('Link').inputValue())).toBe((await passesOf(owner))[0].code);
  expect(await holderOf(server, pass).outcome('getMyPass')).toBe('invalid_token');
  await tab.finish('Done');
  await gateway.obey();
  await tab.fromMenu('Plumber', 'End the pass');
  await tab.press('End the pass', tab.page.getByRole('dialog'));
  await tab.shows('Now change these passcodes');
  await tab.shows('Assume that their PIN still opens it');
  await gateway.obey();
  await tab.shows('Their PIN is off this lock');
  await (await tab.go('/activity?tab=audit')).shows("Office renewed Plumber's pass to Cellar");
});

test('a manager who could not have made a pass gets no link, and is warned before renewing it', async () => {
  const { owner, guest: deputy, Mac } = await house(server);
  await owner.grant(deputy, Mac, 2, { EndTime: fromNow(HOUR) });
  await createPass(owner, [Mac]);
  const tab = await (await openConsole(server, deputy)).go('/stays?tab=all');
  await tab.shows('You cannot see its link');
  expect(await tab.button('Copy link').count()).toBe(0);
  await tab.fromMenu('Plumber', 'Renew the link');
  await tab.shows('You will not see the new link');
  await tab.press('Renew the link', tab.page.getByRole('dialog'));
  await tab.shows('The link is renewed');
  expect(await tab.field('Link').count()).toBe(0);
});

test("a PIN that failed is shown, and a holder's page offers only what the server allows", async () => {
  const { owner, Mac, gateway } = await connectedHouse(server);
  const pass = await createPass(owner, [Mac]);
  await gateway.report({
    Pins: [{ ...(await gateway.entry(pass.pins[0].pin)), State: 'failed', Problem: 'no_slot' }],
  });
  const tab = await (await openConsole(server, owner)).go('/stays');
  await tab.shows('Their PIN could not be set at Front door. The lock is full.');
  await tab.go('/people?q=plumber');
  await tab.shows('Has a pass', tab.row('Plumber'));
  await tab.follow('Plumber');
  await tab.button('Copy link', tab.section('Their pass')).waitFor();
  await tab.shows('Works now', tab.section('Their keys'));
  for (const name of ['Give a key', 'Change', 'Remove']) expect(await tab.button(name).count()).toBe(0);
  await tab.open('Take off all doors');
  await tab.press('Take access away');
  await tab.finish('Done');
  await tab.shows('Their access to Front door was taken away', tab.section('Their pass'));
});

test('a holder whose name is erased is a past guest', async () => {
  const { owner, Mac } = await house(server);
  const pass = await createPass(owner, [Mac]);
  await holderOf(server, pass).report(Mac);
  const tab = await openConsole(server, owner);
  // As the server answers 90 days after the end.
  await tab.page.route(/\/(admin|user)\//, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replaceAll('"Plumber"', '""') });
  });
  await tab.go('/activity');
  await tab.follow('A past guest opened Front door');
  await tab.shows('A past guest · Front door', tab.section('Their pass'));
  await tab.page.unrouteAll({ behavior: 'ignoreErrors' });
});

import { house, openConsole, PHONE } from '../../support/console';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';
import { faultsOf } from '../screen-faults';
import { close, dayIn, holdsAt, laundry, reserve } from './laundry';

const server = sharedServer();
const [DAY_AHEAD, NEXT_DAY] = [dayIn(2), dayIn(3)];
const at = (time, day = DAY_AHEAD) => `${day} ${time}`;
const instantAt = (time) => Date.parse(`${DAY_AHEAD}T${time}+08:00`);

const openKeys = async (user) => (await openConsole(server, user, PHONE)).go('/keys');
const openGrid = async (user, Mac, day = DAY_AHEAD, options = {}) =>
  (await openConsole(server, user, { ...PHONE, ...options })).go(`/reserve?mac=${Mac}&day=${day}`);
const cellsOf = (tab) =>
  tab.page.getByRole('list', { name: 'Times' }).getByRole('listitem').allTextContents();

test('a key says whether the washer is free, in use, reserved or closed', async () => {
  const { owner, guest, neighbour, Mac } = await laundry(server);
  const tab = await openKeys(guest);
  await tab.shows('Free now');

  await neighbour.report(Mac);
  await (await tab.go('/keys')).shows(/In use until .* at the latest/);
  expect(await tab.text()).not.toMatch(/Free now|Works now|Flat 7/);
  await (await tab.go(`/reserve?mac=${Mac}`)).button('Now In use').waitFor();
  await neighbour.report(Mac, 'Stop');

  const theirs = await reserve(neighbour, Mac, fromNow(0), fromNow(HOUR));
  await (await tab.go('/keys')).shows('Reserved by someone else');
  await tab.shows(/^Reserved until /);
  expect(await tab.text()).not.toMatch(/Flat 7|Start using|ended/);
  await neighbour.call('endHold', { HoldId: theirs.id });

  await reserve(guest, Mac, fromNow(0), fromNow(HOUR));
  await (await tab.go('/keys')).shows('Reserved for you until');

  await close(owner, Mac, { EndTime: at('12:00'), Reason: 'New pump' });
  await (await tab.go('/keys')).shows(/Closed until .*12:00 · “New pump”/);
  expect(await faultsOf(tab)).toEqual([]);
});

test('two taps reserve an hour, which the key then shows and cancels', async () => {
  const { guest, Mac } = await laundry(server);
  const tab = await openKeys(guest);
  await tab.follow('Reserve a time');
  await tab.field('Day').selectOption(DAY_AHEAD);
  await tab.open('18:00 Free');
  expect(await faultsOf(tab)).toEqual([]);
  await tab.finish('Reserve');
  await tab.button('18:30 Yours').waitFor();
  const [{ startsAt, endsAt }] = await holdsAt(guest, Mac);
  expect(Date.parse(startsAt)).toBe(instantAt('18:00'));
  expect(Date.parse(endsAt)).toBe(instantAt('19:00'));

  await tab.follow('My keys');
  await tab.shows('18:00–19:00', tab.page.getByRole('article'));
  await tab.open('Cancel reservation');
  await tab.finish('Cancel reservation');
  expect(await holdsAt(guest, Mac)).toEqual([]);
});

test('the grid shows what cannot be had, and offers no end beyond it', async () => {
  const Schedule = [{ Days: [1, 2, 3, 4, 5, 6, 7], From: '07:00', To: '01:00' }];
  const { owner, guest, neighbour, Mac } = await laundry(server, {}, { Schedule });
  await reserve(neighbour, Mac, at('09:00'), at('10:00'));
  await close(owner, Mac, { StartTime: at('12:00'), EndTime: at('13:00'), Reason: 'Service' });
  await owner.grant(guest, Mac, 5, { StartTime: at('15:00'), EndTime: at('16:00') });
  const tab = await openGrid(guest, Mac);
  expect(await cellsOf(tab)).toEqual(
    expect.arrayContaining([
      ...['00:30 Free', '01:00 No access', '06:30 No access', '07:00 Free'],
      ...['09:00 Taken', '09:30 Taken', '10:00 Free', '12:30 Closed', '13:00 Free'],
      ...['15:00 No access', '16:00 Free'],
    ]),
  );
  await tab.shows(/Will be closed: .*12:00–13:00 · “Service”/);
  expect(await faultsOf(tab)).toEqual([]);
  await tab.open('08:00 Free');
  expect(await tab.field('Until').locator('option').allTextContents()).toEqual([
    '08:30 · 30 minutes',
    '09:00 · 60 minutes',
  ]);
});

test('by keyboard, a reservation runs past midnight', async () => {
  const { guest, Mac } = await laundry(server);
  const tab = await openGrid(guest, Mac);
  await tab.button('23:30 Free').press('Enter');
  await tab.field('Until').press('End');
  await tab.button('Reserve').press('Enter');
  await tab.button('23:30 Yours').waitFor();
  const [{ endsAt }] = await holdsAt(guest, Mac);
  expect(Date.parse(endsAt)).toBe(Date.parse(`${NEXT_DAY}T01:30+08:00`));
});

test('the slot that is running starts now', async () => {
  const { guest, Mac } = await laundry(server);
  const tab = await openGrid(guest, Mac, '');
  const before = Date.now();
  await tab.open('Now Free');
  await tab.finish('Reserve');
  await tab.shows('Reserved for you until');
  const [{ startsAt }] = await holdsAt(guest, Mac);
  expect(Math.abs(Date.parse(startsAt) - before)).toBeLessThan(MINUTE);
});

test('whoever is second to a slot is told so, and the grid shows it taken', async () => {
  const { guest, neighbour, Mac } = await laundry(server);
  const tab = await openGrid(guest, Mac);
  await tab.open('18:00 Free');
  await reserve(neighbour, Mac, at('18:00'), at('18:30'));
  await tab.press('Reserve');
  await tab.shows('Some of that time is no longer free');
  await tab.finish('Cancel');
  expect(await cellsOf(tab)).toContain('18:00 Taken');
  tab.refusals.length = 0;
});

test.each([
  ['forward', '2040-03-25', 46, ['01:30 Free', '03:00 Free'], '03:00 · 30 minutes'],
  ['back', '2040-10-28', 50, ['02:00 GMT+2 Free', '02:00 GMT+1 Free'], '02:00 · GMT+1 · 90 minutes'],
])("the grid is on the machine's clock, also when that goes %s", async (_, day, count, cells, end) => {
  const { guest, Mac } = await laundry(server, { TimeZone: 'Europe/Berlin' });
  const tab = await openConsole(server, guest, PHONE);
  // The grid reaches only 90 days ahead, and the console takes today's date from the server's answers.
  const now = new Date(Date.parse(day) - 5 * DAY);
  await tab.page.clock.setSystemTime(now);
  await tab.page.route(/\/(api|user|admin)\//, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), date: now.toUTCString() } });
  });
  await tab.go(`/reserve?mac=${Mac}&day=${day}`);
  const shown = await cellsOf(tab);
  expect(shown).toHaveLength(count);
  expect(shown).toEqual(expect.arrayContaining(cells));
  await tab.open('01:30 Free');
  expect(await tab.field('Until').locator('option').allTextContents()).toContain(end);
  await tab.page.unrouteAll({ behavior: 'wait' });
});

test('a free machine with reservations is started and stopped with no word of money', async () => {
  const { owner, guest } = await laundry(server, { HourlyRate: 0 }, { Money: 0 });
  const tab = await openKeys(guest);
  await tab.press('Start using');
  await tab.shows('In use since');
  expect(await tab.text()).not.toMatch(/¥|Free now/);
  const desk = await (await openConsole(server, owner)).go(`/people/${guest.id}`);
  await desk.fromMenu('Washer', 'End this use');
  await desk.finish('End this use');
  await desk.shows('The use has ended.');
});

test('a plain door says nothing of reservations, to its user or its owner', async () => {
  const { owner, guest, Mac } = await house(server);
  await owner.grant(guest, Mac, 3);
  expect(await (await openKeys(guest)).text()).not.toMatch(/reserv|free now/i);
  const desk = await (await openConsole(server, owner)).go(`/door?mac=${Mac}`);
  await desk.open('Close this door');
  await desk.shows('Everyone but managers');
  expect(await desk.text()).not.toMatch(/reserv/i);
});

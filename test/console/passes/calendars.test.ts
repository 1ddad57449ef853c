import { house, openConsole, PHONE } from '../../support/console';
import { addCalendar, booking, calendarOf, dayAt, passesOf, startFeed } from '../../support/feeds';
import { sharedServer } from '../../support/server';
import { fromNow, HOUR } from '../../support/wait';
import { connectedHouse } from '../devices/connected-house';
import { faultsOf } from '../screen-faults';

const server = sharedServer();
const CALENDARS = '/stays?tab=calendars';
const ADDRESS = 'Address of the calendar';
const calendarsOf = async (manager) => (await manager.call('listCalendars')).Calendars;

test('a calendar is found and added, after each wrong address was refused beside its field', async () => {
  const { owner } = await house(server);
  const feed = await startFeed('<html>A listing</html>');
  const tab = await (await openConsole(server, owner, PHONE)).go('/stays');
  await tab.press('Connect a booking calendar');
  await tab.open('Add a calendar');
  await tab.fill({ Name: 'Flat 1', [ADDRESS]: 'my calendar', 'Check-out': '10:00', 'PIN from phone': true });
  await tab.shows('None of these doors has a connected lock');
  await tab.shows(
    'Each booking will get a pass to Front door, from 15:00 on its first day until 10:00 on its last',
  );
  await tab.press('Add');
  await tab.refusedAt(ADDRESS, 'This is not a public address');
  await tab.fill({ [ADDRESS]: ` ${feed.url} ` });
  await tab.press('Add');
  await tab.refusedAt(ADDRESS, 'This address gives no calendar');
  feed.answer = (response) => response.writeHead(404).end();
  await tab.press('Add');
  await tab.refusedAt(ADDRESS, 'Nothing could be fetched');
  expect(await faultsOf(tab)).toEqual([]);
  Object.assign(feed, { answer: undefined, body: calendarOf(booking('a', 2, 4)) });
  await tab.finish('Add');
  await tab.shows('Front door · 127.0.0.1');
  expect(await tab.page.content()).not.toContain('secret-token');
  expect(await passesOf(owner)).toMatchObject([{ EndsAt: dayAt(4, '10:00') }]);
  await (await tab.go('/activity?tab=audit')).shows('Office added a booking calendar to Front door');
});

test('saving nothing or a name leaves a calendar with its creator, and any other change says that it does not', async () => {
  const { owner, guest: deputy, Mac } = await house(server);
  await owner.grant(deputy, Mac, 2);
  await addCalendar(owner, [Mac], [booking('a', 2, 4)]);
  const tab = await (await openConsole(server, deputy)).go(CALENDARS);
  for (const Name of ['Flat 1', 'Attic']) {
    await tab.fromMenu('Flat 1', 'Change');
    await tab.fill({ Name });
    await tab.finish('Save');
    expect(await calendarsOf(owner)).toMatchObject([{ name: Name, creatorId: owner.id }]);
  }
  await tab.fromMenu('Attic', 'Change');
  await tab.fill({ 'Check-in': '16:00' });
  await tab.shows('its passes are made in your name');
  await tab.finish('Save');
  expect(await calendarsOf(owner)).toMatchObject([{ checkIn: '16:00', creatorId: deputy.id }]);
});

test('a calendar is fetched now, and deleting it says what is cancelled', async () => {
  const { owner, Mac } = await house(server);
  const { feed } = await addCalendar(owner, [Mac], [booking('a', -1, 2)]);
  const tab = await (await openConsole(server, owner)).go(CALENDARS);
  feed.body = '';
  await tab.press('Fetch now');
  await tab.shows('Its address no longer gives a calendar', tab.row('Flat 1'));
  expect(await tab.text()).not.toContain('Flat 1 is fetched');
  feed.body = calendarOf(booking('a', -1, 2), booking('b', 4, 6));
  await tab.press('Fetch now');
  await tab.shows('Flat 1 is fetched');
  await tab.fromMenu('Flat 1', 'Delete');
  await tab.shows('Its passes that have not begun are cancelled');
  await tab.finish('Delete');
  expect((await passesOf(owner)).map(({ state }) => state)).toEqual(['current', 'cancelled']);
});

test('Today shows a failing calendar, overlapping bookings, a missing one and a drawn PIN, and otherwise nothing', async () => {
  const { owner, Mac } = await connectedHouse(server, { PinLength: 4 });
  const staying = booking('a', -1, 2, { summary: 'Staying', phone: '4831' });
  const calendar = await addCalendar(owner, [Mac], [staying], { PinFromPhone: true });
  const tab = await (await openConsole(server, owner, { ...PHONE, colorScheme: 'dark' })).go('');
  expect(await tab.text()).not.toContain('Stays that need you');
  const later = [
    booking('b', 4, 8, { summary: 'Early', phone: '9072' }),
    booking('c', 6, 9, { summary: 'Late', phone: '5926' }),
  ];
  await calendar.serve([...later, booking('d', 11, 12, { summary: 'Easy digits', phone: '1111' })], 3);
  calendar.feed.answer = (response) => response.writeHead(500).end();
  await calendar.sync();
  await tab.go('');
  const row = (name) => tab.row(name, tab.section('Stays that need you'));
  await tab.shows('It could not be fetched', row('Flat 1'));
  await tab.shows('its booking is gone from the calendar', row('Staying'));
  for (const name of ['Early', 'Late']) await tab.shows('overlaps this one', row(name));
  await tab.shows('Their PIN was drawn at random', row('Easy digits'));
  expect(await faultsOf(tab)).toEqual([]);
});

test('a calendar whose creator may not give a pass is taken over from Today', async () => {
  const { owner, guest: deputy, Mac } = await house(server);
  await owner.grant(deputy, Mac, 2, { EndTime: fromNow(HOUR) });
  await addCalendar(deputy, [Mac], [booking('a', 2, 4)]);
  const tab = await (await openConsole(server, owner)).go('');
  await tab.shows('A booking did not get its pass');
  await tab.open('Take over');
  await tab.press('Take over');
  await tab.shows('Flat 1 now runs in your name');
  expect(await passesOf(owner)).toMatchObject([{ creatorId: owner.id }]);
});

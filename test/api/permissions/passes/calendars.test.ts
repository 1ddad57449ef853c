// Adding, changing and deleting calendars.
import { tally } from '../../../support/client';
import {
  addCalendar,
  booking,
  calendarOf,
  dayAt,
  editPass,
  holderOf,
  passesOf,
  refs,
  startFeed,
} from '../../../support/feeds';
import { sharedServer, startServer } from '../../../support/server';
import { dump } from '../../../support/storage';
import { atOnce } from '../../../support/wait';

const server = sharedServer();

const calendarsOf = async (user) => (await user.call('listCalendars')).Calendars;
const tryAdding = (owner, Mac, Url) =>
  owner.try('addCalendar', { Calendar: { Name: 'Flat', Url, MacList: refs(Mac) } });

test('a calendar has its defaults, and shows only the host of its address', async () => {
  const { owner, Mac } = await server.fixture();
  const { id } = await addCalendar(owner, [Mac], []);
  expect(await calendarsOf(owner)).toEqual([
    {
      id,
      name: 'Flat 1',
      host: '127.0.0.1',
      macs: [Mac],
      machineNames: ['前门'],
      timeZone: 'Asia/Shanghai',
      checkIn: '15:00',
      checkOut: '11:00',
      pinFromPhone: false,
      creatorId: owner.id,
      syncedAt: expect.any(String),
      problem: null,
    },
  ]);
});

test("neither the address, a link nor a phone's digits is in the database or the log in clear", async () => {
  const own = await startServer({ CALENDAR_ALLOW_PRIVATE: 'true', LOG_LEVEL: 'debug' });
  const { owner, Mac } = await own.fixture();
  const calendar = await addCalendar(owner, [Mac], [booking('a', 3, 5, { phone: '4831' })], {
    PinFromPhone: true,
  });
  const [pass] = await passesOf(owner);
  await holderOf(own, pass).call('getMyPass');
  calendar.feed.answer = (response) => response.destroy();
  await calendar.sync();
  const kept =
    Object.values(await dump(own.env))
      .flat()
      .join() + own.process.stdout;
  for (const secret of ['secret-path', 'secret-token', pass.code, '"4831"'])
    expect(kept).not.toContain(secret);
});

test.each([
  ['a web page', (response) => response.end('<html></html>'), 'feed_not_calendar'],
  ['a contact card', (response) => response.end('BEGIN:VCARD\r\nFN:x\r\nEND:VCARD\r\n'), 'feed_not_calendar'],
  ['nothing found', (response) => response.writeHead(404).end(), 'feed_unreachable'],
  [
    'a redirect to a file',
    (response) => response.writeHead(302, { location: 'file:///flat.ics' }).end(),
    'feed_not_public',
  ],
  [
    '2,001 bookings',
    (response) =>
      response.end(calendarOf(...Array.from({ length: 2001 }, (_, n) => booking(n, n + 1, n + 2)))),
    'feed_too_large',
  ],
])('an address that gives %s is refused, new or as a change', async (_, answer, Cause) => {
  const { owner, Mac } = await server.fixture();
  const bad = Object.assign(await startFeed(), { answer });
  const refusal = { ErrorCode: 'invalid_field', Field: 'Calendar.Url', Cause };
  expect(await tryAdding(owner, Mac, bad.url)).toMatchObject(refusal);
  expect(await calendarsOf(owner)).toEqual([]);
  const calendar = await addCalendar(owner, [Mac], []);
  expect(await calendar.edit({ Url: bad.url })).toMatchObject(refusal);
  expect((await calendar.sync()).problem).toBeNull();
});

test('a redirect is followed', async () => {
  const { owner, Mac } = await server.fixture();
  const [front, back] = [await startFeed(), await startFeed(calendarOf(booking('a', 3, 5)))];
  front.answer = (response) => response.writeHead(301, { location: back.url }).end();
  await tryAdding(owner, Mac, front.url);
  expect(await passesOf(owner)).toHaveLength(1);
});

test("without CALENDAR_ALLOW_PRIVATE the server's own network is not called, whatever webhooks may do", async () => {
  const strict = await startServer({ WEBHOOK_ALLOW_PRIVATE: 'true' });
  const { owner, Mac } = await strict.fixture();
  const feed = await startFeed();
  const { port } = new URL(feed.url);
  for (const Url of [feed.url, `https://127.0.0.1:${port}/`, `webcal://localhost:${port}/`, 'my calendar'])
    expect((await tryAdding(owner, Mac, Url)).Cause).toBe('feed_not_public');
  expect(feed.fetches).toBe(0);
});

test('nothing is fetched for someone who manages no door', async () => {
  const { guest, Mac } = await server.fixture();
  const feed = await startFeed();
  expect((await tryAdding(guest, Mac, feed.url)).ErrorCode).toBe('not_manager');
  expect((await tryAdding(guest, 'All', feed.url)).Field).toBe('Calendar.MacList');
  expect(feed.fetches).toBe(0);
});

test('new doors and hours reach the passes while the feed is down, except what was set by hand', async () => {
  const { owner, Mac: flat } = await server.fixture();
  const [street, garage, bikes] = await atOnce(3, () => owner.addMachine());
  const calendar = await addCalendar(owner, [flat, garage], [booking('a', -1, 2), booking('b', 3, 5)]);
  const [present] = await passesOf(owner);
  await editPass(owner, present, { EndTime: dayAt(2, '14:00'), MacList: refs(flat, garage, bikes) });
  calendar.feed.answer = (response) => response.destroy();

  await calendar.edit({ MacList: refs(flat, street), CheckOut: '10:00' });
  expect(await passesOf(owner)).toMatchObject([
    { macs: [flat, street, bikes], EndsAt: dayAt(2, '14:00') },
    { macs: [flat, street], EndsAt: dayAt(5, '10:00') },
  ]);
  expect(await holderOf(server, present).levels(flat, street, garage)).toEqual([4, 4, 5]);
});

test('deleting cancels the passes that have not begun', async () => {
  const { owner, Mac } = await server.fixture();
  const calendar = await addCalendar(owner, [Mac], [booking('a', -1, 2), booking('b', 3, 5)]);
  await owner.call('deleteCalendar', { CalendarId: calendar.id });
  expect(await passesOf(owner)).toMatchObject([
    { state: 'current', calendarId: null },
    { state: 'cancelled', calendarId: null },
  ]);
  expect(await owner.outcome('syncCalendar', { CalendarId: calendar.id })).toBe('calendar_not_found');
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({
    action: 'calendar.deleted',
    after: { CalendarHost: '127.0.0.1' },
  });
});

test('it is seen by the managers of all its doors, and by its creator after one door was sold, whose guests stay', async () => {
  const { owner, guest: other, Mac: street } = await server.fixture();
  const flat = await owner.addMachine();
  const calendar = await addCalendar(owner, [flat, street], [booking('a', 3, 5)]);
  await owner.call('transferMachine', { Mac: flat, UserList: { Phone: other.phone } });
  expect(await calendarsOf(other)).toEqual([]);
  expect(await calendar.serve([booking('a', 3, 5), booking('b', 6, 8)])).toMatchObject({
    problem: 'not_allowed',
  });
  expect(await owner.messages('calendarProblem')).toHaveLength(1);

  await calendar.edit({ MacList: refs(street) });
  expect((await calendar.sync()).problem).toBeNull();
  expect(await passesOf(owner)).toMatchObject([{ macs: [street] }]);
  await owner.call('deleteCalendar', { CalendarId: calendar.id });
  const { People } = await other.call('listPeople', { Current: true });
  expect(People).toMatchObject([{ User: { userName: 'Reserved' } }]);
});

test('a new name alone does not change its creator', async () => {
  const { owner, guest: deputy, Mac } = await server.fixture();
  await owner.grant(deputy, Mac, 2);
  const calendar = await addCalendar(owner, [Mac], []);
  expect((await calendar.edit({ Name: 'Attic' }, deputy)).Calendar).toMatchObject({
    name: 'Attic',
    creatorId: owner.id,
  });
});

test('a user fetches at most 30 times a minute, and has at most 500 calendars of 10 doors', async () => {
  const { owner, Mac } = await server.fixture();
  const calendar = await addCalendar(owner, [Mac], []);
  const outcomes = await atOnce(32, () => owner.outcome('syncCalendar', { CalendarId: calendar.id }));
  expect(tally(outcomes)).toEqual({ ok: 30, rate_limited: 2 });

  await atOnce(10, () => owner.addMachine());
  expect((await calendar.edit({ MacList: refs('All') })).Field).toBe('Calendar.MacList');
  const added = [];
  for (let rounds = 0; rounds < 10; rounds++)
    added.push(...(await atOnce(50, () => tryAdding(owner, Mac, calendar.feed.url))));
  expect(tally(added.map(({ ErrorCode = 'ok' }) => ErrorCode))).toEqual({ ok: 499, too_many_calendars: 1 });
  // Otherwise the shared server would go on fetching them.
  await owner.call('deleteMachines', { Machines: refs('All') });
});

test('a deputy who has been taken off one door can no longer see, move or delete the calendar that they made', async () => {
  const { owner, guest: deputy, Mac: flat } = await server.fixture();
  const street = await owner.addMachine();
  for (const Mac of [flat, street]) await owner.grant(deputy, Mac, 2);
  const calendar = await addCalendar(deputy, [flat, street], [booking('a', 3, 5)]);
  await owner.update(deputy, flat, 5);
  expect(await calendarsOf(deputy)).toEqual([]);
  expect((await calendar.edit({ MacList: refs(await deputy.addMachine()) })).ErrorCode).toBe(
    'calendar_not_found',
  );
  expect(await deputy.outcome('deleteCalendar', { CalendarId: calendar.id })).toBe('calendar_not_found');
});

// Booking calendars on loopback, and passes.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { atEnd } from './cleanup';
import { Person } from './client';
import { DAY, fromNow, HOUR } from './wait';

/** Serves `feed.body`. Set `feed.answer` to a function of the response for anything else. */
export async function startFeed(body = calendarOf()) {
  const feed = { body, answer: undefined, fetches: 0 };
  const server = createServer((_, response) => {
    feed.fetches++;
    if (feed.answer) feed.answer(response);
    else response.setHeader('content-type', 'text/calendar').end(feed.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close().closeAllConnections());
  return Object.assign(feed, {
    url: `http://127.0.0.1:${server.address().port}/secret-path.ics?t=secret-token`,
  });
}

/** The date in China, the servers' default zone, so many days from now. */
export const day = (days) => new Date(Date.now() + days * DAY + 8 * HOUR).toISOString().slice(0, 10);

/** That day's clock in China, as answers give an instant. */
export const dayAt = (days, clock) => new Date(`${day(days)}T${clock}+08:00`).toISOString();

export const calendarOf = (...events) =>
  ['BEGIN:VCALENDAR', 'VERSION:2.0', 'PRODID:-//Test//EN', ...events.flat(), 'END:VCALENDAR', ''].join(
    '\r\n',
  );

/** An all-day booking. `from` and `to` are dates, or days from now. */
export function booking(uid, from, to, { summary = 'Reserved', phone = undefined, status = undefined } = {}) {
  const date = (when) => (typeof when === 'number' ? day(when) : when).replaceAll('-', '');
  return [
    'BEGIN:VEVENT',
    `UID:${uid}`,
    `DTSTART;VALUE=DATE:${date(from)}`,
    `DTEND;VALUE=DATE:${date(to)}`,
    `SUMMARY:${summary}`,
    ...(phone ? [`DESCRIPTION:Phone Number (Last 4 Digits): ${phone}`] : []),
    ...(status ? [`STATUS:${status}`] : []),
    'END:VEVENT',
  ];
}

export const refs = (...macs) => macs.map((Mac) => ({ Mac }));

export const passesOf = async (manager, filter = {}) => (await manager.call('listPasses', filter)).Passes;

export const createPass = async (manager, macs, more = {}) =>
  (
    await manager.call('createPass', {
      Pass: { Name: 'Plumber', MacList: refs(...macs), EndTime: fromNow(2 * HOUR), ...more },
    })
  ).Pass;

export const editPass = (manager, { id }, fields) =>
  manager.try('updatePass', { Pass: { PassId: id, ...fields } });

/** Whoever has the link. */
export const holderOf = (server, { code, userId }) =>
  Object.assign(new Person(server.url, code), { id: userId });

/** Adds a calendar with these events. The server needs `CALENDAR_ALLOW_PRIVATE`. */
export async function addCalendar(manager, macs, events, more = {}) {
  const feed = await startFeed(calendarOf(...events));
  const sent = { Name: 'Flat 1', Url: feed.url, MacList: refs(...macs), ...more };
  const { Calendar } = await manager.call('addCalendar', { Calendar: sent });
  const sync = async (by = manager) => (await by.call('syncCalendar', { CalendarId: Calendar.id })).Calendar;
  return {
    ...Calendar,
    feed,
    sync,
    /** Serves these events from now on, and has them fetched so many times. */
    async serve(next, times = 1, by = manager) {
      feed.body = calendarOf(...next);
      for (let fetches = 1; fetches < times; fetches++) await sync(by);
      return sync(by);
    },
    edit: (fields, by = manager) =>
      by.try('updateCalendar', { Calendar: { CalendarId: Calendar.id, ...fields } }),
  };
}

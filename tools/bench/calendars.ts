// Booking calendars on loopback, and the time that the worker takes for a round of them.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../../src/platform/database/open.js';
import { DAY, HOUR } from '../../src/platform/values/duration.js';
import { BUILDING, LANDLORD, macOf, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

const CALENDARS = 500;
const BOOKINGS_EACH = 20;
const ROUNDS = 3;

const dateIn = (days: number): string =>
  new Date(Date.now() + days * DAY).toISOString().slice(0, 10).replaceAll('-', '');

/** In Airbnb's shape. */
function feedOf(bookings: number, daysLater: number): string {
  const events = Array.from({ length: bookings }, (_, n) => [
    'BEGIN:VEVENT',
    `UID:${n}@example.com`,
    `DTSTART;VALUE=DATE:${dateIn(2 + daysLater + 4 * n)}`,
    `DTEND;VALUE=DATE:${dateIn(5 + daysLater + 4 * n)}`,
    `DESCRIPTION:Phone Number (Last 4 Digits): ${4000 + n}`,
    'SUMMARY:Reserved',
    'END:VEVENT',
  ]);
  return ['BEGIN:VCALENDAR', 'VERSION:2.0', ...events.flat(), 'END:VCALENDAR', ''].join('\r\n');
}

const feeds = new Map<string, string>();
const server = createServer(({ url = '' }, response) => response.end(feeds.get(url)));
await once(server.listen(0, '127.0.0.1').unref(), 'listening');

/** The address of a feed with so many bookings. */
export function feedUrl(bookings: number, daysLater = 0): string {
  const path = `/${bookings}-${daysLater}.ics`;
  if (!feeds.has(path)) feeds.set(path, feedOf(bookings, daysLater));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
}

export interface RoundFigures {
  /** From the first fetch's start until the last calendar is stored. */
  ms: number;
  /** What the server worked meanwhile. */
  cpuMs: number;
}

async function timeRound(target: Target, { database }: Store): Promise<RoundFigures> {
  const start = Date.now();
  const cpuBefore = target.cpuMs;
  await database.writeOne('UPDATE calendars SET syncedAt = ?', start - HOUR);
  while (
    await database.row('SELECT id FROM calendars WHERE syncedAt < ? AND failedAt IS NULL LIMIT 1', start)
  )
    await sleep(20);
  const end = Date.now();
  const first = await database.row<{ at: number }>('SELECT MIN(syncedAt) AS at FROM calendars');
  if (!first || first.at < start) throw new Error('A fetch failed');
  return { ms: end - first.at, cpuMs: target.cpuMs - cpuBefore };
}

/** One user's 500 calendars, each for a flat and the street door. Nothing changes in the rounds that are timed. */
export async function quietRound(target: Target, store: Store): Promise<RoundFigures> {
  for (let flat = 1; flat <= CALENDARS; flat++) {
    const MacList = [{ Mac: macOf(BUILDING + 1 + flat) }, { Mac: macOf(BUILDING + 1) }];
    const Calendar = { Name: `Flat ${flat}`, Url: feedUrl(BOOKINGS_EACH), MacList, PinFromPhone: true };
    await target.call('addCalendar', { Token: tokenOf(LANDLORD), Calendar });
  }
  const rounds: RoundFigures[] = [];
  while (rounds.length < ROUNDS) rounds.push(await timeRound(target, store));
  return { ms: median(rounds.map(({ ms }) => ms)), cpuMs: median(rounds.map(({ cpuMs }) => cpuMs)) };
}

import { DAY, HOUR, MINUTE, SECOND } from './duration.js';
import { memoize } from './memoize.js';
import { type Instant, toWallClock } from './time-zone.js';

const EARLIEST = Date.parse('0001-01-01T00:00:00.000Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');
const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));

/** A zone's offset can push "for ever" into the year 10000, which clients cannot read. */
const readable = (time: number): number => Math.min(Math.max(time, EARLIEST), LATEST);

// Date's formatters are slow enough to show in a long list, whose rows share few days.
const dayNames = memoize(10_000, (day: number) => {
  const date = new Date(day * DAY);
  return { iso: date.toISOString().slice(0, 11), gmt: date.toUTCString().slice(0, 17) };
});

function toSeconds(time: number, style: 'iso' | 'gmt'): string {
  const day = Math.floor(time / DAY);
  const part = (unit: number): string => TWO_DIGITS[Math.floor((time - day * DAY) / unit) % 60] ?? '';
  return `${dayNames(day)[style]}${part(HOUR)}:${part(MINUTE)}:${part(SECOND)}`;
}

/** `2016-08-06T02:57:53.000Z` */
export function isoTime(instant: Instant): string {
  const time = readable(instant);
  return `${toSeconds(time, 'iso')}.${String(time - Math.floor(time / SECOND) * SECOND).padStart(3, '0')}Z`;
}

/** `Sat, 06 Aug 2016 02:57:53 GMT` */
export const gmtTime = (instant: Instant): string => `${toSeconds(readable(instant), 'gmt')} GMT`;

/** `2016-08-03 16:00:00` */
export const wallClockSeconds = (instant: Instant, zone: string): string =>
  isoTime(toWallClock(instant, zone)).slice(0, 19).replace('T', ' ');

// A bound of a window may be open, and is then answered as null.

export const isoBound = (bound: Instant | null): string | null => (bound === null ? null : isoTime(bound));

/** `2016-08-03 16:00` */
export const wallClockBound = (bound: Instant | null, zone: string): string | null =>
  bound === null ? null : wallClockSeconds(bound, zone).slice(0, 16);

/** The wall clock, labelled GMT although it is not, as the apps expect in a permission record. */
export const gmtLabelledBound = (bound: Instant | null, zone: string): string | null =>
  bound === null ? null : gmtTime(toWallClock(bound, zone));

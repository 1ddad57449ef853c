import { type Instant, toWallClock } from './time-zone.js';

const EARLIEST = Date.parse('0001-01-01T00:00:00.000Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/** A zone's offset can push "for ever" into the year 10000, which clients cannot read. */
const dateOf = (time: number): Date => new Date(Math.min(Math.max(time, EARLIEST), LATEST));

/** `2016-08-06T02:57:53.000Z` */
export const isoTime = (instant: Instant): string => dateOf(instant).toISOString();

/** `Sat, 06 Aug 2016 02:57:53 GMT` */
export const gmtTime = (instant: Instant): string => dateOf(instant).toUTCString();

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

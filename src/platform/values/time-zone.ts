import { Temporal } from 'temporal-polyfill';
import { DAY } from './duration.js';
import { InvalidValue } from './invalid-value.js';
import { memoize } from './memoize.js';

/** Milliseconds since 1970, UTC. */
export type Instant = number;
/** What a zone's clocks read, counted as if that zone were UTC. */
export type WallClock = number;

const offsetAt = (zone: string, instant: Instant): number =>
  Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone).offsetNanoseconds / 1e6;

// Asking the zone database takes tens of microseconds, too long for every row of an answer.
const steadyOffsets = memoize(50, (zone: string) =>
  memoize(5000, (day: number) => {
    const before = offsetAt(zone, (day - 1) * DAY);
    return before === offsetAt(zone, (day + 2) * DAY) ? before : null;
  }),
);

/** The zone's offset, if it is the same from the day before to the day after. */
const steadyOffset = (zone: string, near: number): number | null =>
  steadyOffsets(zone)(Math.floor(near / DAY));

export const toWallClock = (instant: Instant, zone: string): WallClock =>
  instant + (steadyOffset(zone, instant) ?? offsetAt(zone, instant));

/** A time that daylight saving skips moves forward by the gap; one that it repeats means the first. */
export function toInstant(wallClock: WallClock, zone: string): Instant {
  const offset = steadyOffset(zone, wallClock);
  if (offset !== null) return wallClock - offset;
  const reading = Temporal.Instant.fromEpochMilliseconds(wallClock)
    .toZonedDateTimeISO('UTC')
    .toPlainDateTime();
  return reading.toZonedDateTime(zone, { disambiguation: 'compatible' }).epochMilliseconds;
}

export function parseTimeZone(name: string): string {
  // Temporal would also take an offset or a whole date.
  if (!/^[a-z][\w+\-/]{0,63}$/i.test(name)) throw new InvalidValue('notTimeZone');
  try {
    return Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name).timeZoneId;
  } catch {
    throw new InvalidValue('notTimeZone');
  }
}

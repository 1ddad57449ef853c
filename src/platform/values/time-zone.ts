import { Temporal } from 'temporal-polyfill';
import { DAY } from './duration.js';
import { InvalidValue } from './invalid-value.js';
import { memoize } from './memoize.js';

/** Milliseconds since 1970, UTC. */
export type Instant = number;
/** What a zone's clocks read, counted as if that zone were UTC. */
export type WallClock = number;

/** No zone changes its clocks twice within a period and the day on each side of it. */
const PERIOD = 8 * DAY;

/** A zone's offsets on each side of `changesAt`. */
interface Offsets {
  before: number;
  after: number;
  changesAt: Instant;
}

// Asking the zone database takes tens of microseconds, too long for every row of an answer.
const offsetsByPeriod = memoize(50, (zone: string) =>
  memoize(5000, (period: number): Offsets => {
    const zoned = (instant: Instant): Temporal.ZonedDateTime =>
      Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);
    const first = zoned(period * PERIOD - DAY);
    const last = zoned((period + 1) * PERIOD + DAY);
    const before = first.offsetNanoseconds / 1e6;
    const after = last.offsetNanoseconds / 1e6;
    const change = before === after ? null : first.getTimeZoneTransition('next');
    return { before, after, changesAt: change?.epochMilliseconds ?? Infinity };
  }),
);

const offsetsNear = (zone: string, time: Instant): Offsets =>
  offsetsByPeriod(zone)(Math.floor(time / PERIOD));

export function toWallClock(instant: Instant, zone: string): WallClock {
  const { before, after, changesAt } = offsetsNear(zone, instant);
  return instant + (instant < changesAt ? before : after);
}

/** A time that daylight saving skips moves forward by the gap; one that it repeats means the first. */
export function toInstant(wallClock: WallClock, zone: string): Instant {
  const { before, after, changesAt } = offsetsNear(zone, wallClock);
  return wallClock - (wallClock - Math.max(before, after) < changesAt ? before : after);
}

export function clockChangesIn(from: Instant, until: Instant, zone: string): Instant[] {
  const changes = new Set<Instant>();
  for (let time = from; time < until + PERIOD; time += PERIOD) changes.add(offsetsNear(zone, time).changesAt);
  return [...changes].filter((at) => at >= from && at < until);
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

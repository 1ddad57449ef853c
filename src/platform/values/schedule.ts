import { DAY, MINUTE } from './duration.js';
import { InvalidValue } from './invalid-value.js';
import { memoize } from './memoize.js';
import { halfWidth } from './text.js';
import { type Instant, toInstant, toWallClock } from './time-zone.js';

export interface WeeklyRange {
  /** Monday is 1. */
  Days: number[];
  /** `HH:MM` */
  From: string;
  To: string;
}

/** Includes its start and not its end. */
export interface Span {
  start: Instant;
  end: Instant;
}

export function parseClock(text: string): string {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::00)?$/.exec(halfWidth(text).trim());
  if (!match) throw new InvalidValue('notClock');
  const [, hour = '', minute = ''] = match;
  return `${hour.padStart(2, '0')}:${minute}`;
}

/** Equal schedules get equal text, so stored ones can be compared. */
export const encodeSchedule = (ranges: WeeklyRange[]): string =>
  JSON.stringify(ranges.map(({ Days, From, To }) => ({ Days: [...new Set(Days)].sort(), From, To })));

/** Many records share one schedule, and with it the result, so nobody may change that. */
export const decodeSchedule = memoize(500, (stored: string) => JSON.parse(stored) as WeeklyRange[]);

const sinceMidnight = (clock: string): number =>
  (Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3))) * MINUTE;

/** For each day from Monday on, the ranges that start on it, counted from its midnight. */
const weekOf = memoize(500, (stored: string): Span[][] =>
  [1, 2, 3, 4, 5, 6, 7].map((weekday) =>
    decodeSchedule(stored)
      .filter(({ Days }) => Days.includes(weekday))
      .map(({ From, To }) => ({
        start: sinceMidnight(From),
        end: sinceMidnight(To) + (To <= From ? DAY : 0),
      })),
  ),
);

export const timesAWeek = (stored: string): number =>
  weekOf(stored).reduce((sum, ranges) => sum + ranges.length, 0);

/** Each occurrence of a stored schedule that overlaps `period`. Its ends are wall-clock times like any other. */
export function scheduledSpans(stored: string, zone: string, period: Span): Span[] {
  const week = weekOf(stored);
  const spans: Span[] = [];
  // A range from the day before may still run, and a skipped hour can push its end past midnight.
  const firstDay = Math.floor(toWallClock(period.start, zone) / DAY) - 2;
  const lastDay = Math.floor(toWallClock(period.end, zone) / DAY) + 1;
  for (let day = firstDay; day <= lastDay; day++) {
    const midnight = toInstant(day * DAY, zone);
    const isSteady = toInstant((day + 2) * DAY, zone) === midnight + 2 * DAY;
    const instantAt = (time: number): Instant =>
      isSteady ? midnight + time : toInstant(day * DAY + time, zone);
    // Day 4 was a Monday.
    for (const range of week.at((day - 4) % 7) ?? []) {
      const start = instantAt(range.start);
      const end = instantAt(range.end);
      if (start < end && start < period.end && end > period.start) spans.push({ start, end });
    }
  }
  return spans;
}

import { DAY, MINUTE } from './duration.js';
import { InvalidValue } from './invalid-value.js';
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

export const decodeSchedule = (stored: string): WeeklyRange[] => JSON.parse(stored) as WeeklyRange[];

const sinceMidnight = (clock: string): number =>
  (Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3))) * MINUTE;

/** Each occurrence of a range that overlaps `period`. Its ends are wall-clock times like any other. */
export function scheduledSpans(ranges: WeeklyRange[], zone: string, period: Span): Span[] {
  const spans: Span[] = [];
  // A range from the day before may still run, and a skipped hour can push its end past midnight.
  const firstDay = Math.floor(toWallClock(period.start, zone) / DAY) - 2;
  const lastDay = Math.floor(toWallClock(period.end, zone) / DAY) + 1;
  for (let day = firstDay; day <= lastDay; day++) {
    const weekday = new Date(day * DAY).getUTCDay() || 7;
    for (const { Days, From, To } of ranges) {
      if (!Days.includes(weekday)) continue;
      const start = toInstant(day * DAY + sinceMidnight(From), zone);
      const end = toInstant((To <= From ? day + 1 : day) * DAY + sinceMidnight(To), zone);
      if (start < end && start < period.end && end > period.start) spans.push({ start, end });
    }
  }
  return spans;
}

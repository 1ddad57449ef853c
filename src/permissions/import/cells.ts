// The cells that say on which terms a person has a door, and how they compare with what the last import said.
import { refuse } from '../../platform/errors/refuse.js';
import { DAY } from '../../platform/values/duration.js';
import { wallClockSeconds } from '../../platform/values/format-time.js';
import { instantOf, type SentTime } from '../../platform/values/parse-time.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { spanOf, type Window } from '../groups/windows.js';
import type { PersonRow } from './person-rows.js';

export const DEFAULT_LEVEL = 3;

/** A cell is undefined where it is blank. A bound is null where its cell says that there is none. */
export interface Cells {
  level?: number;
  start?: SentTime | null;
  end?: SentTime | null;
}

const plain = (time: SentTime | null | undefined): SentTime | null | undefined =>
  time && { wallClock: time.wallClock, offset: time.offset };

/** The same text for the same values, however a sheet spelled them. */
export const encodeCells = ({ level, start, end }: Cells): string =>
  JSON.stringify({ level, start: plain(start), end: plain(end) });

/** The cells that are not blank and differ from the earlier ones. */
export function changedCells({ level, start, end }: Cells, earlier: Cells): Cells {
  const isSame = (one?: SentTime | null, other?: SentTime | null): boolean =>
    JSON.stringify(plain(one)) === JSON.stringify(plain(other));
  return {
    level: level === earlier.level ? undefined : level,
    start: isSame(start, earlier.start) ? undefined : start,
    end: isSame(end, earlier.end) ? undefined : end,
  };
}

/** A blank cell keeps the earlier one. */
export const overlaid = (earlier: Cells, { level, start, end }: Cells): Cells => ({
  level: level ?? earlier.level,
  start: start === undefined ? earlier.start : start,
  end: end === undefined ? earlier.end : end,
});

/** The cells' window on this clock. A blank cell keeps the bound of `held`. */
export function windowIn({ start, end }: Cells, zone: string, held?: Window): Window {
  const boundOf = (sent: SentTime | null | undefined, kept: Instant | null = null): Instant | null =>
    sent === undefined ? kept : sent && instantOf(sent, zone);
  return { startsAt: boundOf(start, held?.startsAt), endsAt: boundOf(end, held?.endsAt) };
}

/** As a sheet writes it: a day without its 00:00, and for an end the last day that is included. */
export function shownBound(at: Instant, zone: string, bound: 'start' | 'end'): string {
  const [date = '', time = ''] = wallClockSeconds(at, zone).split(' ');
  if (time !== '00:00:00') return `${date} ${time.slice(0, 5)}`;
  return bound === 'start' ? date : wallClockSeconds(at - DAY / 2, zone).slice(0, 10);
}

export function assertForward({ row, start: startCell }: PersonRow, window: Window, zone: string): void {
  const { start, end } = spanOf(window);
  if (start < end) return;
  throw refuse.backwardPeriod(
    row.headerOf(startCell ? 'StartTime' : 'EndTime'),
    shownBound(start, zone, 'start'),
    shownBound(end, zone, 'end'),
  );
}

// What a row does to a key, a membership or a link's part. Only the cells that changed since the last import count.
import { LONGER_THAN_A_VISIT } from '../../access/demotions.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { endedBy, spanOf, type Window } from '../groups/windows.js';
import {
  assertForward,
  type Cells,
  changedCells,
  DEFAULT_LEVEL,
  overlaid,
  shownBound,
  windowIn,
} from './cells.js';
import type { Request } from './requests.js';

export interface Key extends Window {
  level: number;
}

/** What the last import said: `new` if none named this door, and `unknown` if one by 1.1.0 may have. */
export type Earlier = Cells | 'new' | 'unknown';

/** One request, with what it is judged by. */
export interface Step extends Request {
  earlier: Earlier;
  zone: string;
  now: Instant;
}

export const cellsOf = (earlier: Earlier): Cells => (typeof earlier === 'string' ? {} : earlier);

export const isOver = (window: Window, now: Instant): boolean =>
  spanOf(window).end <= Math.max(now, spanOf(window).start);

/** Whether the row now names time that the last import did not. Typing in a move-out date does not. */
function asksForMore({ cells, earlier, zone, now }: Step, last: Key | undefined): boolean {
  const changed = changedCells(cells, cellsOf(earlier));
  const asked = spanOf(windowIn(changed, zone));
  const saidEnd = spanOf(windowIn(cellsOf(earlier), zone)).end;
  const hasNewEnd = changed.end !== undefined;
  if (saidEnd < Infinity) return (hasNewEnd && asked.end > saidEnd) || asked.start >= saidEnd;
  return (hasNewEnd && asked.end > now + LONGER_THAN_A_VISIT) || asked.start >= (last?.endsAt ?? Infinity);
}

/** For a key that has ended or was taken away, or that the person never had. */
function reopened(step: Step, last: Key | undefined): Key | undefined {
  const { cells, earlier, zone, now } = step;
  if (earlier === 'unknown' || (earlier !== 'new' && !asksForMore(step, last))) return undefined;
  const all = overlaid(cellsOf(earlier), cells);
  const window = windowIn(all, zone, { startsAt: last?.startsAt ?? null, endsAt: null });
  if (all.start) assertForward(step.first.entry.asked, window, zone);
  if (isOver(window, now)) return undefined;
  // A blank cell makes no former manager one again.
  const said = cells.level ?? Math.max(all.level ?? DEFAULT_LEVEL, DEFAULT_LEVEL);
  // A level that a manager lowered by hand stays, and one that they raised ended with the key.
  const weaker = earlier === 'new' || !last ? said : Math.max(last.level, said);
  return { ...window, level: changedCells(cells, cellsOf(earlier)).level ?? weaker };
}

/** `isInUse` is false for the part of a link that has died, which nobody can be locked out of. */
function edited(step: Step, held: Key, isInUse: boolean): Key {
  const { cells, earlier, zone, now } = step;
  const { asked } = step.first.entry;
  const changed = changedCells(cells, cellsOf(earlier));
  const level = changed.level ?? held.level;
  const window = windowIn(changed, zone, held);
  const { start, end } = spanOf(window);
  if (end <= now) return { ...endedBy(window, end), level };
  assertForward(asked, window, zone);
  // A renewal names its own period. The days until it starts stay open, and at no stronger level than before.
  if (isInUse && spanOf(held).start <= now && start > now) {
    const heldEnd = spanOf(held).end;
    if (start > heldEnd)
      throw refuse.renewalLeavesGap(
        asked.row.headerOf('StartTime'),
        shownBound(heldEnd, zone, 'end'),
        shownBound(start, zone, 'start'),
      );
    return { ...window, startsAt: held.startsAt, level: Math.max(level, held.level) };
  }
  return { ...window, level };
}

/** Returns the key as it should be, or undefined if the person should stay without one. `held` may be over. */
export function planKey(step: Step, held: Key | undefined, isInUse = true): Key | undefined {
  return held && !isOver(held, step.now) ? edited(step, held, isInUse) : reopened(step, held);
}

export type KeptCell = 'Doors' | 'Permission' | 'StartTime' | 'EndTime';

/** The cells that differ from the key. It is undefined if it was taken away. */
export function keptCells({ cells, zone, now }: Step, key: Key | undefined): KeptCell[] {
  if (!key || isOver(key, now)) {
    if (isOver(windowIn(cells, zone), now)) return [];
    return [key && cells.end !== undefined ? 'EndTime' : 'Doors'];
  }
  const said = windowIn(cells, zone, key);
  const differs: [KeptCell, boolean][] = [
    ['Permission', (cells.level ?? key.level) !== key.level],
    ['StartTime', said.startsAt !== key.startsAt],
    ['EndTime', said.endsAt !== key.endsAt],
  ];
  return differs.flatMap(([cell, isKept]) => (isKept ? cell : []));
}

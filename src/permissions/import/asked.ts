import { isBackward } from '../../access/terms.js';
import { refuse } from '../../platform/errors/refuse.js';
import { instantOf, type SentTime } from '../../platform/values/parse-time.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { Window } from '../groups/windows.js';
import type { OpenDoor } from './doors.js';
import type { PersonRow } from './person-rows.js';

export const DEFAULT_LEVEL = 3;

/** The row's window on this clock. A blank cell keeps the bound that is `held`. */
export function askedWindow({ row, start, end }: PersonRow, zone: string, held?: Window): Window {
  const boundOf = (sent: SentTime | null | undefined, kept: Instant | null = null): Instant | null =>
    sent === undefined ? kept : sent && instantOf(sent, zone);
  const window = { startsAt: boundOf(start, held?.startsAt), endsAt: boundOf(end, held?.endsAt) };
  if (isBackward(window) && (start ?? end))
    throw refuse.invalid(row.headerOf('StartTime', 'EndTime'), 'notBefore', row.headerOf('EndTime'));
  return window;
}

/** A group has its own level, so a cell that names another would be lost. A stronger one may be for the row's MACs. */
export function assertFitsGroups({ row, level }: PersonRow, doors: OpenDoor[]): void {
  const hasMachine = doors.some(({ machine }) => machine);
  for (const group of doors.flatMap(({ roster }) => roster?.open.group ?? [])) {
    if (level !== undefined && (level > group.level || (level < group.level && !hasMachine)))
      throw refuse.invalid(row.headerOf('Permission'), 'notGroupsLevel', group.name);
  }
}

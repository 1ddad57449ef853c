import { refuse } from '../../platform/errors/refuse.js';
import { spanOf } from '../groups/windows.js';
import { type Cells, DEFAULT_LEVEL, windowIn } from './cells.js';
import type { OpenDoor } from './doors.js';
import type { Entry, NamedDoor, PeopleReport } from './entries.js';

export interface Mention extends NamedDoor {
  entry: Entry;
}

/** All that a file says about one person on one door. */
export interface Request {
  cells: Cells;
  /** The rows that the start and the end come from, which are usually one. */
  first: Mention;
  last: Mention;
}

/** Joins rows whose periods touch or overlap. Returns nothing, and refuses the row at fault, if they cannot be joined. */
export function requestOf(mentions: Mention[], door: OpenDoor, report: PeopleReport): Request | undefined {
  const [earliest, ...others] = mentions
    .map((mention) => ({ mention, ...spanOf(windowIn(mention.entry.asked, door.zone)) }))
    .sort((one, other) => (one.start === other.start ? 0 : one.start - other.start));
  if (!earliest) return undefined;
  const first = earliest.mention;
  const levelOf = ({ entry }: Mention): number => entry.asked.level ?? DEFAULT_LEVEL;
  let latest = earliest;
  for (const next of others) {
    const { row } = next.mention.entry.asked;
    const refusal =
      door.machine && levelOf(next.mention) !== levelOf(first)
        ? refuse.invalid(row.headerOf('Permission'), 'conflictsWithRow', first.entry.asked.row.number)
        : next.start > latest.end &&
          refuse.invalid(row.headerOf('StartTime'), 'gapAfterRow', latest.mention.entry.asked.row.number);
    if (refusal) {
      report.refuse(row, next.mention.header, refusal);
      return undefined;
    }
    if (next.end > latest.end) latest = next;
  }
  const last = latest.mention;
  const level = mentions.find(({ entry }) => entry.asked.level !== undefined)?.entry.asked.level;
  return { cells: { level, start: first.entry.asked.start, end: last.entry.asked.end }, first, last };
}

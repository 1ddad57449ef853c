import { refuse } from '../../platform/errors/refuse.js';
import type { Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';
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

type Period = Span & { mention: Mention };

/** A list may keep a returning tenant's earlier stay. One that has ended before a gap says nothing about now. */
function withoutPastStays(periods: Period[], now: Instant): Period[] {
  let reach = -Infinity;
  let firstIndex = 0;
  for (const [index, { start, end }] of periods.entries()) {
    if (start > reach && reach <= now) firstIndex = index;
    reach = Math.max(reach, end);
  }
  return periods.slice(firstIndex);
}

/** Joins rows whose periods touch or overlap. Returns nothing, and refuses the row at fault, if they cannot be joined. */
export function requestOf(
  mentions: Mention[],
  door: OpenDoor,
  report: PeopleReport,
  now: Instant,
): Request | undefined {
  const periods = withoutPastStays(
    mentions
      .map((mention) => ({ mention, ...spanOf(windowIn(mention.entry.asked, door.zone)) }))
      .sort((one, other) => (one.start === other.start ? 0 : one.start - other.start)),
    now,
  );
  const [earliest, ...others] = periods;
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
  const level = periods.map(({ mention }) => mention.entry.asked.level).find((each) => each !== undefined);
  // A blank end would keep the old one, and so undo a row that goes on from there.
  const goesOn = latest.end === Infinity && periods.some(({ end }) => end <= latest.start);
  return {
    cells: { level, start: first.entry.asked.start, end: goesOn ? null : last.entry.asked.end },
    first,
    last,
  };
}

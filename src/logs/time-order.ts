// The log in the order in which things happened. No index has that order across machines, and sorting
// the whole log would cost more as it grows. So this sorts one window of time after another.
import type { Database } from '../platform/database/database.js';
import type { LogEntry } from '../platform/database/entities/log-entry.js';
import type { Page, PageRequest } from '../platform/database/paging.js';
import type { Plain } from '../platform/database/queries.js';
import { DAY, SECOND } from '../platform/values/duration.js';
import type { Span } from '../platform/values/schedule.js';
import { pause } from '../platform/values/slices.js';
import type { TimeSearch } from './filters.js';

export const LOG_COLUMNS =
  'id, userId, machineId, action, occurredAt, receivedAt, authorized, clockSuspect, reportedBy, source';

const GROWTH = 8;
/** A window that would be wider than this takes all that is left. */
const WIDEST = 1000 * DAY;
const FAR = Number.MAX_SAFE_INTEGER;

/** 1 goes from the oldest entry to the newest, and -1 back. */
type Direction = 1 | -1;

/** A place in the order. Entries of the same instant go by id. */
type Position = Pick<LogEntry, 'id' | 'occurredAt'>;

const compare = (a: Position, b: Position): number => a.occurredAt - b.occurredAt || a.id - b.id;

/** The first `count` entries that lie past `after` and within `window`. */
async function firstWithin(
  db: Database,
  searches: TimeSearch[],
  { window, after, direction, count }: { window: Span; after: Position; direction: Direction; count: number },
): Promise<Position[]> {
  const [order, past] = direction > 0 ? ['ASC', '>'] : ['DESC', '<'];
  const found: Position[] = [];
  for (const { index, where, parameters, span } of searches) {
    const start = Math.max(span.start, window.start);
    const end = Math.min(span.end, window.end);
    if (start >= end) continue;
    const sql = `SELECT id, occurredAt FROM log_entries ${db.dialect.useIndex(index)}
      WHERE ${where} AND occurredAt >= ? AND occurredAt < ? AND (occurredAt <> ? OR id ${past} ?)
      ORDER BY occurredAt ${order}, id ${order} LIMIT ${count}`;
    found.push(...(await db.scan<Position>(sql, ...parameters, start, end, after.occurredAt, after.id)));
  }
  return found.sort((a, b) => direction * compare(a, b)).slice(0, count);
}

/** Batches of at most `count`. The first window reaches to `firstEdge`, and later ones adapt to how dense the log is. */
async function* positionsPast(
  db: Database,
  searches: TimeSearch[],
  start: Position,
  firstEdge: number,
  direction: Direction,
  count: number,
): AsyncGenerator<Position[]> {
  let after = start;
  let edge = firstEdge;
  for (let width = DAY; ;) {
    const window =
      direction > 0 ? { start: after.occurredAt, end: edge + 1 } : { start: edge, end: after.occurredAt + 1 };
    const found = await firstWithin(db, searches, { window, after, direction, count });
    yield found;
    const [first] = found;
    const last = found[count - 1];
    if (!last && Math.abs(edge) >= FAR - 1) return;
    width = first && last ? Math.max(SECOND, Math.abs(last.occurredAt - first.occurredAt)) : width * GROWTH;
    after = last ?? { occurredAt: edge, id: direction * FAR };
    edge = width > WIDEST ? direction * (FAR - 1) : after.occurredAt + direction * width;
  }
}

async function entriesAt(db: Database, positions: Position[]): Promise<Plain<LogEntry>[]> {
  const ids = positions.map(({ id }) => id);
  return (await db.rows<LogEntry>(`SELECT ${LOG_COLUMNS} FROM log_entries WHERE id IN (?)`, ids)).sort(
    compare,
  );
}

/** The latest entries before the cursor, which is the id of an entry. The oldest comes first. */
export async function latestPage(
  db: Database,
  searches: TimeSearch[],
  { Limit, Cursor }: PageRequest,
): Promise<Page<Plain<LogEntry>>> {
  const after =
    Cursor === undefined
      ? { occurredAt: FAR - 1, id: FAR }
      : await db.row<Position>('SELECT id, occurredAt FROM log_entries WHERE id = ?', Cursor);
  // The cursor's entry was pruned, and so were the older ones.
  if (!after) return { rows: [], NextCursor: null };
  const latest = Math.min(after.occurredAt, Date.now(), Math.max(...searches.map(({ span }) => span.end), 0));
  const found: Position[] = [];
  // One more than a page tells whether there is another.
  for await (const some of positionsPast(db, searches, after, latest - DAY, -1, Limit + 1))
    if (found.push(...some) > Limit) break;
  const oldest = found.length > Limit ? found[Limit - 1] : undefined;
  return { rows: await entriesAt(db, found.slice(0, Limit)), NextCursor: oldest ? String(oldest.id) : null };
}

/** Every entry, the oldest first. No connection is held between batches, so a slow download blocks nobody. */
export async function* scanByTime(
  db: Database,
  searches: TimeSearch[],
  batch: number,
): AsyncGenerator<Plain<LogEntry>[]> {
  for await (const some of positionsPast(db, searches, { occurredAt: -FAR, id: 0 }, FAR - 1, 1, batch)) {
    yield await entriesAt(db, some);
    await pause();
  }
}

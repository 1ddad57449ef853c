import type { Place } from '../../access/standing.js';
import type { Database } from '../../platform/database/database.js';
import type { LogEntry } from '../../platform/database/entities/log-entry.js';
import type { Plain, Reader } from '../../platform/database/queries.js';
import { pause } from '../../platform/values/slices.js';
import { hasPeriod, type Period, searchableLog, sourcesOf, type ZonePeriod } from '../filters.js';
import { LOG_COLUMNS } from '../time-order.js';

/** One page. SQLite would start a longer read again on its other thread. */
export const BATCH = 1000;
const MAX_GROWTH = 16;

export interface IdRange {
  firstId: number;
  lastId: number;
}

/** Where the period's entries lie, which the index by time tells without reading the others. */
export async function idRange(
  db: Database,
  standings: Place[],
  period: Period,
  userIds?: number[],
): Promise<IdRange> {
  if (!hasPeriod(period)) {
    const newest = await db.row<{ id: number | null }>('SELECT MAX(id) AS id FROM log_entries');
    return { firstId: 0, lastId: newest?.id ?? -1 };
  }
  const range = { firstId: Infinity, lastId: -1 };
  for (const { index, where, parameters } of sourcesOf(searchableLog(), standings, period, userIds)) {
    const [found] = await db.scan<Record<keyof IdRange, number | null>>(
      `SELECT MIN(id) AS firstId, MAX(id) AS lastId FROM log_entries ${db.dialect.useIndex(index)} WHERE ${where}`,
      ...parameters,
    );
    range.firstId = Math.min(range.firstId, found?.firstId ?? Infinity);
    range.lastId = Math.max(range.lastId, found?.lastId ?? -1);
  }
  return range;
}

/**
 * The matching entries, oldest first, in batches. No connection is held between batches, so a slow
 * download blocks nobody. The window of ids adapts, to keep each sort small.
 */
export async function* scanLog(
  db: Reader,
  periods: ZonePeriod[],
  userIds: number[] | undefined,
  { firstId, lastId }: IdRange,
): AsyncGenerator<Plain<LogEntry>[]> {
  const spans = new Map(periods.flatMap(({ machineIds, span }) => machineIds.map((id) => [id, span])));
  const machineIds = [...spans.keys()];
  const matches = ({ machineId, userId, occurredAt }: Plain<LogEntry>): boolean => {
    const span = spans.get(machineId);
    return (
      span !== undefined &&
      occurredAt >= span.start &&
      occurredAt < span.end &&
      (userIds?.includes(userId) ?? true)
    );
  };
  for (let after = firstId - 1, window = BATCH; after < lastId && machineIds.length > 0;) {
    const upTo = Math.min(after + window, lastId);
    const entries = await db.rows<Plain<LogEntry>>(
      `SELECT ${LOG_COLUMNS} FROM log_entries ${db.dialect.useIndex('log_entries_machine')}
       WHERE machineId IN (?) AND id > ? AND id <= ? ORDER BY id LIMIT ${BATCH}`,
      machineIds,
      after,
      upTo,
    );
    const reached = entries[BATCH - 1]?.id;
    window =
      reached === undefined
        ? Math.ceil(window * Math.min(MAX_GROWTH, BATCH / entries.length))
        : reached - after;
    after = reached ?? upTo;
    yield entries.filter(matches);
    // SQLite answers without a turn of the event loop, so other requests need one here.
    await pause();
  }
}

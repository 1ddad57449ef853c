import type { Database } from '../platform/database/database.js';
import type { LogEntry } from '../platform/database/entities/log-entry.js';
import { DAY } from '../platform/values/duration.js';
import { MAX_BEHIND } from './reports/entry.js';

const BATCH = 1000;

/** A balance is a stored total, so it stays. So does the start of a use that ended since, which a late Stop may yet correct. */
function deleteEntries(database: Database, ids: number[], cutoff: number): Promise<void> {
  return database.write(async (tx) => {
    await tx.run('DELETE FROM metered_uses WHERE id IN (?) AND endsAt < ?', ids, cutoff);
    await tx.run(
      'DELETE FROM log_entries WHERE id IN (?) AND NOT EXISTS (SELECT 1 FROM metered_uses u WHERE u.id = log_entries.id)',
      ids,
    );
  });
}

/** Deletes the entries and uses that are older than `days`, a batch for each call of the function that it returns. */
export function logPruner(database: Database, days: number): () => Promise<boolean> {
  const START = Number.MIN_SAFE_INTEGER;
  let after = START;
  return async () => {
    const cutoff = Date.now() - days * DAY;
    const rows = await database.rows<Pick<LogEntry, 'id' | 'occurredAt'>>(
      `SELECT id, occurredAt FROM log_entries WHERE id > ? ORDER BY id LIMIT ${BATCH}`,
      after,
    );
    const old = rows.filter(({ occurredAt }) => occurredAt < cutoff).map(({ id }) => id);
    if (old.length > 0) await deleteEntries(database, old, cutoff);
    // Ids follow arrival, and nothing arrives later than this after its time.
    const isPastAllOld = rows.every(({ occurredAt }) => occurredAt > cutoff + MAX_BEHIND + DAY);
    after = isPastAllOld ? START : (rows.at(-1)?.id ?? START);
    return after !== START;
  };
}

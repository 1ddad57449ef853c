import type { LogEntry } from '../../platform/database/entities/log-entry.js';
import type { Plain, Session } from '../../platform/database/session.js';

const BATCH = 2000;

/**
 * All entries of these machines up to now, oldest first, in batches. No connection is held between
 * batches, so a slow download blocks nobody. The window of ids adapts, to keep each sort small.
 */
export async function* scanLog(db: Session, machineIds: number[]): AsyncGenerator<Plain<LogEntry>[]> {
  const lastId = (await db.row<{ id: number | null }>('SELECT MAX(id) AS id FROM log_entries'))?.id ?? -1;
  for (let after = -1, window = BATCH; after < lastId && machineIds.length > 0;) {
    const upTo = Math.min(after + window, lastId);
    const entries = await db.rows<Plain<LogEntry>>(
      `SELECT id, userId, machineId, action, occurredAt, receivedAt, authorized, clockSuspect
       FROM log_entries ${db.dialect.useIndex('log_entries_machine')}
       WHERE machineId IN (?) AND id > ? AND id <= ? ORDER BY id LIMIT ${BATCH}`,
      machineIds,
      after,
      upTo,
    );
    const reached = entries[BATCH - 1]?.id;
    window = reached === undefined ? window * 2 : reached - after;
    after = reached ?? upTo;
    yield entries;
    // SQLite answers without a turn of the event loop, so other requests need one here.
    await new Promise(setImmediate);
  }
}

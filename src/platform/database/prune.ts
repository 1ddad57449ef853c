import type { Database } from './database.js';
import type { Parameter } from './session.js';

const BATCH = 1000;

/** Deletes in small batches, so that no request waits behind it. */
export async function prune(
  database: Database,
  table: string,
  where: string,
  ...parameters: Parameter[]
): Promise<void> {
  for (;;) {
    const rows = await database.rows<{ id: number }>(
      `SELECT id FROM ${table} WHERE ${where} LIMIT ${BATCH}`,
      ...parameters,
    );
    if (rows.length === 0) return;
    await database.writeOne(
      `DELETE FROM ${table} WHERE id IN (?) AND ${where}`,
      rows.map(({ id }) => id),
      ...parameters,
    );
    await new Promise(setImmediate);
  }
}

import { pause } from '../values/slices.js';
import type { Database } from './database.js';
import type { Parameter, Reader, Transaction } from './queries.js';

const BATCH = 1000;

async function someIds(db: Reader, table: string, where: string, parameters: Parameter[]): Promise<number[]> {
  const rows = await db.rows<{ id: number }>(
    `SELECT id FROM ${table} WHERE ${where} LIMIT ${BATCH}`,
    ...parameters,
  );
  return rows.map(({ id }) => id);
}

/** Deletes in small batches, so that no request waits behind it. */
export async function prune(
  database: Database,
  table: string,
  where: string,
  ...parameters: Parameter[]
): Promise<void> {
  for (let ids; (ids = await someIds(database, table, where, parameters)).length > 0;) {
    await database.writeOne(`DELETE FROM ${table} WHERE id IN (?) AND ${where}`, ids, ...parameters);
    await pause();
  }
}

/** The same inside a transaction. One statement for them all would stop every request on SQLite. */
export async function deleteAll(
  tx: Transaction,
  table: string,
  where: string,
  ...parameters: Parameter[]
): Promise<void> {
  for (let ids; (ids = await someIds(tx, table, where, parameters)).length > 0;) {
    await tx.run(`DELETE FROM ${table} WHERE id IN (?)`, ids);
    if (ids.length === BATCH) await pause();
  }
}

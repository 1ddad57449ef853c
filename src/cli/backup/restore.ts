import { bulkLoad } from '../../platform/database/bulk-load.js';
import type { Value } from '../../platform/database/engine.js';
import { MIGRATION_NAMES } from '../../platform/database/migrate.js';
import type { Store } from '../../platform/database/open.js';
import type { Transaction } from '../../platform/database/session.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import type { SecretBox } from '../../platform/secrets/secret-box.js';
import type { Progress } from '../../platform/telemetry/progress.js';
import { decodeBackup, type Line, type TableStart } from './backup-file.js';

const BATCH = 500;

/** Reads the whole file before anything is written. Returns how many migrations its rows had. */
export async function verifyBackup(file: string, secrets: SecretBox, progress: Progress): Promise<number> {
  let migrations: string[] = [];
  for await (const line of decodeBackup(file, secrets)) {
    if ('migrations' in line) migrations = line.migrations;
    else if (Array.isArray(line)) progress.add('checking', 1);
  }
  if (migrations.some((name, index) => name !== MIGRATION_NAMES[index])) {
    throw new OperatorError(`${file} was written by a newer Latchkey. Upgrade this one.`);
  }
  return migrations.length;
}

async function insertLines(tx: Transaction, lines: AsyncIterable<Line>, progress: Progress): Promise<void> {
  let start: TableStart | undefined;
  let rows: Value[][] = [];
  const flush = async (): Promise<void> => {
    if (!start) return;
    await tx.insertRows(start.table, start.columns, rows);
    progress.add(start.table, rows.length);
    rows = [];
  };
  for await (const line of lines) {
    if (Array.isArray(line)) {
      if (rows.push(line) === BATCH) await flush();
    } else if ('table' in line) {
      await flush();
      start = line;
    }
  }
  await flush();
}

export function restore(
  store: Store,
  file: string,
  migrationCount: number,
  progress: Progress,
): Promise<void> {
  return bulkLoad(store, {
    command: 'restore',
    migrationCount,
    fill: (tx) => insertLines(tx, decodeBackup(file, store.secrets), progress),
  });
}

import { createReadStream, statSync } from 'node:fs';
import { bulkLoad } from '../../platform/database/bulk-load.js';
import type { Value } from '../../platform/database/engine.js';
import { MIGRATION_NAMES } from '../../platform/database/migrate.js';
import type { Store } from '../../platform/database/open.js';
import type { Transaction } from '../../platform/database/queries.js';
import { OperatorError, UsageError } from '../../platform/errors/operator-error.js';
import type { SecretBox } from '../../platform/secrets/secret-box.js';
import { Progress } from '../../platform/telemetry/progress.js';
import { decodeBackup, type Header, type Line, type TableStart } from './backup-file.js';

const BATCH = 500;

export interface OpenBackup {
  /** How many migrations its rows had. */
  migrationCount: number;
  /** What follows the header. */
  lines: AsyncIterable<Line>;
}

/** A file is checked whole before anything is written. A stream can be read only once, and is checked as it is loaded. */
export async function openBackup(file: string, secrets: SecretBox): Promise<OpenBackup> {
  const name = file === '-' ? 'Standard input' : file;
  if (file === '-' && process.stdin.isTTY) throw new UsageError('Send the backup to standard input.');
  const read = (): AsyncGenerator<Line> =>
    decodeBackup(file === '-' ? process.stdin : createReadStream(file), name, secrets);
  if (file !== '-' && statSync(file).isFile()) {
    const progress = new Progress();
    for await (const line of read()) if (Array.isArray(line)) progress.add('checking', 1);
  }
  const lines = read();
  const { migrations } = (await lines.next()).value as Header;
  if (migrations.some((migration, index) => migration !== MIGRATION_NAMES[index]))
    throw new OperatorError(`${name} was written by a newer Latchkey. Upgrade this one.`);
  return { migrationCount: migrations.length, lines };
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

export const restore = (
  store: Store,
  { migrationCount, lines }: OpenBackup,
  progress: Progress,
): Promise<void> =>
  bulkLoad(store, { command: 'restore', migrationCount, fill: (tx) => insertLines(tx, lines, progress) });

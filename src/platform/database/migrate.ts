import { MigrationExecutor, type QueryRunner } from 'typeorm';
import { OperatorError } from '../errors/operator-error.js';
import { printAside } from '../telemetry/print-aside.js';
import type { Database } from './database.js';
import { assertLoadFinished } from './metadata.js';
import { MIGRATIONS } from './migrations/index.js';
import type { Reader } from './queries.js';
import { MIGRATIONS_TABLE, tableNames } from './tables.js';

export const MIGRATION_NAMES = MIGRATIONS.map((migration) => migration.name);

function assertNotNewer(applied: { name: string }[]): void {
  const unknown = applied.find(({ name }) => !MIGRATION_NAMES.includes(name));
  if (unknown)
    throw new OperatorError(
      `The database was written by a newer Latchkey (migration ${unknown.name}). Upgrade this one.`,
    );
}

/** Without changing anything. It refuses a database that is ahead of this version. */
export async function countMissingMigrations(db: Reader): Promise<number> {
  const isEmpty = !(await tableNames(db)).includes(MIGRATIONS_TABLE);
  const applied = isEmpty ? [] : await db.rows<{ name: string }>(`SELECT name FROM ${MIGRATIONS_TABLE}`);
  assertNotNewer(applied);
  return MIGRATIONS.length - applied.length;
}

/** For a command that must not upgrade the database, since an older server may be running on it. */
export async function assertMigrated(db: Reader): Promise<void> {
  if ((await countMissingMigrations(db)) > 0)
    throw new OperatorError(
      'The database is not up to date. Take a backup, stop the server and run latchkey migrate.',
    );
}

async function applyMissing(
  runner: QueryRunner,
  count: number,
  say?: (step: string) => void,
): Promise<string[]> {
  const executor = new MigrationExecutor(runner.dataSource, runner);
  const applied = await executor.getExecutedMigrations();
  assertNotNewer(applied);
  const wanted = MIGRATION_NAMES.slice(0, count);
  const pending = (await executor.getPendingMigrations()).filter(({ name }) => wanted.includes(name));
  for (const [index, migration] of pending.entries()) {
    if (applied.length > 0)
      say?.(`Migrating, step ${index + 1} of ${pending.length}: ${migration.name.replace(/\d+$/, '')}`);
    await executor.executeMigration(migration);
  }
  return pending.map(({ name }) => name);
}

/** Applies the first `count` migrations, and returns the names of those that were still missing. */
export const migrate = ({ engine }: Database, count = MIGRATIONS.length): Promise<string[]> =>
  engine.withSchemaLock((runner) => applyMissing(runner, count));

/** Applies all that are missing. Where there is data already, it shows each step, since an index on a long log takes a while. */
export const upgrade = (database: Database): Promise<string[]> =>
  database.engine.withSchemaLock(async (runner) => {
    // The rows of an older backup need the schema to stay as the restore has made it.
    await assertLoadFinished(database);
    return applyMissing(runner, MIGRATIONS.length, printAside);
  });

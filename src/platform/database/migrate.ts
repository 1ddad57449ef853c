import { MigrationExecutor } from 'typeorm';
import { OperatorError } from '../errors/operator-error.js';
import type { Database } from './database.js';
import { MIGRATIONS } from './migrations/index.js';

export const MIGRATION_NAMES = MIGRATIONS.map((migration) => migration.name);

/** Applies the first `count` migrations, and returns the names of those that were still missing. */
export function migrate({ engine }: Database, count = MIGRATIONS.length): Promise<string[]> {
  return engine.withSchemaLock(async (runner) => {
    const executor = new MigrationExecutor(engine.dataSource, runner);
    const unknown = (await executor.getExecutedMigrations()).find(
      ({ name }) => !MIGRATION_NAMES.includes(name),
    );
    if (unknown) {
      throw new OperatorError(
        `The database was written by a newer Latchkey (migration ${unknown.name}). Upgrade this one.`,
      );
    }
    const wanted = MIGRATION_NAMES.slice(0, count);
    const pending = (await executor.getPendingMigrations()).filter(({ name }) => wanted.includes(name));
    for (const migration of pending) await executor.executeMigration(migration);
    return pending.map(({ name }) => name);
  });
}

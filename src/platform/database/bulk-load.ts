import { OperatorError } from '../errors/operator-error.js';
import type { Database } from './database.js';
import { codeOf } from './engine.js';
import { ServerMetadata } from './entities/server-metadata.js';
import { KEY_FINGERPRINT, readMetadata, UNFINISHED_LOAD } from './metadata.js';
import { migrate, MIGRATION_NAMES, upgrade } from './migrate.js';
import { createTable, primary, varchar } from './migrations/schema.js';
import type { Store } from './open.js';
import type { Reader, Transaction } from './queries.js';
import { METADATA_TABLE, MIGRATIONS_TABLE, tableNames, tablesParentsFirst } from './tables.js';

export interface Load {
  command: 'import' | 'restore';
  /** How many migrations the rows were written for. The later ones run after the load. */
  migrationCount?: number;
  fill(tx: Transaction): Promise<void>;
}

async function assertEmpty(db: Reader): Promise<void> {
  for (const table of await tableNames(db)) {
    if (table === MIGRATIONS_TABLE || table === METADATA_TABLE) continue;
    if (await db.row(`SELECT 1 FROM \`${table}\` LIMIT 1`)) {
      throw new OperatorError(
        `The target database is not empty: table ${table} has data. Point DATA_DIR or DATABASE_URL at an empty one.`,
      );
    }
  }
}

/** Takes an empty database back to no schema, if it is past the one that the rows need. The mark stays. */
function dropNewerSchema(database: Database, migrationCount: number): Promise<void> {
  return database.engine.withSchemaLock(async (runner) => {
    // On MySQL each drop commits by itself. The record of migrations goes first, so without it the rest must follow.
    if ((await tableNames(database)).includes(MIGRATIONS_TABLE)) {
      if ((await database.rows(`SELECT name FROM ${MIGRATIONS_TABLE}`)).length <= migrationCount) return;
    }
    const own = database.engine.dataSource.entityMetadatas.map(({ tableName }) => tableName);
    const childrenFirst = (await tablesParentsFirst(database))
      .map(({ name }) => name)
      .filter((name) => own.includes(name) && name !== METADATA_TABLE)
      .reverse();
    for (const table of [MIGRATIONS_TABLE, ...childrenFirst])
      await runner.query(`DROP TABLE IF EXISTS \`${table}\``);
  });
}

async function markUnfinished(database: Database, command: string): Promise<void> {
  // The same table that the first migration makes, which then finds it there.
  await database.engine.withSchemaLock((runner) =>
    createTable(runner, METADATA_TABLE, { columns: { name: primary(varchar(40)), value: varchar(255) } }),
  );
  for (;;) {
    try {
      await database.write(async (tx) => {
        await tx.orm.delete(ServerMetadata, { name: UNFINISHED_LOAD });
        await assertEmpty(tx);
        await tx.insert(ServerMetadata, { name: UNFINISHED_LOAD, value: command });
      });
      return;
    } catch (error) {
      // MySQL is still rolling an interrupted load back.
      if (codeOf(error) !== 'ER_LOCK_WAIT_TIMEOUT') throw error;
    }
  }
}

/**
 * Fills an empty database in one transaction. It marks the database before it changes the schema, so after
 * an interruption at any step the server refuses to start on it, and the load can run again.
 */
export async function bulkLoad({ database, secrets }: Store, load: Load): Promise<void> {
  const { migrationCount = MIGRATION_NAMES.length } = load;
  await assertEmpty(database);
  await markUnfinished(database, load.command);
  await dropNewerSchema(database, migrationCount);
  await migrate(database, migrationCount);
  await database.write(async (tx) => {
    await tx.run(`DELETE FROM ${METADATA_TABLE}`);
    if (tx.dialect.keepZeroIds) await tx.run(tx.dialect.keepZeroIds(true));
    await load.fill(tx);
    if (tx.dialect.keepZeroIds) await tx.run(tx.dialect.keepZeroIds(false));
    if ((await readMetadata(tx, KEY_FINGERPRINT)) === undefined)
      await tx.insert(ServerMetadata, { name: KEY_FINGERPRINT, value: secrets.fingerprint });
  });
  await upgrade(database);
  await database.engine.checkpoint();
}

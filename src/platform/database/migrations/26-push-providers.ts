import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, addIndex, bigint, nullable, varchar, withDefault } from './schema.js';

/** FCM and APNs promise no length. This is the most that MySQL can index. */
const TOKEN_LENGTH = 768;

async function lengthenToken(runner: QueryRunner, table: string): Promise<void> {
  if (runner.dataSource.options.type !== 'better-sqlite3') {
    await runner.query(
      `ALTER TABLE ${table} MODIFY pushToken varchar(${TOKEN_LENGTH}) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NULL`,
    );
    return;
  }
  // TypeORM would make the table anew, which forgets the ids that have been used.
  await runner.query(`DROP INDEX IF EXISTS ${table}_push_token`);
  await runner.query(`ALTER TABLE ${table} RENAME COLUMN pushToken TO shortToken`);
  await addColumns(runner, table, { pushToken: nullable(varchar(TOKEN_LENGTH)) });
  await runner.query(`UPDATE ${table} SET pushToken = shortToken WHERE shortToken IS NOT NULL`);
  await runner.query(`ALTER TABLE ${table} DROP COLUMN shortToken`);
}

export class PushProviders1797811200026 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'credentials', {
      pushProvider: { ...varchar(8), default: "'getui'" },
      pushTokenAt: withDefault(bigint, 0),
      language: { ...varchar(8), default: "'zh'" },
    });
    await addColumns(runner, 'outbox', { language: nullable(varchar(8)) });
    for (const table of ['credentials', 'outbox']) await lengthenToken(runner, table);
    await addIndex(runner, 'credentials', 'push_token', ['pushToken'], { isUnique: true });
  }
}

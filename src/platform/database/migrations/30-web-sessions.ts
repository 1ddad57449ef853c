import type { QueryRunner } from 'typeorm';
import { addColumns, bigint, createTable, ForwardMigration, id, int, nullable, varchar } from './schema.js';

export class WebSessions1797811200030 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'credentials', {
      userAgent: nullable(varchar(255)),
      loggedInAt: nullable(bigint),
      lastUsedAt: nullable(bigint),
    });
    await createTable(runner, 'web_sessions', {
      columns: {
        id,
        userId: int,
        digest: varchar(64),
        userAgent: varchar(255),
        createdAt: bigint,
        lastUsedAt: bigint,
      },
      indexes: { user: ['userId'] },
      unique: { digest: ['digest'] },
      references: { userId: 'users' },
    });
  }
}

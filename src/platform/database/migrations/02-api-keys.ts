import type { QueryRunner } from 'typeorm';
import { ForwardMigration, bigint, createTable, id, int, nullable, varchar } from './schema.js';

export class ApiKeys1797811200002 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'api_keys', {
      columns: {
        id,
        userId: int,
        name: varchar(255),
        scope: varchar(16),
        digest: varchar(64),
        createdAt: bigint,
        expiresAt: nullable(bigint),
        lastUsedAt: nullable(bigint),
      },
      indexes: { user: ['userId'] },
      unique: { digest: ['digest'] },
      references: { userId: 'users' },
    });
  }
}

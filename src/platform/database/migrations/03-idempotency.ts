import type { QueryRunner } from 'typeorm';
import { ForwardMigration, bigint, createTable, id, int, text, varchar } from './schema.js';

export class Idempotency1797811200003 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'stored_answers', {
      columns: {
        id,
        userId: int,
        keyDigest: varchar(64),
        requestDigest: varchar(64),
        outcome: text,
        expiresAt: bigint,
      },
      indexes: { expiry: ['expiresAt'] },
      unique: { key: ['userId', 'keyDigest'] },
      references: { userId: 'users' },
    });
  }
}

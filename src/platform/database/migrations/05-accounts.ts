import type { QueryRunner } from 'typeorm';
import {
  ForwardMigration,
  addColumns,
  bigint,
  boolean,
  createTable,
  id,
  int,
  nullable,
  varchar,
} from './schema.js';

export class Accounts1797811200005 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'verification_codes', {
      columns: {
        id,
        recipientDigest: varchar(64),
        purpose: varchar(16),
        codeDigest: varchar(64),
        tries: int,
        createdAt: bigint,
        spent: boolean,
      },
      indexes: { recipient: ['recipientDigest', 'id'], age: ['createdAt'] },
    });
    await addColumns(runner, 'users', { verifiedAt: nullable(bigint), deletedAt: nullable(bigint) });
  }
}

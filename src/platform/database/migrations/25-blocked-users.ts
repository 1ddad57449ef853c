import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, bigint, nullable } from './schema.js';

export class BlockedUsers1797811200025 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'credentials', { blockedAt: nullable(bigint) });
  }
}

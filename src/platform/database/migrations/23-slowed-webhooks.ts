import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, bigint, nullable } from './schema.js';

export class SlowedWebhooks1797811200023 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'webhooks', { slowedAt: nullable(bigint), slowedUntil: nullable(bigint) });
  }
}

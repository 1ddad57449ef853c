import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, int, nullable } from './schema.js';

export class EndedUses1797811200019 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'log_entries', { reportedBy: nullable(int) });
  }
}

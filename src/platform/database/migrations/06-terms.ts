import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, int, nullable, text, withDefault } from './schema.js';

export class Terms1797811200006 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    const terms = { schedule: nullable(text), maxUses: nullable(int) };
    await addColumns(runner, 'permission_records', { ...terms, usesTaken: withDefault(int, 0) });
    await addColumns(runner, 'applications', terms);
  }
}

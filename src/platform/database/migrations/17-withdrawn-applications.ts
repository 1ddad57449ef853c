import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, boolean, withDefault } from './schema.js';

export class WithdrawnApplications1797811200017 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'applications', { withdrawn: withDefault(boolean, 0) });
  }
}

import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from './schema.js';

/** What these two columns said is in `demotions` now. It is a step of its own, so that an interrupted one can still read them. */
export class OldDemotionColumns1797811200035 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    for (const column of ['levelHeld', 'revokedAfterId'])
      if (await runner.hasColumn('permission_records', column))
        await runner.query(`ALTER TABLE permission_records DROP COLUMN ${column}`);
  }
}

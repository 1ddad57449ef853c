import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, boolean, int, nullable, withDefault } from './schema.js';

export class AdditiveRecords1797811200013 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'permission_records', {
      additive: withDefault(boolean, 0),
      givenUp: withDefault(boolean, 0),
      levelGivenUp: nullable(int),
      revokedAfterId: nullable(int),
    });
  }
}

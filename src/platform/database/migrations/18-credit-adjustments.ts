import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, bigint, withDefault } from './schema.js';

export class CreditAdjustments1797811200018 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'credit_accounts', { adjustedCents: withDefault(bigint, 0) });
  }
}

import type { QueryRunner } from 'typeorm';
import { addColumns, addIndex, bigint, ForwardMigration, nullable } from './schema.js';

export class NextCharges1797811200040 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'credit_accounts', { nextChargeAt: nullable(bigint) });
    await addIndex(runner, 'credit_accounts', 'next_charge', ['nextChargeAt']);
  }
}

import type { QueryRunner } from 'typeorm';
import { addIndex, ForwardMigration } from './schema.js';

export class Periods1797811200027 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addIndex(runner, 'log_entries', 'period', ['machineId', 'occurredAt', 'action', 'authorized']);
    await addIndex(runner, 'metered_uses', 'period', ['machineId', 'rated', 'startedAt']);
    await addIndex(runner, 'audit_entries', 'period', ['machineId', 'createdAt']);
    await addIndex(runner, 'audit_entries', 'user', ['userId', 'createdAt']);
  }
}

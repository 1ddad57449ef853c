import type { QueryRunner } from 'typeorm';
import { ForwardMigration, bigint, createTable, id, int, nullable, text, varchar } from './schema.js';

export class Audit1797811200008 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'audit_entries', {
      columns: {
        id,
        machineId: int,
        actorId: nullable(int),
        userId: nullable(int),
        action: varchar(40),
        createdAt: bigint,
        stateBefore: nullable(text),
        stateAfter: nullable(text),
      },
      indexes: { machine: ['machineId', 'id'] },
      references: { machineId: 'machines' },
    });
  }
}

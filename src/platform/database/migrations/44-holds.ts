import type { QueryRunner } from 'typeorm';
import {
  addColumns,
  addIndex,
  bigint,
  createTable,
  ForwardMigration,
  id,
  int,
  nullable,
  varchar,
  withDefault,
} from './schema.js';

export class Holds1797811200044 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'machines', {
      maxReserveMinutes: withDefault(int, 0),
      maxReservations: withDefault(int, 3),
      heldUntil: withDefault(bigint, 0),
    });
    await createTable(runner, 'holds', {
      columns: {
        id,
        machineId: int,
        userId: nullable(int),
        creatorId: int,
        startsAt: bigint,
        endsAt: bigint,
        reason: varchar(255),
        createdAt: bigint,
        reopensAt: nullable(bigint),
      },
      indexes: { machine: ['machineId', 'endsAt'], user: ['userId', 'createdAt'], reopening: ['reopensAt'] },
      references: { machineId: 'machines' },
    });
    await addIndex(runner, 'metered_uses', 'end', ['machineId', 'rated', 'endsAt']);
  }
}

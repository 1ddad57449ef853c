import type { QueryRunner } from 'typeorm';
import {
  ForwardMigration,
  addColumns,
  bigint,
  boolean,
  createTable,
  int,
  nullable,
  primary,
  text,
  withDefault,
} from './schema.js';

export class Credit1797811200011 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    const maxUseMinutes = withDefault(int, 720);
    await addColumns(runner, 'machines', { hourlyRateCents: withDefault(bigint, 0), maxUseMinutes });
    await addColumns(runner, 'log_entries', { rateCents: nullable(bigint), maxUseMinutes });
    await addColumns(runner, 'applications', { topUpRecordId: nullable(int) });
    await createTable(runner, 'credit_accounts', {
      columns: {
        userId: primary(int),
        machineId: primary(int),
        chargedCents: bigint,
        runningCharges: nullable(text),
      },
      references: { userId: 'users', machineId: 'machines' },
    });
    await createTable(runner, 'metered_uses', {
      columns: {
        id: primary(int),
        userId: int,
        machineId: int,
        startedAt: bigint,
        endsAt: bigint,
        stopped: boolean,
        rated: boolean,
        rateCents: bigint,
        costCents: bigint,
        corrected: boolean,
        pairedAt: bigint,
      },
      indexes: {
        time: ['userId', 'machineId', 'startedAt'],
        machine: ['machineId', 'rated', 'id'],
        user: ['userId', 'machineId', 'rated', 'id'],
      },
      references: { userId: 'users', machineId: 'machines' },
    });
  }
}

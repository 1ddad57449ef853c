import type { QueryRunner } from 'typeorm';
import {
  ForwardMigration,
  addColumns,
  addIndex,
  bigint,
  boolean,
  nullable,
  varchar,
  withDefault,
} from './schema.js';

export class OfflineReports1797811200010 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'log_entries', {
      receivedAt: nullable(bigint),
      clockSuspect: withDefault(boolean, 0),
      eventDigest: nullable(varchar(64)),
    });
    await addIndex(runner, 'log_entries', 'time', ['userId', 'machineId', 'occurredAt', 'action']);
    await addIndex(runner, 'log_entries', 'event', ['userId', 'eventDigest'], { isUnique: true });
  }
}

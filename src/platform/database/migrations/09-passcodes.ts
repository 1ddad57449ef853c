import type { QueryRunner } from 'typeorm';
import {
  ForwardMigration,
  addColumns,
  addIndex,
  bigint,
  createTable,
  int,
  nullable,
  primary,
  varchar,
} from './schema.js';

export class Passcodes1797811200009 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'passcode_holders', {
      columns: {
        machineId: primary(int),
        userId: primary(int),
        passcode: primary(varchar(16)),
        opensAt: bigint,
        dueAt: nullable(bigint),
      },
      indexes: { due: ['machineId', 'passcode', 'dueAt'] },
      references: { machineId: 'machines' },
    });
    await addColumns(runner, 'machines', {
      passcodeDueAt: nullable(bigint),
      passcodeAlertAt: nullable(bigint),
    });
    await addIndex(runner, 'machines', 'passcode_alert', ['passcodeAlertAt']);

    // Whoever has a record may know a passcode already. An alert in the past has the worker review each machine.
    await runner.query('DELETE FROM passcode_holders');
    for (const [passcode, weakestLevel] of [
      ['adminPass', 2],
      ['userPass', 6],
    ]) {
      await runner.query(
        `INSERT INTO passcode_holders (machineId, userId, passcode, opensAt)
         SELECT machineId, userId, ?, MIN(COALESCE(startsAt, 0)) FROM permission_records
         WHERE level <= ? GROUP BY machineId, userId`,
        [passcode, weakestLevel],
      );
    }
    await runner.query('UPDATE machines SET passcodeAlertAt = 0 WHERE deletedAt IS NULL');
  }
}

import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, bigint, nullable } from './schema.js';

const HOUR = 3_600_000;

interface Entry {
  machineId: number;
  userId: number;
  action: string;
  createdAt: number | string;
  stateAfter: string;
}

export class Echoes1797811200014 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'applications', { echoUntil: nullable(bigint) });

    // An approval of the last hour may still get its echo, unless a manager has changed the records since.
    const entries = (await runner.query(
      `SELECT machineId, userId, action, createdAt, stateAfter FROM audit_entries WHERE createdAt > ?
       AND action IN ('application.decided', 'invitation.accepted', 'permission.granted', 'permission.changed') ORDER BY id`,
      [Date.now() - HOUR],
    )) as Entry[];
    // A change to a record is no manager's own if it was made in one moment with an approval or an acceptance.
    const explained = new Set<string>();
    for (const { machineId, userId, action, createdAt, stateAfter } of entries) {
      const moment = `${machineId} ${userId} ${createdAt}`;
      if (!action.startsWith('permission.')) {
        explained.add(moment);
        await runner.query('UPDATE applications SET echoUntil = ? WHERE id = ? AND status = 1', [
          Number(createdAt) + HOUR,
          (JSON.parse(stateAfter) as { ShenQingId?: number }).ShenQingId ?? null,
        ]);
      } else if (!explained.has(moment)) {
        await runner.query('UPDATE applications SET echoUntil = NULL WHERE userId = ? AND machineId = ?', [
          userId,
          machineId,
        ]);
      }
    }
  }
}

import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, bigint, nullable } from './schema.js';

const HOUR = 3_600_000;

export class Echoes1797811200014 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'applications', { echoUntil: nullable(bigint) });

    // An approval of the last hour may still get its echo, unless a manager has edited its record since.
    const decisions = (await runner.query(
      "SELECT createdAt, stateAfter FROM audit_entries WHERE action = 'application.decided' AND createdAt > ?",
      [Date.now() - HOUR],
    )) as { createdAt: number | string; stateAfter: string }[];
    for (const { createdAt, stateAfter } of decisions) {
      await runner.query(
        `UPDATE applications SET echoUntil = ? WHERE id = ? AND id IN (SELECT applicationId FROM permission_records r
         WHERE r.userId = applications.userId AND r.machineId = applications.machineId)`,
        [Number(createdAt) + HOUR, (JSON.parse(stateAfter) as { ShenQingId: number }).ShenQingId],
      );
    }
  }
}

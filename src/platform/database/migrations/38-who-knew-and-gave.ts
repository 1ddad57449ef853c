import type { QueryRunner } from 'typeorm';
import {
  addColumns,
  addIndex,
  bigint,
  boolean,
  createTable,
  ForwardMigration,
  int,
  nullable,
  primary,
  varchar,
  withDefault,
} from './schema.js';

const BATCH = 5000;

/** The audit log has who gave each record. */
async function nameGrantors(runner: QueryRunner): Promise<void> {
  for (let after = 0; ;) {
    const entries = (await runner.query(
      `SELECT id, actorId, stateAfter FROM audit_entries
       WHERE id > ? AND action = 'permission.granted' AND actorId <> userId ORDER BY id LIMIT ${BATCH}`,
      [after],
    )) as { id: number; actorId: number; stateAfter: string }[];
    const recordIds = new Map<number, number[]>();
    for (const { id, actorId, stateAfter } of entries) {
      const { PermissionId } = JSON.parse(stateAfter) as { PermissionId?: number };
      const ids = recordIds.get(actorId) ?? [];
      if (PermissionId !== undefined) ids.push(PermissionId);
      if (ids.length > 0) recordIds.set(actorId, ids);
      after = id;
    }
    for (const [actorId, ids] of recordIds)
      await runner.query(
        `UPDATE permission_records SET grantorId = ? WHERE id IN (${ids.map(Number).join()})`,
        [actorId],
      );
    if (entries.length < BATCH) return;
  }
}

export class WhoKnewAndGave1797811200038 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'former_passcodes', {
      columns: {
        machineId: primary(int),
        digest: primary(varchar(64)),
        userId: primary(int),
        dueAt: nullable(bigint),
      },
      references: { machineId: 'machines' },
    });
    await addColumns(runner, 'permission_records', { grantorId: nullable(int) });
    await nameGrantors(runner);
    await addIndex(runner, 'permission_records', 'grantor', ['grantorId']);
    await addColumns(runner, 'demotions', { byTransfer: withDefault(boolean, 0) });
    // A former owner who has had no record since.
    await runner.query(
      `UPDATE demotions SET byTransfer = 1 WHERE EXISTS (
         SELECT 1 FROM audit_entries e
         WHERE e.formerOwnerId = demotions.userId AND e.machineId = demotions.machineId AND e.action = 'machine.transferred'
           AND NOT EXISTS (SELECT 1 FROM audit_entries later WHERE later.userId = e.formerOwnerId
             AND later.machineId = e.machineId AND later.id > e.id AND later.action = 'permission.granted'))`,
    );
  }
}

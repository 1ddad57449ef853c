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
  text,
  varchar,
  withDefault,
} from './schema.js';

async function markSpentRecords(runner: QueryRunner): Promise<void> {
  await runner.query('UPDATE permission_records SET spent = 1 WHERE usesTaken >= maxUses');
  // DISTINCT makes MySQL read the inner query first, which it must when it updates the same table.
  await runner.query(
    `UPDATE permission_records SET spent = 1 WHERE id IN (SELECT id FROM (
       SELECT DISTINCT r.id FROM permission_records r JOIN permission_records newer
         ON newer.userId = r.userId AND newer.machineId = r.machineId AND newer.id > r.id
       WHERE r.level > 2 AND newer.additive = 0 AND newer.startsAt IS NULL AND newer.endsAt IS NULL AND newer.schedule IS NULL
     ) hidden)`,
  );
}

async function nameFormerOwners(runner: QueryRunner): Promise<void> {
  const entries = (await runner.query(
    `SELECT a.id, a.action, a.stateBefore, m.ownerId FROM audit_entries a JOIN machines m ON m.id = a.machineId
     WHERE a.action IN ('machine.deleted', 'machine.transferred')`,
  )) as { id: number; action: string; stateBefore: string; ownerId: number | null }[];
  for (const { id, action, stateBefore, ownerId } of entries) {
    const former =
      action === 'machine.deleted'
        ? ownerId
        : (JSON.parse(stateBefore) as { OwnerId: number | null }).OwnerId;
    await runner.query('UPDATE audit_entries SET formerOwnerId = ? WHERE id = ?', [former, id]);
  }
}

/** Makes room for facts that 1.1.0 worked out from the history each time. The next three migrations fill the rest. */
export class StoredFacts1797811200031 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'demotions', {
      columns: { userId: primary(int), machineId: primary(int), level: int, lastRecordId: int },
      references: { userId: 'users', machineId: 'machines' },
    });
    await addColumns(runner, 'permission_records', {
      demotes: withDefault(boolean, 0),
      spent: withDefault(boolean, 0),
      leftGroupId: nullable(int),
      byHand: nullable(text),
    });
    await addColumns(runner, 'access_groups', { revision: withDefault(int, 0) });
    await addColumns(runner, 'invitations', { accessEndsAt: nullable(bigint), lapsesAt: nullable(bigint) });
    await addColumns(runner, 'audit_entries', { formerOwnerId: nullable(int) });
    await addColumns(runner, 'imported_people', { emailDigest: nullable(varchar(64)) });
    await markSpentRecords(runner);
    await nameFormerOwners(runner);
    await addIndex(runner, 'permission_records', 'current', ['machineId', 'spent', 'level', 'endsAt']);
    await addIndex(runner, 'permission_records', 'left', ['leftGroupId']);
    await addIndex(runner, 'audit_entries', 'former', ['formerOwnerId']);
  }
}

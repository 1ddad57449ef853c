import { In } from 'typeorm';
import { PermissionRecord } from '../../platform/database/entities/permission-record.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { type HeldRecord, type RecordChange, UNSAVED } from '../standing.js';
import type { ChangeContext } from './context.js';

const changedColumns = (old: HeldRecord, record: HeldRecord): Partial<HeldRecord> =>
  Object.fromEntries(
    Object.entries(record).filter(([column, value]) => value !== old[column as keyof HeldRecord]),
  );

async function insertRecords(
  { tx, machine }: ChangeContext,
  added: { userId: number; record: HeldRecord }[],
  applicationId: number | null,
): Promise<Map<HeldRecord, number>> {
  if (added.length === 0) return new Map();
  const rows = added.map(({ userId, record }) => ({
    ...record,
    id: undefined,
    userId,
    machineId: machine.id,
    applicationId,
  }));
  await tx.insertAll(PermissionRecord, rows);
  // The machine is locked, so these users' newest records there are the ones just made.
  const ids = await tx.rows<{ id: number }>(
    `SELECT id FROM permission_records ${tx.dialect.useIndex('permission_records_user')} WHERE userId IN (?) AND machineId = ?`,
    distinct(added.map(({ userId }) => userId)),
    machine.id,
  );
  const made = ids
    .map(({ id }) => id)
    .sort((a, b) => a - b)
    .slice(-added.length);
  return new Map(added.map(({ record }, index) => [record, made[index] ?? UNSAVED]));
}

/** For `RecordWriter` alone. Stores what differs, and returns the changes with an id for each new record. */
export async function saveRecords(
  context: ChangeContext,
  changes: RecordChange[],
  applicationId: number | null,
): Promise<RecordChange[]> {
  const records = changes.flatMap(({ before, after }) =>
    after.records.map((record, index) => ({ userId: after.userId, old: before.records[index], record })),
  );
  const edits = records.flatMap(({ old, record }) =>
    old ? [{ id: old.id, columns: changedColumns(old, record) }] : [],
  );
  await inSlices(groupBy(edits, ({ columns }) => JSON.stringify(columns)).values(), async (alike) => {
    const columns = alike[0]?.columns ?? {};
    if (Object.keys(columns).length > 0)
      await context.tx.orm.update(PermissionRecord, { id: In(alike.map(({ id }) => id)) }, columns);
  });
  const ids = await insertRecords(
    context,
    records.filter(({ old }) => !old),
    applicationId,
  );
  return changes.map(({ before, after }) => ({
    before,
    after: {
      ...after,
      machine: context.machine,
      records: after.records.map((record) => ({ ...record, id: ids.get(record) ?? record.id })),
    },
  }));
}

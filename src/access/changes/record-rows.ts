import { In } from 'typeorm';
import { PermissionRecord } from '../../platform/database/entities/permission-record.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { usesLeft } from '../in-force.js';
import { type HeldRecord, type RecordChange, type Standing, UNSAVED, WEAKEST_MANAGER } from '../standing.js';
import type { ChangeContext } from './context.js';

type Row = HeldRecord & Pick<PermissionRecord, 'spent'>;

const hidesAllOlder = ({ additive, startsAt, endsAt, schedule }: HeldRecord): boolean =>
  !additive && startsAt === null && endsAt === null && schedule === null;

/** A manager's record is never taken as hidden, since nothing hides the owner's. */
function rowsOf({ records }: Standing): Row[] {
  const firstVisible = records.findLastIndex(hidesAllOlder);
  return records.map((record, index) => ({
    ...record,
    spent: usesLeft(record) === 0 || (index < firstVisible && record.level > WEAKEST_MANAGER),
  }));
}

const changedColumns = (old: Row, row: Row): Partial<Row> =>
  Object.fromEntries(Object.entries(row).filter(([column, value]) => value !== old[column as keyof Row]));

const givesMore = (old: Row, row: Row): boolean =>
  row.level < old.level || (row.endsAt ?? Infinity) > (old.endsAt ?? Infinity);

/** Returns the new id of each row. */
async function insertRows(
  { tx, machine, actorId }: ChangeContext,
  added: { userId: number; row: Row }[],
  applicationId: number | null,
): Promise<Map<Row, number>> {
  if (added.length === 0) return new Map();
  const rows = added.map(({ userId, row }) => ({
    ...row,
    id: undefined,
    userId,
    machineId: machine.id,
    applicationId,
    grantorId: actorId,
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
  return new Map(added.map(({ row }, index) => [row, made[index] ?? UNSAVED]));
}

/** For `RecordWriter` alone. Stores what differs, and returns the changes with an id for each new record. */
export async function saveRecords(
  context: ChangeContext,
  changes: RecordChange[],
  applicationId: number | null,
): Promise<RecordChange[]> {
  const planned = changes.map(({ before, after }) => ({ before, after, rows: rowsOf(after) }));
  const added: { userId: number; row: Row }[] = [];
  const edits: { id: number; columns: Partial<PermissionRecord> }[] = [];
  for (const { before, rows } of planned) {
    const stored = rowsOf(before);
    for (const [index, row] of rows.entries()) {
      const old = stored[index];
      const grantor = old && givesMore(old, row) && { grantorId: context.actorId };
      if (old) edits.push({ id: old.id, columns: { ...changedColumns(old, row), ...grantor } });
      else added.push({ userId: before.userId, row });
    }
  }
  for (const alike of groupBy(edits, ({ columns }) => JSON.stringify(columns)).values()) {
    const columns = alike[0]?.columns ?? {};
    if (Object.keys(columns).length > 0)
      await context.tx.orm.update(PermissionRecord, { id: In(alike.map(({ id }) => id)) }, columns);
  }
  const ids = await insertRows(context, added, applicationId);
  return planned.map(({ before, after, rows }) => ({
    before,
    after: {
      ...after,
      machine: context.machine,
      records: rows.map((row) => ({ ...row, id: ids.get(row) ?? row.id })),
    },
  }));
}

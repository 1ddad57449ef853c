// Released migrations read old rows through this file, so what it does must never change.
import type { QueryRunner } from 'typeorm';

/** MySQL's driver may give a `bigint` column as text. */
export type StoredInstant = number | string | null;

export const instantOr = (stored: StoredInstant, open: number): number =>
  stored === null ? open : Number(stored);

export interface RecordState {
  PermissionId: number;
  Permission: number;
  StartsAt: string | null;
  EndsAt: string | null;
  Schedule: unknown;
  GroupId?: number;
}

export interface RecordEvent {
  at: number;
  before?: RecordState;
  after: RecordState;
}

/** What the audit log says of one record, oldest first. A record from the 2016 server has no entries. */
export async function historyOf(
  runner: QueryRunner,
  { id, userId, machineId }: { id: number; userId: number; machineId: number },
): Promise<RecordEvent[]> {
  const entries = (await runner.query(
    `SELECT createdAt, stateBefore, stateAfter FROM audit_entries
     WHERE userId = ? AND machineId + 0 = ? AND action LIKE 'permission.%' AND stateAfter LIKE ? ORDER BY id`,
    [userId, machineId, `%"PermissionId":${id},%`],
  )) as { createdAt: StoredInstant; stateBefore: string | null; stateAfter: string }[];
  return entries.map(({ createdAt, stateBefore, stateAfter }) => ({
    at: Number(createdAt),
    before: stateBefore === null ? undefined : (JSON.parse(stateBefore) as RecordState),
    after: JSON.parse(stateAfter) as RecordState,
  }));
}

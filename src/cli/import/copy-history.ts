// The three tables that join a user to a machine: records, applications and the log.
import {
  NO_ACCESS,
  openTerms,
  OWNER_LEVEL,
  type Terms,
  WEAKEST_MANAGER,
  WEAKEST_WITH_ACCESS,
} from '../../access/standing.js';
import { isBackward } from '../../access/terms.js';
import { APPROVED, PENDING, REJECTED } from '../../platform/database/entities/application.js';
import { STOP, USE } from '../../platform/database/entities/log-entry.js';
import type { Copier } from './copier.js';
import { ofEarliestRecord } from './copy-machines.js';
import { type Note, oldLevel, oldMoney, oldText, oldTime, quoted } from './old-values.js';
import { type ParentIds, type Parents, withParents } from './parents.js';

interface OldTerms extends ParentIds {
  id: number;
  level: number | null;
  startTime: string | null;
  endTime: string | null;
  money: number | null;
}

const TERMS = 't.startTime, t.endTime, t.money + 0e0 AS money';

const oldTerms = (row: OldTerms, zone: string, note: Note): Terms => ({
  ...openTerms(oldLevel(row.level, note)),
  startsAt: oldTime(row.startTime, zone, note),
  endsAt: oldTime(row.endTime, zone, note),
  moneyCents: oldMoney(row.money, note),
});

export function copyRecords(copier: Copier, parents: Parents, zone: string): Promise<void> {
  const owner = `${ofEarliestRecord('id', 't.machineId')} AS ownerRecordId, ${ofEarliestRecord('userId', 't.machineId')} AS ownerId`;
  const select = withParents('user_machine', `t.permission AS level, ${TERMS}, ${owner}`);
  return copier.copy<OldTerms & { ownerRecordId: number | null; ownerId: number | null }>(
    'user_machine',
    select,
    (row, put, note) => {
      let terms = oldTerms(row, zone, note);
      if (row.id === row.ownerRecordId) terms = { ...openTerms(OWNER_LEVEL), moneyCents: terms.moneyCents };
      if (row.userId === null) terms.level = NO_ACCESS;
      if (isBackward(terms)) note('its window does not end after it starts; kept, and never in force');
      if (terms.level <= WEAKEST_MANAGER && row.machineId !== null && row.userId !== row.ownerId) {
        note(
          `user ${quoted(row.userId)} is a manager (level ${terms.level}) of machine ${row.machineId} and not its owner; check that they should be`,
        );
      }
      put('permission_records', { id: row.id, ...parents.of(row, put, note), ...terms });
    },
  );
}

export function copyApplications(copier: Copier, parents: Parents, zone: string): Promise<void> {
  const select = withParents(
    'shen_qing',
    `t.needPermission AS level, ${TERMS}, t.statusCode, t.reason, t.time`,
  );
  return copier.copy<OldTerms & { statusCode: number | null; reason: string | null; time: string | null }>(
    'shen_qing',
    select,
    (row, put, note) => {
      const terms = oldTerms(row, zone, note);
      if (isBackward(terms))
        note('the application has a backward window; kept, and can be rejected but not approved');
      if (terms.level < OWNER_LEVEL || terms.level > WEAKEST_WITH_ACCESS)
        note(`level ${terms.level} cannot be applied for; kept`);
      const status = [PENDING, APPROVED, REJECTED].find((known) => known === row.statusCode);
      if (status === undefined) note(`status ${quoted(row.statusCode)} does not exist; kept as rejected`);
      put('applications', {
        id: row.id,
        ...parents.of(row, put, note),
        ...terms,
        reason: oldText(row.reason, 'reason', 200, note),
        status: status ?? REJECTED,
        createdAt: oldTime(row.time, 'UTC', note) ?? 0,
      });
    },
  );
}

interface OldEntry extends ParentIds {
  id: number;
  action: string | null;
  actiomTime: string | null;
}

/** Entries start as authorized. The import's last step marks those that were not. */
export function copyLog(copier: Copier, parents: Parents): Promise<void> {
  return copier.copy<OldEntry>(
    'machine_usage',
    withParents('machine_usage', 't.action, t.actiomTime'),
    (row, put, note) => {
      const word = row.action?.trim() ?? '';
      if (!/^(use|stop|0|1)$/i.test(word)) note(`action ${quoted(row.action)} does not exist; kept as Use`);
      put('log_entries', {
        id: row.id,
        ...parents.of(row, put, note),
        action: /^(stop|1)$/i.test(word) ? STOP : USE,
        occurredAt: oldTime(row.actiomTime, 'UTC', note) ?? 0,
        authorized: 1,
      });
    },
  );
}

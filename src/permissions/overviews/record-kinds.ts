// Sorts one user's records by what each still does.
import { hasEnded, usesLeft } from '../../access/in-force.js';
import { recordViews } from '../../access/machine-views.js';
import { type HeldRecord, NO_ACCESS, type Standing } from '../../access/standing.js';
import { isBackward } from '../../access/terms.js';
import { recordsThatGive } from '../../access/timeline/timeline.js';
import type { Machine, PermissionRecord, UserAccess } from '../../generated/models.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { accessEndOf } from '../invitations/lifetime.js';

const MAX_RECORDS = 20;
const MAX_ENDED = 3;

export function recordsByKind(
  standing: Standing,
  Machine: Machine,
  now: Instant,
): Pick<UserAccess, 'Records' | 'Closures' | 'Hidden' | 'Ended'> {
  const giving = recordsThatGive(standing, now);
  const closures = standing.records.filter(
    (record) =>
      record.level >= NO_ACCESS &&
      !record.additive &&
      !hasEnded(record, now) &&
      record.id > (giving[0]?.id ?? Infinity),
  );
  const givingIds = new Set(giving.map(({ id }) => id));
  // One that was ended before it started has no time left in its window, and never gave anything.
  const idle = standing.records.filter(
    (record) => record.level < NO_ACCESS && !givingIds.has(record.id) && !isBackward(record),
  );
  const isUnspent = (record: HeldRecord): boolean => !hasEnded(record, now) && usesLeft(record) > 0;
  // Judging a schedule takes time, so only those that could be shown are judged.
  const unspent = idle.filter(isUnspent).slice(-MAX_RECORDS);
  const hidden = unspent.filter(
    (record) => accessEndOf(record, Machine.timeZone) > Math.max(now, record.startsAt ?? now),
  );
  const ended = idle.filter(
    (record) => !isUnspent(record) || (unspent.includes(record) && !hidden.includes(record)),
  );

  const views = recordViews(standing, Machine, now);
  const newestOf = (records: HeldRecord[], count = MAX_RECORDS): PermissionRecord[] => {
    const ids = new Set(records.map(({ id }) => id));
    return views
      .filter(({ PermissionId }) => ids.has(PermissionId))
      .filter(({ Active }, index) => Active || index >= ids.size - count);
  };
  return {
    Records: newestOf(giving),
    Closures: newestOf(closures),
    Hidden: newestOf(hidden),
    Ended: newestOf(ended, MAX_ENDED),
  };
}

import { isOwner } from '../access/in-force.js';
import { type HeldRecord, NO_ACCESS, type Standing, withEdits } from '../access/standing.js';
import { addsAccess } from '../access/timeline/timeline.js';
import { isTooCostlyToScan } from '../access/timeline/weight.js';
import { MAX_BEHIND } from '../logs/reports/entry.js';
import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';

const givesAccess = ({ level }: HeldRecord): boolean => level < NO_ACCESS;

function chosenRecords(own: Standing, PermissionId: number | undefined): HeldRecord[] {
  if (isOwner(own)) throw refuse.ownsMachines();
  if (own.records.length === 0) throw refuse.noRecord(own.userId, own.machine.mac);
  if (PermissionId === undefined) return own.records.filter(givesAccess);
  const record = own.records.find(({ id }) => id === PermissionId);
  if (!record) throw refuse.noSuchRecord(PermissionId);
  if (!givesAccess(record)) throw refuse.invalid('PermissionId', 'givesNoAccess');
  return [record];
}

/** The records that `giveUpAccess` changes, as they are to be. */
export function planGivingUp(own: Standing, permissionId: number | undefined, now: Instant): HeldRecord[] {
  const dropped = chosenRecords(own, permissionId).map((record) => ({
    ...record,
    level: NO_ACCESS,
    givenUp: true,
    levelGivenUp: record.level,
  }));
  const hidingNothing = dropped.map((record) => ({ ...record, additive: true }));
  // Newer records may hide the difference today, and be shortened tomorrow.
  const uncovered = {
    ...own,
    records: own.records.filter(({ id }) => id <= (dropped.at(-1)?.id ?? -Infinity)),
  };
  // The recent past counts, since a late report is judged by the records as they stand.
  const from = now - MAX_BEHIND;
  const mayAdd =
    isTooCostlyToScan(own, from) ||
    [own, uncovered].some((standing) => addsAccess(standing, withEdits(standing, hidingNothing), from));
  return mayAdd ? dropped : hidingNothing;
}

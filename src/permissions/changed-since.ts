import type { Place } from '../access/standing.js';
import type { AuditState } from '../generated/models.js';
import { zonePeriods } from '../logs/filters.js';
import type { Database } from '../platform/database/database.js';
import type { SentTime } from '../platform/values/parse-time.js';
import { inSlices } from '../platform/values/slices.js';

/** The ids of the records at these machines that were made or changed since a time, by one user if `actorId` names one. */
export async function changedSince(
  database: Database,
  places: Place[],
  since: SentTime,
  actorId: number | undefined,
): Promise<Set<number | undefined>> {
  const ids = new Set<number | undefined>();
  for (const { machineIds, span } of zonePeriods(places, { From: since })) {
    const entries = await database.scan<{ stateAfter: string }>(
      `SELECT stateAfter FROM audit_entries ${database.dialect.useIndex('audit_entries_period')}
       WHERE machineId IN (?) AND createdAt >= ? AND action IN ('permission.granted', 'permission.changed')
         ${actorId === undefined ? '' : `AND actorId = ${actorId}`}`,
      machineIds,
      span.start,
    );
    await inSlices(entries, ({ stateAfter }) => ids.add((JSON.parse(stateAfter) as AuditState).PermissionId));
  }
  return ids;
}

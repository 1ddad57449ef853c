// Approval on the old server granted nothing, so its apps follow one with a grant that repeats the application.
import { MoreThan } from 'typeorm';
import type { ChangeContext } from '../access/changes/context.js';
import type { Terms } from '../access/standing.js';
import { Application } from '../platform/database/entities/application.js';
import { PermissionRecord } from '../platform/database/entities/permission-record.js';
import { HOUR } from '../platform/values/duration.js';
import { wallClockBound } from '../platform/values/format-time.js';

export const ECHO_PERIOD = HOUR;

/** An old app repeats what it was shown: the window to the minute, and neither a schedule nor a count of uses. */
function repeats(grant: Terms, application: Terms, zone: string): boolean {
  const showsSame = (bound: 'startsAt' | 'endsAt'): boolean =>
    wallClockBound(grant[bound], zone) === wallClockBound(application[bound], zone);
  const isSameOrAbsent = (term: 'schedule' | 'maxUses'): boolean =>
    grant[term] === null || grant[term] === application[term];
  return (
    grant.level === application.level &&
    grant.moneyCents === application.moneyCents &&
    showsSame('startsAt') &&
    showsSame('endsAt') &&
    isSameOrAbsent('schedule') &&
    isSameOrAbsent('maxUses')
  );
}

/** If this grant is the echo of an approval, the record that the approval made or topped up. */
export async function echoedRecord(
  { tx, machine, now }: ChangeContext,
  userId: number,
  grant: Terms,
): Promise<PermissionRecord | null> {
  const holder = { userId, machineId: machine.id };
  const approved = await tx.orm.find(Application, {
    where: { ...holder, echoUntil: MoreThan(now) },
    order: { id: 'DESC' },
  });
  const echoed = approved.find((application) => repeats(grant, application, machine.timeZone));
  if (!echoed) return null;
  const { id: applicationId, topUpRecordId } = echoed;
  return tx.orm.findOneBy(PermissionRecord, {
    ...holder,
    ...(topUpRecordId === null ? { applicationId } : { id: topUpRecordId }),
  });
}

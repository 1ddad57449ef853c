import { hasAccess, isManager } from '../../access/in-force.js';
import type { Standing } from '../../access/standing.js';
import type { OperationReport } from '../../generated/requests.js';
import { type LogEntry, STOP, USE } from '../../platform/database/entities/log-entry.js';
import { digest } from '../../platform/secrets/tokens.js';
import { DAY, MINUTE } from '../../platform/values/duration.js';
import { instantOf } from '../../platform/values/parse-time.js';
import type { Instant } from '../../platform/values/time-zone.js';

const MAX_AHEAD = 5 * MINUTE;
export const MAX_BEHIND = 30 * DAY;

export type NewEntry = Omit<LogEntry, 'id'>;
export type LoggedEntry = NewEntry & Pick<LogEntry, 'id'>;

export const eventDigestOf = ({ EventId }: OperationReport): string | null =>
  EventId ? digest(EventId) : null;

/** The entry for a report that arrives `now`, authorized as far as the standing alone can tell. */
export function entryFor(standing: Standing, report: OperationReport, now: Instant): NewEntry {
  const { machine } = standing;
  const claimed = report.OccurredAt ? instantOf(report.OccurredAt, machine.timeZone) : now;
  const clockSuspect = claimed > now + MAX_AHEAD || claimed < now - MAX_BEHIND;
  const occurredAt = clockSuspect ? now : claimed;
  const ownRate = (): number => (isManager(standing, now) ? 0 : machine.hourlyRateCents);
  return {
    userId: standing.userId,
    machineId: machine.id,
    action: report.Action === 'Use' ? USE : STOP,
    occurredAt,
    receivedAt: occurredAt === now ? null : now,
    authorized: hasAccess(standing, occurredAt),
    clockSuspect,
    eventDigest: eventDigestOf(report),
    rateCents: machine.hourlyRateCents > 0 ? ownRate() : null,
    maxUseMinutes: machine.maxUseMinutes,
    reportedBy: null,
  };
}

import { hasAccess, isManager } from '../../access/in-force.js';
import type { Standing } from '../../access/standing.js';
import type { OperationReport } from '../../generated/requests.js';
import { type LogEntry, STOP, USE } from '../../platform/database/entities/log-entry.js';
import { digest } from '../../platform/secrets/tokens.js';
import { DAY, MINUTE } from '../../platform/values/duration.js';
import type { Cents } from '../../platform/values/money.js';
import { instantOf } from '../../platform/values/parse-time.js';
import type { Instant } from '../../platform/values/time-zone.js';

const MAX_AHEAD = 5 * MINUTE;
export const MAX_BEHIND = 30 * DAY;

export type NewEntry = Omit<LogEntry, 'id'>;
export type LoggedEntry = NewEntry & Pick<LogEntry, 'id'>;

export const eventDigestOf = ({ EventId }: OperationReport): string | null =>
  EventId ? digest(EventId) : null;

/** What the user pays an hour, or null if the machine has no rate. */
export function rateFor(standing: Standing, now: Instant): Cents | null {
  const { hourlyRateCents } = standing.machine;
  if (hourlyRateCents === 0) return null;
  return isManager(standing, now) ? 0 : hourlyRateCents;
}

/** A time that is far off is the fault of the reporter's clock, and the time of arrival stands in for it. */
export const isClockSuspect = (claimed: Instant, now: Instant): boolean =>
  claimed > now + MAX_AHEAD || claimed < now - MAX_BEHIND;

/** The entry for a phone's report that arrives `now`, authorized as far as the standing alone can tell. */
export function entryFor(standing: Standing, report: OperationReport, now: Instant): NewEntry {
  const { machine } = standing;
  const claimed = report.OccurredAt ? instantOf(report.OccurredAt, machine.timeZone) : now;
  const entry = entryAt(standing, report.Action === 'Use' ? USE : STOP, claimed, now);
  entry.eventDigest = eventDigestOf(report);
  if (machine.deviceKind === 'relay' && entry.action === USE) entry.relaySeconds = 0;
  return entry;
}

/** The same for anything that is said to have happened at `claimed`. */
export function entryAt(standing: Standing, action: number, claimed: Instant, now: Instant): NewEntry {
  const { machine } = standing;
  const clockSuspect = isClockSuspect(claimed, now);
  const occurredAt = clockSuspect ? now : claimed;
  return {
    userId: standing.userId,
    machineId: machine.id,
    action,
    occurredAt,
    receivedAt: occurredAt === now ? null : now,
    authorized: hasAccess(standing, occurredAt),
    clockSuspect,
    eventDigest: null,
    rateCents: rateFor(standing, now),
    maxUseMinutes: machine.maxUseMinutes,
    reportedBy: null,
    source: null,
    relaySeconds: null,
  };
}

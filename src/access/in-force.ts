// The one rule of access. Everything else asks these functions.
import type { Cents } from '../platform/values/money.js';
import { scheduledSpans } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import {
  type HeldPeriod,
  type HeldRecord,
  NO_ACCESS,
  NO_SPENDING,
  OWNER_LEVEL,
  type Standing,
  type Terms,
  WEAKEST_MANAGER,
  WEAKEST_WITH_ACCESS,
} from './standing.js';

export type Passcode = 'adminPass' | 'userPass';

/** The weakest level that may have each. */
export const PASSCODE_LEVELS: Record<Passcode, number> = {
  adminPass: WEAKEST_MANAGER,
  userPass: WEAKEST_WITH_ACCESS,
};

export const isOwner = ({ userId, machine }: Standing): boolean => machine.ownerId === userId;

export const hasEnded = ({ endsAt }: Terms, at: Instant): boolean => endsAt !== null && endsAt <= at;

/** The strongest level among records that have not ended, whether or not they are in force. */
export const strongestUnended = (records: HeldRecord[], at: Instant): number =>
  records.reduce(
    (level, record) => (hasEnded(record, at) ? level : Math.min(level, record.level)),
    NO_ACCESS,
  );

export const windowCovers = (terms: Terms, at: Instant): boolean =>
  (terms.startsAt === null || terms.startsAt <= at) && !hasEnded(terms, at);

const covers = (record: HeldRecord, at: Instant, zone: string): boolean =>
  windowCovers(record, at) &&
  (record.schedule === null || scheduledSpans(record.schedule, zone, { start: at, end: at + 1 }).length > 0);

const isOwnersRecord = ({ level, startsAt, endsAt }: HeldRecord): boolean =>
  level === OWNER_LEVEL && startsAt === null && endsAt === null;

/** That is so of an additive record that was revoked or given up. */
const givesAndHidesNothing = ({ additive, level }: HeldRecord): boolean => additive && level >= NO_ACCESS;

/** The records that can be in force, oldest first. Nothing hides the owner's. */
export function contenders(standing: Standing): HeldRecord[] {
  if (!isOwner(standing)) return standing.records.filter((record) => !givesAndHidesNothing(record));
  const own = standing.records.findLast(isOwnersRecord);
  return own ? [own] : [];
}

/** The newest record that covers the instant. An additive one counts only where it gives more than what lies beneath it. */
export function recordInForce(standing: Standing, at: Instant): HeldRecord | undefined {
  let inForce: HeldRecord | undefined;
  for (const record of contenders(standing)) {
    const wouldWin = !record.additive || grantedLevel(record) < grantedLevel(inForce);
    if (wouldWin && covers(record, at, standing.machine.timeZone)) inForce = record;
  }
  return inForce;
}

export const usesLeft = ({ maxUses, usesTaken }: HeldRecord): number =>
  maxUses === null ? Infinity : Math.max(0, maxUses - usesTaken);

export function balance({ records, spending = NO_SPENDING }: Standing, at: Instant): Cents {
  const paid = records.reduce((sum, record) => sum + record.moneyCents, spending.adjustedCents);
  let cents = paid - spending.chargedCents;
  for (const charge of spending.running) if (charge.at > at) cents += charge.cents;
  return cents;
}

/** The level that a record in force gives, leaving credit aside. */
export const grantedLevel = (record: HeldRecord | undefined): number =>
  record && usesLeft(record) > 0 ? Math.min(record.level, NO_ACCESS) : NO_ACCESS;

/** Whether levels 3 and 4 can pay. On a free machine they need not. */
export const hasCredit = (standing: Standing, at: Instant): boolean =>
  standing.machine.hourlyRateCents === 0 || balance(standing, at) > 0;

/** The closures and the other users' reservations. */
export const holdsAgainst = ({ userId, machine }: Standing): HeldPeriod[] =>
  machine.holds.filter((hold) => hold.userId !== userId);

export const isRunningAt = ({ startsAt, endsAt }: HeldPeriod, at: Instant): boolean =>
  startsAt <= at && at < endsAt;

/** The hold that keeps levels 3 and 4 out at this instant. Only closures overlap, so its kind is never in doubt. */
export const barringHold = (standing: Standing, at: Instant): HeldPeriod | undefined =>
  standing.machine.holds.find((hold) => hold.userId !== standing.userId && isRunningAt(hold, at));

/** What a granted level really gives. Credit and holds are conditions for levels 3 and 4 alone. */
export const effectiveLevel = (granted: number, meetsConditions: boolean): number =>
  granted <= WEAKEST_MANAGER || meetsConditions ? granted : NO_ACCESS;

export const levelAt = (standing: Standing, at: Instant): number =>
  effectiveLevel(
    grantedLevel(recordInForce(standing, at)),
    hasCredit(standing, at) && !barringHold(standing, at),
  );

export const hasAccess = (standing: Standing, at: Instant): boolean =>
  levelAt(standing, at) <= WEAKEST_WITH_ACCESS;

export const isManager = (standing: Standing, at: Instant): boolean =>
  levelAt(standing, at) <= WEAKEST_MANAGER;

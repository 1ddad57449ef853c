// The one rule of access. Everything else asks these functions.
import type { Cents } from '../platform/values/money.js';
import { decodeSchedule, scheduledSpans } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import {
  type HeldRecord,
  NO_ACCESS,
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

export const windowCovers = (terms: Terms, at: Instant): boolean =>
  (terms.startsAt === null || terms.startsAt <= at) && !hasEnded(terms, at);

const covers = (record: HeldRecord, at: Instant, zone: string): boolean =>
  windowCovers(record, at) &&
  (record.schedule === null ||
    scheduledSpans(decodeSchedule(record.schedule), zone, { start: at, end: at + 1 }).length > 0);

const isOwnersRecord = ({ level, startsAt, endsAt }: HeldRecord): boolean =>
  level === OWNER_LEVEL && startsAt === null && endsAt === null;

/** The newest of the covering records. Nothing overlays the owner's. */
export const inForceAmong = (
  standing: Standing,
  isCovering: (record: HeldRecord) => boolean,
): HeldRecord | undefined => standing.records.findLast(isOwner(standing) ? isOwnersRecord : isCovering);

export const recordInForce = (standing: Standing, at: Instant): HeldRecord | undefined =>
  inForceAmong(standing, (record) => covers(record, at, standing.machine.timeZone));

export const usesLeft = ({ maxUses, usesTaken }: HeldRecord): number =>
  maxUses === null ? Infinity : Math.max(0, maxUses - usesTaken);

export function balance({ records, spending }: Standing, at: Instant): Cents {
  let cents = records.reduce((sum, record) => sum + record.moneyCents, 0) - (spending?.chargedCents ?? 0);
  for (const charge of spending?.running ?? []) if (charge.at > at) cents += charge.cents;
  return cents;
}

/** The level that a record in force gives, leaving credit aside. */
export const grantedLevel = (record: HeldRecord | undefined): number =>
  record && usesLeft(record) > 0 ? Math.min(record.level, NO_ACCESS) : NO_ACCESS;

/** The level that a record in force really gives. */
export function effectiveLevel(standing: Standing, record: HeldRecord | undefined, at: Instant): number {
  const level = grantedLevel(record);
  const mustPay = level > WEAKEST_MANAGER && standing.machine.hourlyRateCents > 0;
  return mustPay && balance(standing, at) <= 0 ? NO_ACCESS : level;
}

export const levelAt = (standing: Standing, at: Instant): number =>
  effectiveLevel(standing, recordInForce(standing, at), at);

export const hasAccess = (standing: Standing, at: Instant): boolean =>
  levelAt(standing, at) <= WEAKEST_WITH_ACCESS;

export const isManager = (standing: Standing, at: Instant): boolean =>
  levelAt(standing, at) <= WEAKEST_MANAGER;

/** With access now, or with a window that opens within `leadMs` and will give access then. */
export const mayHaveUserPass = (standing: Standing, now: Instant, leadMs: number): boolean =>
  hasAccess(standing, now) ||
  standing.records.some(
    ({ startsAt }) =>
      startsAt !== null && startsAt > now && startsAt <= now + leadMs && hasAccess(standing, startsAt),
  );

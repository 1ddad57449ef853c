// Names the reason for what in-force.ts has decided.
import type { AccessVerdict } from '../generated/models.js';
import { isoBound } from '../platform/values/format-time.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { DemotionsOf } from './demotions.js';
import {
  barringHold,
  hasCredit,
  hasEnded,
  isOwner,
  levelAt,
  recordInForce,
  usesLeft,
  windowCovers,
} from './in-force.js';
import { type HeldRecord, NO_ACCESS, type Standing, WEAKEST_WITH_ACCESS } from './standing.js';
import { firstWeakerThan, firstWithLevel, hasAccessFrom } from './timeline/timeline.js';

type Why = Pick<AccessVerdict, 'because' | 'revokedBy'>;

/** Undefined once the revoked records would have ended anyway, or a visit has come and gone since. */
function revocationAt(standing: Standing, at: Instant, demotionsOf: DemotionsOf): Why | undefined {
  const { records } = standing;
  const lastGrantId = records.findLast(({ level, givenUp }) => level < NO_ACCESS || givenUp)?.id ?? 0;
  const revocations = demotionsOf(standing, at).filter(
    ({ level, lastRecordId }) => level >= NO_ACCESS && lastRecordId >= lastGrantId,
  );
  const isFelt = records.some(
    (record) => record.level >= NO_ACCESS && !record.givenUp && !hasEnded(record, at),
  );
  if (revocations.length === 0 || !isFelt) return undefined;
  if (revocations.some(({ byTransfer }) => byTransfer)) return { because: 'revoked', revokedBy: 'transfer' };
  if (revocations.every(({ until }) => until < Infinity)) return { because: 'revoked', revokedBy: 'closure' };
  return { because: 'revoked' };
}

function whyNot(
  standing: Standing,
  inForce: HeldRecord | undefined,
  at: Instant,
  demotionsOf: DemotionsOf,
  opensAgain: () => boolean,
): Why {
  const { records } = standing;
  if (records.length === 0) return { because: 'no_record' };
  if (inForce && inForce.level < NO_ACCESS) {
    if (usesLeft(inForce) === 0) return { because: 'no_uses_left' };
    if (!hasCredit(standing, at)) return { because: 'no_credit' };
    return { because: barringHold(standing, at)?.userId === null ? 'closed' : 'reserved' };
  }
  const revocation = revocationAt(standing, at, demotionsOf);
  const unhidden = records.slice(inForce ? records.indexOf(inForce) + 1 : 0);
  const unended = unhidden.filter((record) => record.level < NO_ACCESS && !hasEnded(record, at));
  const usable = unended.filter((record) => usesLeft(record) > 0);
  // A window may stay open after the last range of its schedule.
  if (usable.length > 0 && opensAgain())
    return {
      because: usable.some((record) => windowCovers(record, at)) ? 'outside_schedule' : 'not_started',
    };
  if (unended.length > usable.length && (!revocation || opensAgain())) return { because: 'no_uses_left' };
  return revocation ?? { because: 'ended' };
}

export function verdictAt(standing: Standing, at: Instant, demotionsOf: DemotionsOf): AccessVerdict {
  const inForce = recordInForce(standing, at);
  const level = levelAt(standing, at);
  const allowed = level <= WEAKEST_WITH_ACCESS;
  const turnsAt = (allowed ? firstWeakerThan : firstWithLevel)(standing, WEAKEST_WITH_ACCESS, at);
  const opensAgain = (): boolean => turnsAt < Infinity || hasAccessFrom(standing, at);
  const why: Why = allowed
    ? { because: isOwner(standing) ? 'owner' : 'record' }
    : whyNot(standing, inForce, at, demotionsOf, opensAgain);
  return {
    allowed,
    level,
    ...why,
    permissionId: inForce?.id ?? null,
    changesAt: isoBound(turnsAt === Infinity ? null : turnsAt),
  };
}

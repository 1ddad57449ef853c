// Names the reason for what in-force.ts has decided.
import type { AccessReason, AccessVerdict } from '../generated/models.js';
import { isoBound } from '../platform/values/format-time.js';
import type { Instant } from '../platform/values/time-zone.js';
import { type DemotionsOf, levelAllowed } from './demotions.js';
import {
  effectiveLevel,
  grantedLevel,
  hasCredit,
  hasEnded,
  isOwner,
  recordInForce,
  usesLeft,
  windowCovers,
} from './in-force.js';
import { type HeldRecord, NO_ACCESS, type Standing, WEAKEST_WITH_ACCESS } from './standing.js';
import { firstWeakerThan, firstWithLevel, hasAccessFrom } from './timeline/timeline.js';

function whyNot(
  standing: Standing,
  inForce: HeldRecord | undefined,
  at: Instant,
  demotionsOf: DemotionsOf,
): AccessReason {
  const { records } = standing;
  if (records.length === 0) return 'no_record';
  if (inForce && inForce.level < NO_ACCESS) return usesLeft(inForce) === 0 ? 'no_uses_left' : 'no_credit';
  const unhidden = records.slice(inForce ? records.indexOf(inForce) + 1 : 0);
  // Once the revoked records would have ended anyway, or a visit has come and gone since, an end is the reason.
  const lastGrantId = records.findLast(({ level, givenUp }) => level < NO_ACCESS || givenUp)?.id ?? 0;
  const wasRevoked =
    levelAllowed(demotionsOf(standing, at).filter(({ lastRecordId }) => lastRecordId >= lastGrantId)) ===
      NO_ACCESS &&
    records.some((record) => record.level >= NO_ACCESS && !record.givenUp && !hasEnded(record, at));
  if (wasRevoked && !hasAccessFrom(standing, at)) return 'revoked';
  const unended = unhidden.filter((record) => record.level < NO_ACCESS && !hasEnded(record, at));
  const usable = unended.filter((record) => usesLeft(record) > 0);
  if (usable.some((record) => windowCovers(record, at))) return 'outside_schedule';
  if (usable.length > 0) return 'not_started';
  if (unended.length > 0) return 'no_uses_left';
  return wasRevoked ? 'revoked' : 'ended';
}

export function verdictAt(standing: Standing, at: Instant, demotionsOf: DemotionsOf): AccessVerdict {
  const inForce = recordInForce(standing, at);
  const level = effectiveLevel(grantedLevel(inForce), hasCredit(standing, at));
  const allowed = level <= WEAKEST_WITH_ACCESS;
  const turnsAt = (allowed ? firstWeakerThan : firstWithLevel)(standing, WEAKEST_WITH_ACCESS, at);
  const why = isOwner(standing) ? 'owner' : 'record';
  return {
    allowed,
    level,
    because: allowed ? why : whyNot(standing, inForce, at, demotionsOf),
    permissionId: inForce?.id ?? null,
    changesAt: isoBound(turnsAt === Infinity ? null : turnsAt),
  };
}

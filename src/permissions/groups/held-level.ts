// What managers have taken from a user at one machine, and no edit of a group may give back.
import { hasEnded } from '../../access/in-force.js';
import { type HeldRecord, NO_ACCESS, type Standing } from '../../access/standing.js';
import { isRevoked } from '../../access/verdict.js';
import type { Instant } from '../../platform/values/time-zone.js';

/** It was revoked or given up, and no edit of the group touches it again. */
export const isDropped = ({ level }: HeldRecord): boolean => level >= NO_ACCESS;

/** A newer ordinary record hides it, now or later. */
export const isOverlaid = ({ records }: Standing, { id }: HeldRecord, now: Instant): boolean =>
  records.some((newer) => newer.id > id && !newer.additive && !hasEnded(newer, now));

/** The strongest level that this group may give when the machine joins it: 5 after a revocation, or null for any. */
export function heldLevel(target: Standing, groupId: number, now: Instant): number | null {
  if (isRevoked(target, now)) return NO_ACCESS;
  const { records } = target;
  // A group's record ends with a member's window or when the machine leaves, and neither forgives anything.
  const counts = (record: HeldRecord): boolean => !hasEnded(record, now) || record.groupId !== null;
  const levels = records.flatMap((record, index) => {
    const upToHere = records.slice(0, index + 1);
    const hidesStronger =
      !record.additive &&
      upToHere.some(
        (older) => older.level < record.level && (!hasEnded(older, now) || older.groupId === groupId),
      );
    const level = !record.givenUp && (isDropped(record) || hidesStronger) ? record.level : record.levelHeld;
    if (level === null || !counts(record)) return [];
    // Where it befell a member, only joining again lifts it. A visitor's pass does not.
    const isOfMember = upToHere.some((older) => older.groupId === groupId);
    const lifts = (newer: HeldRecord): boolean =>
      newer.id > (record.revokedAfterId ?? record.id) &&
      ((newer.givenUp ? newer.levelGivenUp : null) ?? newer.level) < Math.min(level, NO_ACCESS) &&
      (isOfMember ? newer.groupId === groupId : counts(newer));
    return records.some(lifts) ? [] : Math.min(level, NO_ACCESS);
  });
  return levels.length === 0 ? null : Math.max(...levels);
}

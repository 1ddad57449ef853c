import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';
import { hasEnded, isManager, isOwner, levelAt } from './in-force.js';
import { assertWithinOwnAccess } from './own-end.js';
import { MANUFACTURER, NOBODY, type Standing, type Terms, withRecord } from './standing.js';
import { MAX_TIMELINE_WEIGHT, timelineWeight } from './timeline/weight.js';

export function assertManager(actor: Standing, now: Instant, mac = actor.machine.mac): void {
  if (!isManager(actor, now)) throw refuse.notManager(mac);
}

export function assertOwner(actor: Standing, mac: string): void {
  if (!isOwner(actor)) throw refuse.notOwner(mac);
}

/** May `actor` touch this user's records at all? */
export function assertMayManage(actor: Standing, target: Standing, now: Instant): void {
  assertManager(actor, now);
  if (target.userId === actor.userId) throw refuse.ownAccess();
  if (isOwner(target)) throw refuse.targetTooStrong();
  if (isOwner(actor)) return;
  const own = levelAt(actor, now);
  if (target.records.some((record) => record.level <= own && !hasEnded(record, now)))
    throw refuse.targetTooStrong();
}

export function assertMayGive(actor: Standing, level: number, now: Instant): void {
  if (level <= (isOwner(actor) ? MANUFACTURER : levelAt(actor, now))) throw refuse.levelTooStrong(level);
}

/** May `actor` turn `before` into `after`, by writing a record of `level`? */
export function assertMayChange(
  actor: Standing,
  before: Standing,
  after: Standing,
  level: number,
  now: Instant,
): void {
  assertMayManage(actor, before, now);
  assertMayGive(actor, level, now);
  const weight = timelineWeight(after, now);
  // An open record adds no bound to the timeline, so nobody is ever too complicated to revoke.
  if (weight > MAX_TIMELINE_WEIGHT && weight > timelineWeight(before, now)) throw refuse.tooManyRecords();
  assertWithinOwnAccess(actor, before, after, now);
}

/** An invitation must be a grant that its creator could make to someone new. */
export function assertMayInvite(actor: Standing, terms: Terms, now: Instant): void {
  const newcomer = { userId: NOBODY, machine: actor.machine, records: [] };
  assertMayChange(actor, newcomer, withRecord(newcomer, terms), terms.level, now);
}

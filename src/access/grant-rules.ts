import { refusalOf } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';
import { hasEnded, isManager, isOwner, levelAt } from './in-force.js';
import { assertWithinOwnAccess, ownStart } from './own-end.js';
import { MANUFACTURER, NOBODY, type Standing, type Terms, withRecord } from './standing.js';
import { MAX_TIMELINE_WEIGHT, timelineWeight } from './timeline-weight.js';
import { hasAccessFrom } from './timeline.js';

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

const newcomerAt = ({ machine }: Standing): Standing => ({ userId: NOBODY, machine, records: [] });

/** An invitation must be a grant that its creator could make to someone new. */
export function assertMayInvite(actor: Standing, terms: Terms, now: Instant): void {
  const newcomer = newcomerAt(actor);
  assertMayChange(actor, newcomer, withRecord(newcomer, terms), terms.level, now);
}

/** Whether the creator could make this invitation now, and could at all times since they did. */
export function mayStillInvite(
  creator: Standing,
  invitation: Terms & { createdAt: Instant },
  now: Instant,
): boolean {
  if (refusalOf(() => assertMayInvite(creator, invitation, now))) return false;
  const start = ownStart(creator, invitation.level, invitation.createdAt, now);
  // A lapse before its last opening has revoked it already. Otherwise that is a door that joined its group later.
  return start === invitation.createdAt || hasAccessFrom(withRecord(newcomerAt(creator), invitation), start);
}

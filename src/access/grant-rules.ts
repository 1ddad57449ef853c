import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';
import { hasEnded, isManager, isOwner, levelAt } from './in-force.js';
import { assertWithinOwnAccess } from './own-end.js';
import {
  MANUFACTURER,
  NO_ACCESS,
  NOBODY,
  type Standing,
  type Terms,
  WEAKEST_MANAGER,
  withRecord,
} from './standing.js';
import { addsAccess } from './timeline/timeline.js';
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

function assertWeakerThanOwn(actor: Standing, level: number, now: Instant): void {
  if (level <= (isOwner(actor) ? MANUFACTURER : levelAt(actor, now))) throw refuse.levelTooStrong(level);
}

export function assertMayGive(actor: Standing, level: number, now: Instant): void {
  assertWeakerThanOwn(actor, level, now);
  if (actor.usesAccessKey && level <= WEAKEST_MANAGER) throw refuse.accessKeyNotAllowed();
}

const onlyManaging = (standing: Standing): Standing => ({
  ...standing,
  records: standing.records.map((record) =>
    record.level <= WEAKEST_MANAGER ? record : { ...record, level: NO_ACCESS },
  ),
});

/** Whether a change makes, raises, lengthens or uncovers a manager's record. Shortening one does not count. */
function givesManaging(before: Standing, after: Standing, now: Instant): boolean {
  const widensOne = after.records.some(({ level, startsAt, endsAt }, index) => {
    const old = before.records[index];
    if (level > WEAKEST_MANAGER) return false;
    if (!old || level < old.level) return true;
    return (
      (startsAt ?? -Infinity) < (old.startsAt ?? -Infinity) || (endsAt ?? Infinity) > (old.endsAt ?? Infinity)
    );
  });
  return widensOne || addsAccess(onlyManaging(before), onlyManaging(after), now);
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
  assertWeakerThanOwn(actor, level, now);
  const weight = timelineWeight(after, now);
  // An open record adds no bound to the timeline, so nobody is ever too complicated to revoke.
  if (weight > MAX_TIMELINE_WEIGHT && weight > timelineWeight(before, now)) throw refuse.tooManyRecords();
  if (actor.usesAccessKey && givesManaging(before, after, now)) throw refuse.accessKeyNotAllowed();
  assertWithinOwnAccess(actor, before, after, now);
}

/** An invitation must be a grant that its creator could make to someone new. */
export function assertMayInvite(actor: Standing, terms: Terms, now: Instant): void {
  const newcomer = { userId: NOBODY, machine: actor.machine, records: [] };
  assertMayChange(actor, newcomer, withRecord(newcomer, terms), terms.level, now);
}

// A manager whose own access ends adds nothing after that end, by any route.
import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';
import { hasCredit, hasEnded, isOwner } from './in-force.js';
import { NO_ACCESS, type Standing, WEAKEST_MANAGER } from './standing.js';
import { addsAccess, firstWeakerThan } from './timeline.js';

/** The first instant at which `actor` could not give `level`, or Infinity. */
export const ownEnd = (actor: Standing, level: number, from: Instant): Instant =>
  isOwner(actor) ? Infinity : firstWeakerThan(actor, Math.min(level - 1, WEAKEST_MANAGER), from);

const additiveOnly = (standing: Standing): Standing => ({
  ...standing,
  records: standing.records.filter(({ additive }) => additive),
});

const hasAccessFrom = (standing: Standing, from: Instant): boolean =>
  addsAccess({ ...standing, records: [] }, standing, from);

/** For a change to one user's records or credit. */
export function assertWithinOwnAccess(
  actor: Standing,
  before: Standing,
  after: Standing,
  now: Instant,
): void {
  const strongest = after.records.reduce(
    (level, record) => (hasEnded(record, now) ? level : Math.min(level, record.level)),
    NO_ACCESS,
  );
  const end = ownEnd(actor, strongest, now);
  if (end === Infinity) return;
  // An additive record counts by itself too: it would outlive the access that lies beneath it.
  if (addsAccess(before, after, end) || addsAccess(additiveOnly(before), additiveOnly(after), end))
    throw refuse.beyondOwnAccess();
  if (!hasCredit(before, now) && hasCredit(after, now) && hasAccessFrom(after, end))
    throw refuse.creditBeyondOwnAccess();
}

/** A free machine lets in those without credit, now and later. */
export function assertMayDropRate(actor: Standing, now: Instant): void {
  if (ownEnd(actor, NO_ACCESS, now) !== Infinity) throw refuse.machineBeyondOwnAccess('HourlyRate');
}

/** A schedule follows the machine's clock, so another zone opens other hours. */
export function assertMayMoveZone(actor: Standing, holders: Standing[], now: Instant): void {
  const end = ownEnd(actor, NO_ACCESS, now);
  const hasSchedule = ({ records }: Standing): boolean =>
    records.some((record) => record.schedule !== null && !hasEnded(record, end));
  if (end !== Infinity && holders.some((holder) => hasSchedule(holder) && hasAccessFrom(holder, end)))
    throw refuse.machineBeyondOwnAccess('TimeZone');
}

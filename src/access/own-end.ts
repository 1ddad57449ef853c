// A manager whose own access ends adds nothing after that end, by any route.
import { refuse } from '../platform/errors/refuse.js';
import { inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import { hasCredit, hasEnded, isOwner, strongestUnended } from './in-force.js';
import {
  type HeldRecord,
  NO_ACCESS,
  type Standing,
  WEAKEST_MANAGER,
  WEAKEST_WITH_ACCESS,
} from './standing.js';
import { addsAccess, firstWeakerThan, hasAccessFrom } from './timeline/timeline.js';

/** One change may ask about its manager for thousands of records. Each request loads a new standing, so nothing goes stale. */
const knownEnds = new WeakMap<Standing, Map<string, Instant>>();

/** The first instant at which `actor` could not give `level`, or Infinity. */
export function ownEnd(actor: Standing, level: number, from: Instant): Instant {
  if (isOwner(actor)) return Infinity;
  const needed = Math.min(level - 1, WEAKEST_MANAGER);
  const known = knownEnds.get(actor) ?? new Map<string, Instant>();
  const end = known.get(`${needed} ${from}`) ?? firstWeakerThan(actor, needed, from);
  knownEnds.set(actor, known.set(`${needed} ${from}`, end));
  return end;
}

const LIMITS = ['startsAt', 'schedule', 'maxUses'] as const;

const additiveOnly = (standing: Standing): Standing => ({
  ...standing,
  records: standing.records.filter(({ additive }) => additive),
});

/**
 * Whether an edit makes a record reach further after `end`, leaving aside that it is revoked or hidden.
 * Otherwise the next manager to restore or uncover it would give more than they saw before.
 */
function widensRecord(before: Standing, after: Standing, end: Instant): boolean {
  const alone = (record: HeldRecord): Standing => ({
    ...after,
    records: [{ ...record, level: WEAKEST_WITH_ACCESS }],
  });
  return before.records.some((old, index) => {
    const record = after.records[index] ?? old;
    // A longer closure only takes access away.
    const isClosure = record.demotes && record.level >= NO_ACCESS;
    if (record === old || isClosure || hasEnded(record, end)) return false;
    if ((record.endsAt ?? Infinity) > (old.endsAt ?? Infinity)) return true;
    const isStronger = record.level < Math.min(old.level, NO_ACCESS);
    if (isStronger) return hasAccessFrom(alone(record), end);
    const isAltered = LIMITS.some((term) => record[term] !== old[term]);
    return isAltered && addsAccess(alone(old), alone(record), end);
  });
}

/** For a change to one user's records or credit. */
export function assertWithinOwnAccess(
  actor: Standing,
  before: Standing,
  after: Standing,
  now: Instant,
): void {
  const end = ownEnd(actor, strongestUnended(after.records, now), now);
  if (end === Infinity) return;
  const reachesBeyond =
    addsAccess(before, after, end) ||
    // Additive records count by themselves too, since they would outlive the access beneath them.
    addsAccess(additiveOnly(before), additiveOnly(after), end) ||
    widensRecord(before, after, end);
  if (reachesBeyond) throw refuse.beyondOwnAccess();
  if (!hasCredit(before, now) && hasCredit(after, now) && hasAccessFrom(after, end))
    throw refuse.creditBeyondOwnAccess();
}

/** A free machine lets in those without credit, and a longer lead gives out the passcode earlier, now and later. */
export function assertMayLoosen(
  actor: Standing,
  field: 'HourlyRate' | 'PasscodeLeadMinutes',
  now: Instant,
): void {
  if (ownEnd(actor, NO_ACCESS, now) !== Infinity) throw refuse.machineBeyondOwnAccess(field);
}

/** A schedule follows the machine's clock, so another zone opens other hours. */
export async function assertMayMoveZone(actor: Standing, holders: Standing[], now: Instant): Promise<void> {
  const end = ownEnd(actor, NO_ACCESS, now);
  if (end === Infinity) return;
  const hasSchedule = ({ records }: Standing): boolean =>
    records.some((record) => record.schedule !== null && !hasEnded(record, end));
  await inSlices(holders, (holder) => {
    if (hasSchedule(holder) && hasAccessFrom(holder, end)) throw refuse.machineBeyondOwnAccess('TimeZone');
  });
}

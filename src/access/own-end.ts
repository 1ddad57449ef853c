// A manager whose own access ends adds nothing after that end, by any route.
import { refuse } from '../platform/errors/refuse.js';
import { DAY } from '../platform/values/duration.js';
import { inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import { hasCredit, hasEnded, isOwner } from './in-force.js';
import { NO_ACCESS, type Standing, WEAKEST_MANAGER } from './standing.js';
import { isTooTangled } from './timeline-weight.js';
import { addsAccess, firstWeakerThan, hasAccessFrom, heldSince } from './timeline.js';

/** One change may ask about its manager for thousands of records or invitations. A standing is read anew for each. */
function askedOnce<Question extends number[]>(
  answerTo: (actor: Standing, ...question: Question) => Instant,
): typeof answerTo {
  const answers = new WeakMap<Standing, Map<string, Instant>>();
  return (actor, ...question) => {
    const [known, key] = [answers.get(actor) ?? new Map<string, Instant>(), question.join()];
    const answer = known.get(key) ?? answerTo(actor, ...question);
    answers.set(actor, known.set(key, answer));
    return answer;
  };
}

/** No manager's record has a schedule, so this is cheap to judge and makes nobody a manager for longer. */
const withoutSchedules = (standing: Standing): Standing => ({
  ...standing,
  records: standing.records.map((record) => ({ ...record, schedule: null })),
});

const endOfLevel = askedOnce(firstWeakerThan);
const startOfLevel = askedOnce((actor, level: number, start: Instant, end: Instant) =>
  heldSince(isTooTangled(actor, start, end) ? withoutSchedules(actor) : actor, level, { start, end }),
);

const neededToGive = (level: number): number => Math.min(level - 1, WEAKEST_MANAGER);

/** The first instant at which `actor` could not give `level`, or Infinity. */
export const ownEnd = (actor: Standing, level: number, from: Instant): Instant =>
  isOwner(actor) ? Infinity : endOfLevel(actor, neededToGive(level), from);

/** The instant, not before `since`, from which `actor` could give `level` at all times until `now`. */
export function ownStart(actor: Standing, level: number, since: Instant, now: Instant): Instant {
  if (isOwner(actor) || since >= now) return since;
  // Back by a power of two, so that invitations of any age share a few walks.
  const days = 2 ** Math.ceil(Math.log2(Math.ceil((now - since) / DAY)));
  return Math.max(since, Math.min(startOfLevel(actor, neededToGive(level), now - days * DAY, now), now));
}

const additiveOnly = (standing: Standing): Standing => ({
  ...standing,
  records: standing.records.filter(({ additive }) => additive),
});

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
export async function assertMayMoveZone(actor: Standing, holders: Standing[], now: Instant): Promise<void> {
  const end = ownEnd(actor, NO_ACCESS, now);
  if (end === Infinity) return;
  const hasSchedule = ({ records }: Standing): boolean =>
    records.some((record) => record.schedule !== null && !hasEnded(record, end));
  await inSlices(holders, (holder) => {
    if (hasSchedule(holder) && hasAccessFrom(holder, end)) throw refuse.machineBeyondOwnAccess('TimeZone');
  });
}

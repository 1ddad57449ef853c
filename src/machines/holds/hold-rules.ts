// Which holds may be made. No I/O and no clock.
import {
  type HeldPeriod,
  type LiveMachine,
  type Standing,
  WEAKEST_WITH_ACCESS,
} from '../../access/standing.js';
import { firstWeakerThan } from '../../access/timeline/timeline.js';
import { NO_END } from '../../platform/database/entities/hold.js';
import { refuse } from '../../platform/errors/refuse.js';
import { DAY, MINUTE } from '../../platform/values/duration.js';
import { fitsZone, instantOf, type SentTime } from '../../platform/values/parse-time.js';
import type { Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';

const RESERVABLE_DAYS = 90;
/** A phone's "now" is in the past when it arrives, and its clock may be slow. */
const START_GRACE = 5 * MINUTE;
// Every lookup of a machine reads the holds that have not ended.
const MAX_CLOSURES = 20;
const MAX_RESERVATIONS = 1000;

interface SentPeriod {
  StartTime?: SentTime;
  EndTime?: SentTime;
}

export const isClosure = ({ userId }: HeldPeriod): boolean => userId === null;

export const unendedHolds = ({ holds }: LiveMachine, now: Instant): HeldPeriod[] =>
  holds.filter(({ endsAt }) => endsAt > now);

export const overlaps = ({ startsAt, endsAt }: HeldPeriod, { start, end }: Span): boolean =>
  startsAt < end && start < endsAt;

function sentSpan(sent: SentPeriod, zone: string, now: Instant): Span {
  const instant = (field: keyof SentPeriod): Instant | undefined => {
    const time = sent[field];
    if (time && !fitsZone(time, zone)) throw refuse.invalid(field, 'spellingsDisagree');
    return time && instantOf(time, zone);
  };
  const span = { start: instant('StartTime') ?? now, end: instant('EndTime') ?? NO_END };
  if (sent.StartTime && span.end <= span.start) throw refuse.invalid('StartTime', 'notBefore', 'EndTime');
  if (span.end <= now) throw refuse.invalid('EndTime', 'notFuture');
  return span;
}

/** A hold never begins in the past, where it would change how late reports are judged. */
const fromNowOn = ({ start, end }: Span, now: Instant): Span => ({ start: Math.max(start, now), end });

/** Whether the user's records give access all the time, leaving credit and holds aside. */
export function recordsCover(standing: Standing, { start, end }: Span): boolean {
  const unconditional = { ...standing, machine: { ...standing.machine, hourlyRateCents: 0, holds: [] } };
  return firstWeakerThan(unconditional, WEAKEST_WITH_ACCESS, start) >= end;
}

/** The period of a new closure, or a refusal. */
export function closureSpan(machine: LiveMachine, sent: SentPeriod, now: Instant): Span {
  const span = fromNowOn(sentSpan(sent, machine.timeZone, now), now);
  if (unendedHolds(machine, now).filter(isClosure).length >= MAX_CLOSURES)
    throw refuse.tooManyClosures(machine.mac, MAX_CLOSURES);
  return span;
}

/** The period of a new reservation, or a refusal. */
export function reservationSpan(standing: Standing, sent: SentPeriod, now: Instant): Span {
  const { machine, userId } = standing;
  if (machine.maxReserveMinutes === 0) throw refuse.reservationsOff(machine.mac);
  const asked = sentSpan(sent, machine.timeZone, now);
  if (asked.start < now - START_GRACE) throw refuse.invalid('StartTime', 'notFuture');
  if (asked.end > now + RESERVABLE_DAYS * DAY)
    throw refuse.invalid('EndTime', 'tooFarAhead', RESERVABLE_DAYS);
  const span = fromNowOn(asked, now);
  if (span.end - span.start > machine.maxReserveMinutes * MINUTE)
    throw refuse.invalid('EndTime', 'tooManyMinutes', machine.maxReserveMinutes);
  // This comes first, so that a stranger learns nothing of who is there when.
  if (!recordsCover(standing, span)) throw refuse.slotOutsideAccess();

  const holds = unendedHolds(machine, now);
  const inTheWay = holds.find((hold) => overlaps(hold, span));
  if (inTheWay) throw isClosure(inTheWay) ? refuse.slotClosed() : refuse.slotReserved();
  if (holds.filter((hold) => hold.userId === userId).length >= machine.maxReservations)
    throw refuse.tooManyReservations(machine.maxReservations);
  if (holds.filter((hold) => !isClosure(hold)).length >= MAX_RESERVATIONS)
    throw refuse.machineFullyReserved(MAX_RESERVATIONS);
  return span;
}

// How one PIN on one lock changes: with time, with its holder's access, and with the gateway's reports. No I/O and no clock.
//
// A cleaner may enter on Mondays. On Monday morning the PIN is `setting`, and `set` once the gateway says so.
// At the span's end `offSince` is set, which makes it `removing` whatever was reported before. The gateway's
// `absent` clears that, and it is `scheduled`. After a revocation the same happens once more, and then it is gone.
import { isDeepStrictEqual } from 'node:util';
import type { PinState } from '../../../generated/models.js';
import type { ReportedPin } from '../../../generated/requests.js';
import type { Pin } from '../../../platform/database/entities/pin.js';
import type { Span } from '../../../platform/values/schedule.js';
import type { Instant } from '../../../platform/values/time-zone.js';

/** The last span's `end` may be Infinity. */
export type HeldPin = Omit<Pin, 'spans' | 'reviewAt' | 'goneAt'> & { spans: Span[] };

/** What the access rule says of someone who has access now or later. */
export type PinAccess = Pick<HeldPin, 'spans' | 'endsAt' | 'renewAt'>;

const spanAt = (spans: Span[], at: Instant): Span | undefined =>
  spans.find(({ start, end }) => start <= at && at < end);

function earliest(...instants: (Instant | null | undefined)[]): Instant | null {
  const first = Math.min(...instants.map((at) => at ?? Infinity));
  return first === Infinity ? null : first;
}

export const isGone = ({ retired, offSince }: HeldPin): boolean => retired && offSince === null;

/** When `advanced` next has something to change, or the spans are to be renewed. */
export function nextReviewOf(
  { retired, spans: [next], offSince, endsAt, renewAt }: HeldPin,
  now: Instant,
): Instant | null {
  if (retired) return null;
  // A span that runs at `offSince` or begins after it makes it void.
  const voidAt = offSince === null || !next ? null : Math.max(offSince, next.start);
  return earliest(next?.end, voidAt !== null && voidAt > now ? voidAt : null, endsAt, renewAt);
}

/** The PIN as it stands at `now`, if nothing but time has passed. */
export function advanced(pin: HeldPin, now: Instant): HeldPin {
  const spans = pin.spans.filter(({ end }) => end > now);
  const lastEnd = pin.spans.findLast(({ end }) => end <= now)?.end;
  const offSince = lastEnd ?? pin.offSince;
  const isDueAgain = offSince !== null && offSince <= now && spanAt(spans, now) !== undefined;
  return {
    ...pin,
    spans,
    offSince: isDueAgain ? null : offSince,
    retired: pin.retired || (pin.endsAt !== null && pin.endsAt <= now),
    ...(lastEnd !== undefined && pin.reported === 'failed' && { reported: null, problem: null }),
  };
}

/** `pin` must be advanced to `now`, here and below. */
export function stateOf(pin: HeldPin, now: Instant): PinState {
  if (spanAt(pin.spans, now)) return pin.reported ?? 'setting';
  return pin.retired || (pin.offSince !== null && pin.offSince <= now) ? 'removing' : 'scheduled';
}

/** The first instant at which the old spans have the PIN on, and the new ones do not. */
function firstLost(before: Span[], after: Span[], now: Instant): Instant | null {
  for (const { start, end } of before) {
    const from = Math.max(start, now);
    const keptUntil = spanAt(after, from)?.end ?? from;
    if (keptUntil < end) return keptUntil;
  }
  return null;
}

/** It must come off and never goes on again. `version` is that of the plan which will say so. */
export function retired(pin: HeldPin, now: Instant, version: number): HeldPin {
  if (pin.retired) return pin;
  return { ...pin, retired: true, spans: [], offSince: earliest(pin.offSince, now), version };
}

/** A gateway that does not hear of the change goes on by the old spans, so what they gave is owed a report. */
export function replanned(pin: HeldPin, access: PinAccess, now: Instant, version: number): HeldPin {
  const running = spanAt(pin.spans, now);
  // The rule is asked from now on. A span that is running keeps its start, so that the plan does not change for nothing.
  const spans = access.spans.map((span) =>
    running && span.start <= now ? { ...span, start: running.start } : span,
  );
  if (isDeepStrictEqual(spans, pin.spans)) return { ...pin, ...access, spans };
  const offSince = earliest(pin.offSince, firstLost(pin.spans, spans, now));
  return advanced({ ...pin, ...access, spans, offSince, version }, now);
}

export function afterReport(pin: HeldPin, report: ReportedPin, now: Instant): HeldPin {
  const { Version, State, Slot, Problem } = report;
  if (Version < pin.reportedVersion) return pin;
  const heard = { ...pin, reportedVersion: Version };
  const owed = Version >= pin.version ? null : pin.offSince;
  if (State === 'absent') return { ...heard, reported: null, problem: null, slot: null, offSince: owed };
  const slot = Slot ?? pin.slot;
  const isDue = spanAt(pin.spans, now) !== undefined;
  if (State === 'set')
    return {
      ...heard,
      reported: 'set',
      problem: null,
      slot,
      offSince: isDue ? owed : earliest(pin.offSince, now),
    };
  // A removal that failed is still a removal.
  return isDue ? { ...heard, reported: 'failed', problem: Problem ?? 'refused', slot } : heard;
}

import type { DevicePlan } from 'latchkey-sdk';

/** It includes its start and not its end. An end of null never comes. */
export type Span = [start: number, end: number | null];

export interface PlannedPin {
  id: number;
  /** Null for one that must come off. */
  digits: string | null;
  /** The slot that the server was last told. */
  slot: number | null;
  /** The plan's version in the last report of this PIN that the server has, or 0. */
  reportedVersion: number;
  spans: Span[];
}

/** What the server wants on one lock. */
export interface Plan {
  version: number;
  pins: PlannedPin[];
}

export const planOf = ({ Version, Pins }: DevicePlan): Plan => ({
  version: Version,
  pins: Pins.map(({ PinId, Pin, Slot, ReportedVersion, Spans }) => ({
    id: PinId,
    digits: Pin,
    slot: Slot,
    reportedVersion: ReportedVersion,
    spans: Spans.map(({ startsAt, endsAt }) => [
      Date.parse(startsAt),
      endsAt === null ? null : Date.parse(endsAt),
    ]),
  })),
});

export const spanAt = ({ spans }: PlannedPin, now: number): Span | undefined =>
  spans.find(([start, end]) => start <= now && (end === null || now < end));

/** A PIN that should be on the lock now. */
export interface DuePin {
  id: number;
  digits: string;
  since: number;
}

export function duePins({ pins }: Plan, now: number): Map<number, DuePin> {
  const due = new Map<number, DuePin>();
  for (const pin of pins) {
    const span = spanAt(pin, now);
    if (span && pin.digits !== null) due.set(pin.id, { id: pin.id, digits: pin.digits, since: span[0] });
  }
  return due;
}

/** When a PIN next becomes due or stops being so. */
export function nextEdge({ pins }: Plan, now: number): number {
  let next = Infinity;
  for (const { spans } of pins)
    for (const [start, end] of spans)
      next = Math.min(next, start > now ? start : end !== null && end > now ? end : next);
  return next;
}

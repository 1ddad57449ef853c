import type { Pin } from '../../../platform/database/entities/pin.js';
import type { Parameter, Plain, Reader } from '../../../platform/database/queries.js';
import type { Span } from '../../../platform/values/schedule.js';
import { mapInSlices } from '../../../platform/values/slices.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { type HeldPin, isGone, nextReviewOf } from './pin-state.js';

/** The entity as plain data. */
export type PinRow = Pick<Pin, keyof Pin>;

/** A PIN as it was read, beside its row. */
export interface StoredPin {
  row: Pin;
  pin: HeldPin;
}

export const readSpans = (stored: string): Span[] =>
  (JSON.parse(stored) as [Instant, Instant | null][]).map(([start, end]) => ({
    start,
    end: end ?? Infinity,
  }));

export function storedPinOf(plain: Plain<Pin>): StoredPin {
  const row = { ...plain, retired: plain.retired === 1 };
  return { row, pin: { ...row, spans: readSpans(row.spans) } };
}

/** JSON writes an end of Infinity as null. */
export const rowOf = (pin: HeldPin, now: Instant, goneAt: Instant | null = null): PinRow => ({
  ...pin,
  spans: JSON.stringify(pin.spans.map(({ start, end }) => [start, end])),
  firstVersion: pin.firstVersion || pin.version,
  reviewAt: nextReviewOf(pin, now),
  goneAt: isGone(pin) ? (goneAt ?? now) : null,
});

export async function findPins(db: Reader, where: string, ...parameters: Parameter[]): Promise<StoredPin[]> {
  return mapInSlices(await db.rows<Pin>(`SELECT * FROM pins WHERE ${where}`, ...parameters), storedPinOf);
}

/** SQL for a PIN whose holder has access now or later. Its `?` is the time. */
export const IS_LIVE = 'goneAt IS NULL AND retired = 0 AND COALESCE(endsAt > ?, 1)';

/** SQL for a PIN that its device's plan lists: with its spans, or else as one to take off. */
export const IS_IN_PLAN = "goneAt IS NULL AND (spans <> '[]' OR offSince IS NOT NULL)";

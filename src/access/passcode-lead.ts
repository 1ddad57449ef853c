// A lock often stands where there is no signal, so a phone may get `userPass` some time before it is needed.
import { DAY, MINUTE } from '../platform/values/duration.js';
import type { Span } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import { barringHold, hasAccess, recordInForce } from './in-force.js';
import { type LiveMachine, type Standing, WEAKEST_WITH_ACCESS, withEdits } from './standing.js';
import {
  firstWithLevel,
  hasAccessWithin,
  stretchesOfAccess,
  windowOpensWithin,
} from './timeline/timeline.js';

const MAX_PERIODS = 20;
/** Periods are looked for this far from the first, however long the lead is. */
const MAX_SEARCH = 7 * DAY;

export const leadOf = ({ passcodeLeadMinutes }: LiveMachine, serverLeadMs: number): number =>
  passcodeLeadMinutes === null ? serverLeadMs : passcodeLeadMinutes * MINUTE;

/** A machine's own lead counts before a window and before each range of a schedule. The server's counts before a window only. */
export function mayHaveUserPass(standing: Standing, now: Instant, serverLeadMs: number): boolean {
  if (hasAccess(standing, now)) return true;
  const leadMs = leadOf(standing.machine, serverLeadMs);
  if (leadMs === 0 || barringHold(standing, now)) return false;
  if (standing.machine.passcodeLeadMinutes === null) return windowOpensWithin(standing, now, leadMs);
  // The record that keeps the user out now is taken as endless. Otherwise a closure shorter than the lead would do nothing.
  const barrier = recordInForce(standing, now);
  const judged = barrier ? withEdits(standing, [{ ...barrier, endsAt: null, schedule: null }]) : standing;
  return hasAccessWithin(judged, { start: now, end: now + leadMs + 1 });
}

/** The stretches of access for which the user has `userPass` now. The last one's `end` may be Infinity. */
export function passcodePeriods(standing: Standing, now: Instant, serverLeadMs: number): Span[] {
  if (!mayHaveUserPass(standing, now, serverLeadMs)) return [];
  const start = firstWithLevel(standing, WEAKEST_WITH_ACCESS, now);
  const lastStart = Math.min(now + leadOf(standing.machine, serverLeadMs), start + MAX_SEARCH);
  return stretchesOfAccess(standing, { start, end: lastStart + 1 }).slice(0, MAX_PERIODS);
}

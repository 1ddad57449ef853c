import { type Standing, WEAKEST_WITH_ACCESS } from '../../../access/standing.js';
import { spanWithLevel, stretchesOfAccess } from '../../../access/timeline/timeline.js';
import { DAY, MINUTE } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import type { PinAccess } from './pin-state.js';

/** How long a gateway can go on without the server. */
const HORIZON = 14 * DAY;
/** More than one record's schedule can have. The next ones follow as these end. */
const MAX_SPANS = 400;

/** All of a lock's PINs are renewed at the same time of day, so that its plan changes once. Locks take turns. */
function nextRenewal(machineId: number, now: Instant): Instant {
  const offset = (machineId * MINUTE) % DAY;
  return (Math.floor((now - offset) / DAY) + 1) * DAY + offset;
}

/** What the one access rule means for a PIN. Undefined if the user has no access now or later. */
export function pinAccessOf(standing: Standing, now: Instant): PinAccess | undefined {
  const whole = spanWithLevel(standing, WEAKEST_WITH_ACCESS, now);
  if (!whole) return undefined;
  const spans = stretchesOfAccess(standing, { start: now, end: now + HORIZON }).slice(0, MAX_SPANS);
  return {
    spans,
    endsAt: whole.end === Infinity ? null : whole.end,
    renewAt: spans.at(-1)?.end === whole.end ? null : nextRenewal(standing.machine.id, now),
  };
}

import type { PasscodeHolder } from '../../platform/database/entities/passcode-holder.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { type Passcode, PASSCODE_LEVELS } from '../../access/in-force.js';
import type { Standing } from '../../access/standing.js';
import { spanWithLevel } from '../../access/timeline/timeline.js';

export type Holding = Pick<PasscodeHolder, 'opensAt' | 'dueAt'>;

/**
 * A user's hold on a passcode, given their standing from now on. Undefined if they never could
 * have it and never will. Nobody forgets: once it was open to them, only a new passcode ends that.
 */
export function holdingOf(
  standing: Standing,
  passcode: Passcode,
  prior: Holding | undefined,
  now: Instant,
  leadMs: number,
): Holding | undefined {
  const lead = passcode === 'userPass' ? leadMs : 0;
  const known = prior && prior.opensAt - lead <= now ? prior : undefined;
  const ahead = spanWithLevel(standing, PASSCODE_LEVELS[passcode], now);
  if (!ahead)
    return known && { opensAt: Math.min(known.opensAt, now), dueAt: Math.min(known.dueAt ?? now, now) };
  return {
    opensAt: known ? Math.min(known.opensAt, now) : ahead.start,
    dueAt: ahead.end === Infinity ? null : ahead.end,
  };
}

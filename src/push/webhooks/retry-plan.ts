import { DAY, HOUR, MINUTE, SECOND } from '../../platform/values/duration.js';

const GAPS = [5 * SECOND, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR, DAY];
const JITTER = 0.2;

function askedWait(retryAfter: string | undefined, now: number): number {
  if (retryAfter === undefined) return 0;
  const ms = /^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : Date.parse(retryAfter) - now;
  return Math.min(ms || 0, DAY);
}

/** The wait before the next attempt, or undefined after the last. `random` is from 0 to 1. */
export function nextGap(
  attemptsBefore: number,
  retryAfter: string | undefined,
  now: number,
  random: number,
): number | undefined {
  const gap = GAPS[attemptsBefore];
  return gap && Math.round(Math.max(gap * (1 + JITTER * random), askedWait(retryAfter, now)));
}

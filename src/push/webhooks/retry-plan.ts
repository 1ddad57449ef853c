import type { Webhook } from '../../platform/database/entities/webhook.js';
import { askedWait } from '../../platform/outbox/post.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../platform/values/duration.js';

const GAPS = [5 * SECOND, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR, DAY];
const JITTER = 0.2;
const SHORTEST_REST = 5 * SECOND;
const LONGEST_REST = MINUTE;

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

export type Slowdown = Pick<Webhook, 'slowedAt' | 'slowedUntil'>;

export function slowdownFor(retryAfter: string | undefined, now: number): Slowdown {
  const rest = Math.min(Math.max(askedWait(retryAfter, now), SHORTEST_REST), LONGEST_REST);
  return { slowedAt: now, slowedUntil: now + rest };
}

/** How long an overloaded endpoint is still left alone. A retry waits only the shortest rest, whatever another event was told. */
export function restLeft({ slowedAt, slowedUntil }: Slowdown, attemptsBefore: number, now: number): number {
  // A rest that begins in the future is from before the clock stepped back.
  if (slowedAt === null || slowedUntil === null || slowedAt > now + SECOND) return 0;
  return (attemptsBefore === 0 ? slowedUntil : slowedAt + SHORTEST_REST) - now;
}

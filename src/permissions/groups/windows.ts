import type { Terms } from '../../access/standing.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';

export type Window = Pick<Terms, 'startsAt' | 'endsAt'>;

/** Which of a window's two bounds are meant. */
export type Bounds = Record<keyof Span, boolean>;

export const windowOf = ({ startsAt, endsAt }: Window): Window => ({ startsAt, endsAt });

export const spanOf = ({ startsAt, endsAt }: Window): Span => ({
  start: startsAt ?? -Infinity,
  end: endsAt ?? Infinity,
});

export const boundAt = (at: number): Instant | null => (Number.isFinite(at) ? at : null);

/** Where the two have nothing in common, it starts as it ends. */
export function overlap(one: Window, other: Window): Window {
  const end = Math.min(spanOf(one).end, spanOf(other).end);
  const start = Math.max(spanOf(one).start, spanOf(other).start);
  return { startsAt: boundAt(Math.min(start, end)), endsAt: boundAt(end) };
}

export const endedBy = (window: Window, now: Instant): Window =>
  overlap(window, { startsAt: null, endsAt: now });

/** Whether `held` has all that is left of these bounds of `asked`. */
export const reaches = (held: Window, asked: Window, { start, end }: Bounds, now: Instant): boolean =>
  (!start || spanOf(held).start <= Math.max(spanOf(asked).start, now)) &&
  (!end || spanOf(held).end >= spanOf(asked).end);

/** An invitation only adds, so a window can only grow. */
export function widened(held: Window, offered: Window, now: Instant): Window {
  const a = spanOf(held);
  const b = spanOf(offered);
  if (a.end <= now) return offered;
  // One window cannot hold both without the time between them.
  if (Math.max(a.start, b.start) > Math.max(now, Math.min(a.end, b.end))) throw refuse.invitationLeavesGap();
  return { startsAt: boundAt(Math.min(a.start, b.start)), endsAt: boundAt(Math.max(a.end, b.end)) };
}

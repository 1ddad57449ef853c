import type { Terms } from '../../access/standing.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';

export type Window = Pick<Terms, 'startsAt' | 'endsAt'>;

export const windowOf = ({ startsAt, endsAt }: Window): Window => ({ startsAt, endsAt });

export const spanOf = ({ startsAt, endsAt }: Window): Span => ({
  start: startsAt ?? -Infinity,
  end: endsAt ?? Infinity,
});

export const endedBy = ({ startsAt, endsAt }: Window, now: Instant): Window => ({
  startsAt: startsAt === null ? null : Math.min(startsAt, now),
  endsAt: Math.min(endsAt ?? now, now),
});

/** An invitation only adds, so a window can only grow. */
export function widened(held: Window, offered: Window, now: Instant): Window {
  const [a, b] = [spanOf(held), spanOf(offered)];
  if (a.end <= now) return offered;
  // One window cannot hold both without the time between them.
  if (Math.max(a.start, b.start) > Math.max(now, Math.min(a.end, b.end)))
    throw refuse.invitationNotForCaller();
  const bound = (at: number): Instant | null => (Number.isFinite(at) ? at : null);
  return { startsAt: bound(Math.min(a.start, b.start)), endsAt: bound(Math.max(a.end, b.end)) };
}

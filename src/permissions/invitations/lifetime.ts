// When an invitation closes. The instants are stored, and are worked out again only while it is open,
// so nothing can open it a second time.
import { ownEnd } from '../../access/own-end.js';
import type { Standing, Terms } from '../../access/standing.js';
import type { InvitationState } from '../../generated/models.js';
import type { Invitation } from '../../platform/database/entities/invitation.js';
import { DAY } from '../../platform/values/duration.js';
import { memoize } from '../../platform/values/memoize.js';
import { scheduledSpans, type Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { boundAt, spanOf, type Window } from '../groups/windows.js';
import type { Offer } from './offers.js';

const DEFAULT_LIFETIME = 7 * DAY;

/** Narrows a search of `invitations` to those that may be open. The `?` is the present. */
export const MAY_BE_OPEN = 'revokedAt IS NULL AND accepts < maxAccepts AND expiresAt > ?';

/** With `offers`, it also sees a group's last machine leave before the background task does. */
export function stateOf(invitation: Invitation, now: Instant, offers?: Offer[]): InvitationState {
  const { accepts, maxAccepts, lapsesAt, revokedAt, expiresAt, accessEndsAt } = invitation;
  if (accepts >= maxAccepts) return 'used';
  if (lapsesAt !== null && lapsesAt <= (revokedAt ?? now)) return 'lapsed';
  if (revokedAt !== null) return 'revoked';
  if (Math.min(expiresAt, accessEndsAt ?? Infinity) <= now) return 'expired';
  return offers?.length === 0 ? 'lapsed' : 'open';
}

/** Seven days after the first of these windows starts, or after now if that is later. */
export function defaultExpiry(windows: Window[], now: Instant): Instant {
  const starts = windows.map(spanOf).flatMap(({ start, end }) => (end > now ? start : []));
  return Math.max(now, starts.length > 0 ? Math.min(...starts) : now) + DEFAULT_LIFETIME;
}

/** A group's invitations ask the same for each of its machines. */
const endOfLastRange = memoize(1000, (question: string): Instant => {
  const [schedule, zone, period] = JSON.parse(question) as [string, string, Span];
  return Math.max(
    period.start,
    ...scheduledSpans(schedule, zone, period).map(({ end }) => Math.min(end, period.end)),
  );
});

/** From when these terms give no more access. Infinity if that never comes. */
export function accessEndOf(terms: Terms, zone: string): Instant {
  const { start, end } = spanOf(terms);
  if (terms.schedule === null || end === Infinity) return end;
  // Two weeks hold each range of a schedule, even one that a change of clocks skips once.
  return endOfLastRange(
    JSON.stringify([terms.schedule, zone, { start: Math.max(start, end - 14 * DAY), end }]),
  );
}

/** `creatorAt` gives the creator's standing at each machine that is offered. */
export function lifetimeOf(
  offers: Offer[],
  creatorAt: (machineId: number) => Standing,
  expiresAt: Instant,
  now: Instant,
): Pick<Invitation, 'accessEndsAt' | 'lapsesAt'> {
  if (offers.length === 0) return { accessEndsAt: null, lapsesAt: now };
  let accessEnd = -Infinity;
  let lapse = Infinity;
  for (const { machineId, terms } of offers) {
    const creator = creatorAt(machineId);
    const offerEnd = accessEndOf(terms, creator.machine.timeZone);
    const creatorEnd = ownEnd(creator, terms.level, now);
    accessEnd = Math.max(accessEnd, offerEnd);
    // Nobody gives access beyond their own, so an offer that outlasts its creator has lapsed already.
    lapse = Math.min(lapse, offerEnd > creatorEnd ? now : creatorEnd);
  }
  return {
    accessEndsAt: boundAt(accessEnd),
    lapsesAt: lapse < Math.min(accessEnd, expiresAt) ? lapse : null,
  };
}

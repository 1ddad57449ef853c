// From what a feed says now and what it said before, what each pass is to become. No I/O and no clock.
//
// A booking runs from Friday to Sunday, and a manager gives the guest until 14:00 on Sunday. The next fetches say the same as the
// last, so nothing changes. Then the guest adds a night. The feed's end has changed, and so the pass ends on Monday at check-out.
import { isDeepStrictEqual } from 'node:util';
import { type Booking, MISSES_UNTIL_GONE } from '../../platform/database/entities/booking.js';
import { digest } from '../../platform/secrets/tokens.js';
import { groupBy } from '../../platform/values/collections.js';
import { DAY } from '../../platform/values/duration.js';
import { type Instant, toInstant, toWallClock } from '../../platform/values/time-zone.js';
import { type StoredPass, stateOf } from '../passes/pass-rows.js';
import type { Feed, FeedBooking, FeedTime } from './feed/feed.js';

/** How a calendar turns its bookings into passes. */
export interface Rules {
  zone: string;
  checkIn: string;
  checkOut: string;
  pinFromPhone: boolean;
  machineIds: number[];
}

/** What is remembered of a booking, with its phone's digits opened. */
export type Said = Omit<Booking, 'id' | 'calendarId' | 'passId'>;

export interface Stay {
  said: Said;
  pass: StoredPass;
}

export interface StayChange {
  before: Stay;
  after: Stay;
  name?: string;
  /** The digits that its PIN should now have. */
  pin?: string;
  /** What the managers are to hear. */
  news?: 'missing' | 'cancelled';
}

/** A booking as this fetch has it. */
export interface Listed {
  said: Said;
  summary: string;
}

export interface SyncPlan {
  added: Listed[];
  changed: StayChange[];
}

function instantOf(time: FeedTime, clock: string, zone: string): Instant {
  if (time.endsWith('Z')) return Date.parse(time);
  return toInstant(Date.parse(time.includes('T') ? `${time}Z` : `${time}T${clock}Z`), zone);
}

const windowOf = (
  { dtstart, dtend }: Pick<Said, 'dtstart' | 'dtend'>,
  rules: Rules,
): Pick<Said, 'startsAt' | 'endsAt'> => ({
  startsAt: instantOf(dtstart, rules.checkIn, rules.zone),
  endsAt: instantOf(dtend, rules.checkOut, rules.zone),
});

const listedOf = ({ key, summary, phone, dtstart, dtend }: FeedBooking, rules: Rules): Listed => ({
  summary,
  said: {
    keyDigest: digest(key),
    summaryDigest: digest(summary),
    phone,
    dtstart,
    dtend,
    ...windowOf({ dtstart, dtend }, rules),
    misses: 0,
  },
});

const hasTime = ({ startsAt, endsAt }: Said): boolean => startsAt < endsAt;

/** A bound that a manager set by hand holds until the feed changes that bound. */
function withTimes({ said: old, pass }: Stay, said: Said, now: Instant): StoredPass {
  const staysOver = pass.endsAt <= now && said.endsAt <= now;
  if (pass.endedForGood || staysOver) return pass;
  const keepsStart = said.dtstart === old.dtstart && pass.startsAt !== old.startsAt;
  const keepsEnd = said.dtend === old.dtend && pass.endsAt !== old.endsAt;
  const startsAt = keepsStart ? pass.startsAt : said.startsAt;
  const endsAt = keepsEnd ? pass.endsAt : said.endsAt;
  const leavesNoTime = startsAt !== null && endsAt <= startsAt;
  return leavesNoTime
    ? { ...pass, startsAt: said.startsAt, endsAt: said.endsAt }
    : { ...pass, startsAt, endsAt };
}

/** For an ended pass that the feed lengthens. It loses the machines that have left the calendar meanwhile. */
function revived(pass: StoredPass, rules: Rules): StoredPass {
  const left = pass.machineIds.filter((id) => rules.machineIds.includes(id));
  return { ...pass, machineIds: left.length > 0 ? left : rules.machineIds };
}

function whenListed(before: Stay, listed: Listed, rules: Rules, now: Instant): StayChange {
  const { summary } = listed;
  if (!hasTime(listed.said)) return { before, after: before };
  // The digits are remembered through a fetch that lacks them. Otherwise their return would count as a new
  // number, and put them back on the lock after a manager has renewed the pass.
  const said = { ...listed.said, phone: listed.said.phone || before.said.phone };
  const timed = withTimes(before, said, now);
  const pass = before.pass.endsAt <= now && timed.endsAt > now ? revived(timed, rules) : timed;
  if (pass.endedForGood) return { before, after: { said, pass } };
  const comesBack = pass.cancelledAt !== null && pass.endsAt > now;
  const after = { said, pass: comesBack ? { ...pass, cancelledAt: null } : pass };
  const needsName = said.summaryDigest !== before.said.summaryDigest || (comesBack && pass.nameErased === 1);
  // A guest who has arrived keeps the PIN that they are using.
  const needsPin =
    rules.pinFromPhone && said.phone !== before.said.phone && stateOf(after.pass, now) === 'upcoming';
  return { before, after, ...(needsName && { name: summary }), ...(needsPin && { pin: said.phone }) };
}

function whenAbsent(before: Stay, isCancelled: boolean, now: Instant): StayChange {
  const { said, pass } = before;
  // Past stays vanish from a feed, also where a manager has let the guest stay longer.
  const isPast = said.endsAt <= now;
  const misses = isCancelled || isPast ? MISSES_UNTIL_GONE : Math.min(said.misses + 1, MISSES_UNTIL_GONE);
  const after = { said: { ...said, misses }, pass };
  const state = stateOf(pass, now);
  const cancellation = { before, after: { ...after, pass: { ...pass, cancelledAt: now } } };
  if (isCancelled && state === 'upcoming') return cancellation;
  if (isCancelled && state === 'current') return { ...cancellation, news: 'cancelled' };
  if (isPast || misses < MISSES_UNTIL_GONE) return { before, after };
  if (state === 'upcoming') return cancellation;
  return state === 'current' && said.misses < misses ? { before, after, news: 'missing' } : { before, after };
}

/** Pairs the stays that vanished in this very fetch with the new bookings that look the same. Where two do, neither is guessed at. */
function successors(vanished: Stay[], unknown: Listed[], zone: string): Map<Stay, Listed> {
  const likeness = ({ said }: Stay | Listed): string => {
    const firstDay = Math.floor(toWallClock(instantOf(said.dtstart, '12:00', zone), zone) / DAY);
    return `${firstDay} ${said.summaryDigest} ${said.phone}`;
  };
  const candidates = groupBy(unknown, likeness);
  const pairs = new Map<Stay, Listed>();
  for (const [like, [stay, ...otherStays]] of groupBy(vanished, likeness)) {
    const [listed, ...otherListed] = candidates.get(like) ?? [];
    if (stay && listed && otherStays.length + otherListed.length === 0) pairs.set(stay, listed);
  }
  return pairs;
}

const changesAnything = ({ before, after }: StayChange): boolean => !isDeepStrictEqual(before, after);

/** After a good fetch. */
export function planSync(stays: Stay[], feed: Feed, rules: Rules, now: Instant): SyncPlan {
  const all = feed.bookings.map((booking) => listedOf(booking, rules));
  const byKey = new Map(all.map((listed) => [listed.said.keyDigest, listed]));
  const cancelled = new Set(feed.cancelled.map(digest));
  const known = new Set(stays.map(({ said }) => said.keyDigest));
  const unknown = all.filter(({ said }) => hasTime(said) && !known.has(said.keyDigest));
  const vanished = stays.filter(
    ({ said }) => said.misses === 0 && !byKey.has(said.keyDigest) && !cancelled.has(said.keyDigest),
  );
  const renamed = successors(vanished, unknown, rules.zone);
  const taken = new Set(renamed.values());
  const changes = stays.map((stay) => {
    const listed = byKey.get(stay.said.keyDigest) ?? renamed.get(stay);
    return listed
      ? whenListed(stay, listed, rules, now)
      : whenAbsent(stay, cancelled.has(stay.said.keyDigest), now);
  });
  return {
    added: unknown.filter((listed) => !taken.has(listed) && listed.said.endsAt > now),
    changed: changes.filter(changesAnything),
  };
}

/** After a manager has changed the calendar itself. It needs no fetch, so that a feed which is down cannot delay it. */
export function planNewRules(stays: Stay[], old: Rules, rules: Rules, now: Instant): StayChange[] {
  const changes = stays.map((before): StayChange => {
    if (before.pass.endedForGood || before.pass.endsAt <= now) return { before, after: before };
    const said = { ...before.said, ...windowOf(before.said, rules) };
    const held = before.pass.machineIds;
    // A machine that a manager added to this one pass stays, and one that they took out stays out.
    const machineIds = [
      ...rules.machineIds.filter((id) => held.includes(id) || !old.machineIds.includes(id)),
      ...held.filter((id) => !rules.machineIds.includes(id) && !old.machineIds.includes(id)),
    ];
    const after = hasTime(said) ? { said, pass: withTimes(before, said, now) } : before;
    const needsPin =
      rules.pinFromPhone && !old.pinFromPhone && said.phone !== '' && (after.pass.startsAt ?? now) > now;
    return {
      before,
      after: { ...after, pass: { ...after.pass, machineIds } },
      ...(needsPin && { pin: said.phone }),
    };
  });
  return changes.filter((change) => change.pin !== undefined || changesAnything(change));
}

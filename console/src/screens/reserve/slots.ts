// A day's slots. They are instants, so a day on which the clocks change has fewer or more of them.
import type { Hold, Machine, UserAccess } from 'latchkey-sdk';
import { hasRelay } from '../../api/devices';
import { DAY_MS, dayOf, faceMs, wallClockAt } from '../../words/time';
import { keyWorksAt } from './key-hours';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
/** Every zone's offset is a whole number of these. */
const QUARTER_MS = 15 * MINUTE_MS;
/** The server's limit. */
export const RESERVABLE_DAYS = 90;
/** The server lists the holds of at most 62 days at once. */
const LONGEST_OFFERED_MS = 60 * DAY_MS;

export interface Span {
  start: number;
  end: number;
}

export interface Slot extends Span {
  state: 'free' | 'mine' | 'taken' | 'closed' | 'busy' | 'past' | 'noKey';
  hold?: Hold;
}

/** What decides whether a time can be reserved. */
export interface Situation {
  access: UserAccess;
  holds: Hold[];
  now: number;
}

const slotMsOf = ({ maxReserveMinutes }: Machine): number => (maxReserveMinutes < 30 ? 15 : 30) * MINUTE_MS;

export const longestMsOf = ({ maxReserveMinutes }: Machine): number =>
  Math.min(maxReserveMinutes * MINUTE_MS, LONGEST_OFFERED_MS);

/** Searched for, since a day need not begin at midnight or last 24 hours. */
export function spanOfDay(day: string, zone: string): Span {
  // No zone is more than 14 hours ahead.
  let start = faceMs(day) - 14 * HOUR_MS;
  while (dayOf(wallClockAt(start, zone)) < day) start += QUARTER_MS;
  let end = start + 22 * HOUR_MS;
  while (dayOf(wallClockAt(end, zone)) <= day) end += QUARTER_MS;
  return { start, end };
}

const overlaps = ({ startsAt, endsAt }: Hold, { start, end }: Span): boolean =>
  Date.parse(startsAt) < end && (endsAt === null || start < Date.parse(endsAt));

function judge(slot: Span, { access, holds, now }: Situation): Slot {
  if (slot.end <= now) return { ...slot, state: 'past' };
  const rest = { start: Math.max(slot.start, now), end: slot.end };
  const inTheWay = holds.filter((hold) => overlaps(hold, rest));
  const hold = inTheWay.find(({ mine }) => mine) ?? inTheWay[0];
  if (hold?.mine) return { ...slot, state: 'mine', hold };
  if (hold) return { ...slot, state: hold.kind === 'closure' ? 'closed' : 'taken', hold };
  const hasKey = keyWorksAt(access, rest.start) && keyWorksAt(access, rest.end - 1);
  if (!hasKey) return { ...slot, state: 'noKey' };
  const isBusy = access.busyUntil !== null && rest.start < Date.parse(access.busyUntil);
  return { ...slot, state: isBusy ? 'busy' : 'free' };
}

/**
 * The server refuses a reservation that would switch a relay off during someone else's use. Elsewhere that use may
 * only be one that nobody stopped, which should keep nobody from reserving.
 */
export const canReserve = ({ state }: Slot, door: Machine): boolean =>
  state === 'free' || (state === 'busy' && !hasRelay(door));

export function slotsOf(day: Span, situation: Situation): Slot[] {
  const length = slotMsOf(situation.access.Machine);
  return Array.from({ length: Math.ceil((day.end - day.start) / length) }, (_, index) => {
    const start = day.start + index * length;
    return judge({ start, end: start + length }, situation);
  });
}

/** Where a reservation that begins in this free slot may end: after each free slot of its first day, and then daily. */
export function endsFrom(slot: Span, situation: Situation): number[] {
  const { access, now } = situation;
  const length = slotMsOf(access.Machine);
  const start = Math.max(slot.start, now);
  const limit = Math.min(start + longestMsOf(access.Machine), now + RESERVABLE_DAYS * DAY_MS);
  const lastMinute = Math.floor(limit / MINUTE_MS) * MINUTE_MS;
  const ends: number[] = [];
  for (let from = slot.start; from < lastMinute; from += length) {
    const end = Math.min(from + length, lastMinute);
    if (!canReserve(judge({ start: from, end }, situation), access.Machine)) break;
    ends.push(end);
  }
  return ends.filter(
    (end) => end - slot.start <= DAY_MS || (end - slot.start) % DAY_MS === 0 || end === ends.at(-1),
  );
}

/** An hour, or as near to it as is free. */
export const usualEnd = (start: number, ends: number[]): number | undefined =>
  ends.find((end) => end - start >= HOUR_MS) ?? ends.at(-1);

/** Whether the clocks show this instant's time twice, on the night on which they go back. */
export const isRepeated = (at: number, zone: string): boolean =>
  [-HOUR_MS, -HOUR_MS / 2, HOUR_MS / 2, HOUR_MS].some(
    (shift) => wallClockAt(at + shift, zone) === wallClockAt(at, zone),
  );

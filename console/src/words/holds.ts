// Closures and reservations as sentences. The guest's page uses them too.
import { t } from 'i18next';
import type { Hold, UserAccess } from 'latchkey-sdk';
import { serverNow } from '../api/clock';
import { dayOf, showEnd, showEndInstant, showWallClock, wallClockAt, withZone } from './time';
import { facts } from './values';

type Period = Pick<Hold, 'startsAt' | 'endsAt' | 'timeZone'>;

export const hasBegun = ({ startsAt }: Pick<Hold, 'startsAt'>): boolean =>
  Date.parse(startsAt) <= serverNow();

export const inOrderOfStart = (holds: Hold[]): Hold[] =>
  holds.toSorted((a, b) => Date.parse(a.startsAt) - Date.parse(b.startsAt));

export const showReason = (reason: string | undefined): string =>
  reason ? t('values.quoted', { text: reason }) : '';

/** Within one day it names the day once: "Sat 3 Aug, 16:00–17:00". */
export function showPeriod({ startsAt, endsAt, timeZone }: Period): string {
  const from = wallClockAt(startsAt, timeZone);
  const start = showWallClock(from);
  if (endsAt === null) return withZone(t('hold.openPeriod', { start }), timeZone);
  const until = wallClockAt(endsAt, timeZone);
  const isOneDay = dayOf(from) === dayOf(until);
  const text = isOneDay ? `${start}–${until.slice(11)}` : t('hold.period', { start, end: showEnd(until) });
  return withZone(text, timeZone);
}

/** A closure of the whole door, with the manager's reason. */
export function showDoorClosure(closure: Hold): string {
  const { endsAt, timeZone, reason } = closure;
  if (!hasBegun(closure))
    return facts(t('hold.closesLater', { period: showPeriod(closure) }), showReason(reason));
  const end = endsAt
    ? t('hold.closedUntil', { time: showEndInstant(endsAt, timeZone) })
    : t('hold.closedOpen');
  return facts(end, showReason(reason));
}

/** The hold that runs now, as the holder of a key reads it. */
export function showRunningHold(hold: Hold): string {
  if (hold.kind === 'closure') return showDoorClosure(hold);
  const time = showEndInstant(hold.endsAt ?? hold.startsAt, hold.timeZone);
  return hold.mine ? t('hold.yoursUntil', { time }) : t('hold.othersUntil', { time });
}

/** A key that works again when the hold ends needs no second line with the same time. */
export const worksWhenHoldEnds = ({ Hold, Access }: UserAccess): boolean =>
  Hold !== null && !Access.allowed && Hold.endsAt === Access.changesAt;

/** Someone else's use may stop sooner. */
export const showBusy = ({ busyUntil, Machine }: UserAccess): string | null =>
  busyUntil && t('hold.busyUntil', { time: showEndInstant(busyUntil, Machine.timeZone) });

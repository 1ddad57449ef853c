// The work of a walk grows with its stretches between two bounds, times the openings of the schedules in each.
import { timesAWeek } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import { contenders, hasEnded } from './in-force.js';
import type { Standing, Terms } from './standing.js';

export const MAX_TIMELINE_WEIGHT = 20_000;
/** A record has two bounds, so this is more than a future within the limit can take. */
const MAX_WORK = 2 * MAX_TIMELINE_WEIGHT;

const openingsOf = ({ schedule }: Terms): number => (schedule === null ? 0 : timesAWeek(schedule));

/** Unended records with a bound, times their weekly openings. */
export function timelineWeight({ records }: Standing, now: Instant): number {
  const unended = records.filter((record) => !hasEnded(record, now));
  const bounded = unended.filter(({ startsAt, endsAt }) => startsAt !== null || endsAt !== null);
  return (bounded.length + 1) * unended.reduce((sum, record) => sum + openingsOf(record), 0);
}

/** How far a walk may go. Ended records have no limit, so one that starts in the past could take minutes. */
export function walkableUntil(standing: Standing, from: Instant, until = Infinity): Instant {
  const bounds = contenders(standing).flatMap((record) => {
    const [start, end] = [Math.max(record.startsAt ?? from, from), Math.min(record.endsAt ?? until, until)];
    if (start >= end) return [];
    return [
      { at: start, record, step: 1 },
      { at: end, record, step: -1 },
    ];
  });
  let [reached, openings, work] = [from, 0, 0];
  for (const { at, record, step } of bounds.sort((a, b) => (a.at === b.at ? a.step - b.step : a.at - b.at))) {
    if (at > reached) work += openings;
    if (work > MAX_WORK) return reached;
    reached = at;
    openings += step * openingsOf(record);
    if (step > 0 && work + openings > MAX_WORK) return at;
  }
  return until;
}

export const isTooTangled = (standing: Standing, from: Instant, until = Infinity): boolean =>
  walkableUntil(standing, from, until) < until;

// Limits on the work of a scan. It grows with the stretches between two bounds, times the ranges of the schedules in each.
import { timesAWeek } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { contenders, hasEnded } from '../in-force.js';
import type { Standing, Terms } from '../standing.js';

export const MAX_TIMELINE_WEIGHT = 20_000;
/** A record has two bounds, so this is more than a future within the limit can take. */
const MAX_WORK = 2 * MAX_TIMELINE_WEIGHT;

const rangesAWeek = ({ schedule }: Terms): number => (schedule === null ? 0 : timesAWeek(schedule));

/** Unended records with a bound, times the ranges that their schedules have in a week. */
export function timelineWeight({ records }: Standing, now: Instant): number {
  const unended = records.filter((record) => !hasEnded(record, now));
  const bounded = unended.filter(({ startsAt, endsAt }) => startsAt !== null || endsAt !== null);
  return (bounded.length + 1) * unended.reduce((sum, record) => sum + rangesAWeek(record), 0);
}

/** How far a scan may go. Ended records have no limit, so one that starts in the past could take minutes. */
export function scannableUntil(standing: Standing, from: Instant, until = Infinity): Instant {
  const bounds = contenders(standing).flatMap((record) => {
    const start = Math.max(record.startsAt ?? from, from);
    const end = Math.min(record.endsAt ?? until, until);
    if (start >= end) return [];
    return [
      { at: start, record, step: 1 },
      { at: end, record, step: -1 },
    ];
  });
  let reached = from;
  let ranges = 0;
  let work = 0;
  for (const { at, record, step } of bounds.sort((a, b) => (a.at === b.at ? a.step - b.step : a.at - b.at))) {
    if (at > reached) work += ranges;
    if (work > MAX_WORK) return reached;
    reached = at;
    ranges += step * rangesAWeek(record);
    if (step > 0 && work + ranges > MAX_WORK) return at;
  }
  return until;
}

export const isTooCostlyToScan = (standing: Standing, from: Instant, until = Infinity): boolean =>
  scannableUntil(standing, from, until) < until;

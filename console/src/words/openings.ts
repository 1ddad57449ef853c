import type { Terms } from './terms';
import { addDays, dayOf, nowIn } from './time';

/** From the day before, whose hours may run overnight, to a week later, when each range has come once. */
const DAY_OFFSETS = [-1, 0, 1, 2, 3, 4, 5, 6, 7];

/** Whether these terms open the door at no time from now on: their dates are over, or hold none of their weekly hours. */
export function neverOpens({ zone, start, end, schedule }: Terms): boolean {
  if (end === null) return false;
  const now = nowIn(zone);
  const from = start !== null && start > now ? start : now;
  if (from >= end) return true;
  if (schedule === null) return false;
  return !DAY_OFFSETS.map((offset) => addDays(dayOf(from), offset)).some((day) => {
    const weekday = new Date(day).getUTCDay() || 7;
    return schedule.some(
      ({ Days, From, To }) =>
        Days.includes(weekday) &&
        `${day} ${From}` < end &&
        `${To > From ? day : addDays(day, 1)} ${To}` > from,
    );
  });
}

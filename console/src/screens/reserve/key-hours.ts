// When a key works, leaving credit and holds aside. Only managers can read a timeline, so the grid works it out
// from the key's terms. The server still decides each reservation.
import type { PermissionRecord, ScheduleRange, UserAccess } from 'latchkey-sdk';
import { NO_ACCESS } from '../../api/levels';
import { addDays, dayOf, faceMs, wallClockAt } from '../../words/time';

const weekdayOf = (day: string): number => new Date(faceMs(day)).getUTCDay() || 7;

function isInSchedule(schedule: ScheduleRange[], at: number, zone: string): boolean {
  const wall = wallClockAt(at, zone);
  const time = wall.slice(11);
  return schedule.some(({ Days, From, To }) => {
    const hasBegunToday = Days.includes(weekdayOf(dayOf(wall))) && From <= time;
    if (From < To) return hasBegunToday && time < To;
    // The range runs past midnight.
    return hasBegunToday || (Days.includes(weekdayOf(addDays(wall, -1))) && time < To);
  });
}

const covers = ({ StartsAt, EndsAt, Schedule, Machine }: PermissionRecord, at: number): boolean =>
  (!StartsAt || Date.parse(StartsAt) <= at) &&
  (!EndsAt || at < Date.parse(EndsAt)) &&
  (!Schedule || isInSchedule(Schedule, at, Machine.timeZone));

const givesAccess = ({ Permission, UsesLeft }: PermissionRecord): boolean =>
  Permission < NO_ACCESS && UsesLeft !== 0;

/** The newest key or suspension that covers the instant decides. An additive key never takes access away. */
export function keyWorksAt({ Records, Closures }: UserAccess, at: number): boolean {
  const deciding = [...Records, ...Closures]
    .filter((record) => covers(record, at) && (!record.Additive || givesAccess(record)))
    .sort((a, b) => a.PermissionId - b.PermissionId)
    .at(-1);
  return deciding !== undefined && givesAccess(deciding);
}

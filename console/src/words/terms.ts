// What a key allows, whichever of the API's spellings it came in.
import { t } from 'i18next';
import type { AuditState, Invitation, ScheduleRange } from 'latchkey-sdk';
import { addDays, showEnd, showFace, showWallClock, type WallClock, wallClockAt, withZone } from './time';
import { facts, roleOf, showMoney } from './values';

export interface Terms {
  level: number;
  zone: string;
  start: WallClock | null;
  end: WallClock | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  money: number;
}

type Shown = Pick<AuditState, 'StartsAt' | 'EndsAt' | 'Schedule' | 'MaxUses' | 'Money'>;
type Asked = Pick<Invitation, 'StartsAt' | 'EndsAt' | 'schedule' | 'maxUses' | 'money'>;

export const termsOf = (given: Partial<Shown & Asked>, level: number, zone: string): Terms => ({
  level,
  zone,
  start: given.StartsAt ? wallClockAt(given.StartsAt, zone) : null,
  end: given.EndsAt ? wallClockAt(given.EndsAt, zone) : null,
  schedule: given.Schedule ?? given.schedule ?? null,
  maxUses: given.MaxUses ?? given.maxUses ?? null,
  money: given.Money ?? given.money ?? 0,
});

export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];
const A_SUNDAY = '2023-12-31';

export const weekdayName = (day: number): string => showFace(addDays(A_SUNDAY, day), { weekday: 'short' });

function showDays(days: number[]): string {
  const sorted = WEEKDAYS.filter((day) => days.includes(day));
  const [first = 1, last = 1] = [sorted[0], sorted.at(-1)];
  if (sorted.length === 7) return t('terms.everyDay');
  return sorted.length > 2 && last - first === sorted.length - 1
    ? t('terms.dayRange', { first: weekdayName(first), last: weekdayName(last) })
    : sorted.map(weekdayName).join(t('terms.dayJoint'));
}

function showRange({ Days, From, To }: ScheduleRange): string {
  const range = { days: showDays(Days), from: From, to: To === '00:00' ? '24:00' : To };
  return range.to <= From ? t('terms.overnight', range) : t('terms.range', range);
}

export const showSchedule = (schedule: ScheduleRange[]): string =>
  schedule.map(showRange).join(t('terms.rangeJoint'));

/** Each limit in a few words. The end is among them only if there is one. */
export function limitsOf({ zone, start, end, schedule, maxUses, money }: Terms): string[] {
  const times = [
    start && t('terms.from', { time: showWallClock(start) }),
    end && t('terms.until', { time: showEnd(end) }),
    schedule && t('terms.only', { times: showSchedule(schedule) }),
  ].filter((text) => text !== null);
  return [
    ...times.map((text, index) => (index === times.length - 1 ? withZone(text, zone) : text)),
    ...(maxUses === null ? [] : [t('terms.uses', { count: maxUses })]),
    ...(money > 0 ? [t('terms.credit', { money: showMoney(money) })] : []),
  ];
}

export const showTerms = (terms: Terms): string =>
  facts(roleOf(terms.level), ...limitsOf(terms), !terms.end && t('terms.noEnd'));

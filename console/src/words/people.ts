import { t } from 'i18next';
import type { Person } from 'latchkey-sdk';
import { addDays, dayOf, nowIn, showEndInstant, type WallClock } from './time';
import { facts } from './values';

export const inAWeek = (zone: string): WallClock => `${addDays(dayOf(nowIn(zone)), 8)} 00:01`;

export const countOfDoors = (count: number): string => t('values.doors', { count });

export const countOfPeople = (count: number): string => t('values.people', { count });

export function showReach({ machines, accessEndsAt, firstAccessEndsAt }: Person, zone: string): string {
  if (machines === 0) return t('role.none');
  if (!firstAccessEndsAt) return facts(countOfDoors(machines), t('terms.noEnd'));
  const time = showEndInstant(firstAccessEndsAt, zone);
  return facts(
    countOfDoors(machines),
    firstAccessEndsAt === accessEndsAt ? t('terms.until', { time }) : t('people.firstEnds', { time }),
  );
}

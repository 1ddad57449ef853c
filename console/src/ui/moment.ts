import { t } from 'i18next';
import { addDays, dayOf, parseDay, type WallClock } from '../words/time';

/** A day and a time as they were typed. Either may be empty. */
export interface Moment {
  day: string;
  time: string;
}

export const NO_MOMENT: Moment = { day: '', time: '' };

/** Without a time, at the start of its day. */
export function startOf({ day, time }: Moment): WallClock | null {
  const read = parseDay(day);
  return read && `${read} ${time || '00:00'}`;
}

/** Without a time, at the end of its day. */
export function endOf(moment: Moment): WallClock | null {
  const start = startOf(moment);
  return start && !moment.time ? `${addDays(start, 1)} 00:00` : start;
}

export const momentOf = (wall: WallClock | null): Moment =>
  wall ? { day: dayOf(wall), time: wall.slice(11) } : NO_MOMENT;

export const endMomentOf = (wall: WallClock | null): Moment =>
  wall?.endsWith('00:00') ? { day: addDays(wall, -1), time: '' } : momentOf(wall);

export const needsDay = ({ day }: Moment): string | null => (parseDay(day) ? null : t('moment.needsDay'));

/** What was typed and cannot be read must never pass for nothing. */
export const emptyOrDay = (moment: Moment): string | null =>
  moment.day.trim() === '' && moment.time === '' ? null : needsDay(moment);

/** In an address: `2030-08-03` or `2030-08-03T18:00`. */
export const toFilter = ({ day, time }: Moment): string => (day && time ? `${day}T${time}` : day);

export function fromFilter(text: string): Moment {
  const [, day = '', time = ''] = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d))?$/.exec(text) ?? [];
  return { day, time };
}

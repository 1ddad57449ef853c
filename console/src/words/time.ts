// Times are shown and typed on a door's clock. The browser's own zone never enters a calculation.
import { t } from 'i18next';
import { locale } from '../texts/language';

/** `2030-08-03 16:00`, which sorts as text. Its first ten characters are a day. */
export type WallClock = string;

export const DAY_MS = 86_400_000;

export const BROWSER_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

const formats = new Map<string, Intl.DateTimeFormat>();

/** Making a format is slow, and a list needs the same one for every row. */
function formatFor(tag: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = JSON.stringify([tag, options]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(tag, options);
  formats.set(key, format);
  return format;
}

export function wallClockAt(instant: string | number, timeZone: string): WallClock {
  const digits = { month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit' } as const;
  const parts = formatFor('en', { timeZone, year: 'numeric', hourCycle: 'h23', ...digits }).formatToParts(
    new Date(instant),
  );
  const part = (type: string): string => parts.find((each) => each.type === type)?.value ?? '';
  return `${part('year').padStart(4, '0')}-${part('month')}-${part('day')} ${part('hour')}:${part('minute')}`;
}

export const nowIn = (zone: string): WallClock => wallClockAt(Date.now(), zone);

export const dayOf = (wall: WallClock): string => wall.slice(0, 10);

/** For arithmetic on a clock's face. It is no instant. */
export const faceMs = (wall: WallClock): number => Date.parse(`${dayOf(wall)}T${wall.slice(11) || '00:00'}Z`);

export const addDays = (day: string, days: number): string =>
  dayOf(new Date(faceMs(day) + days * DAY_MS).toISOString());

/** Year first, since 03/08 means two different days. Null for anything else. */
export function parseDay(text: string): string | null {
  const [, year, month = '', date = ''] =
    /^(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})日?$/.exec(text.normalize('NFKC').trim()) ?? [];
  const day = `${year ?? ''}-${month.padStart(2, '0')}-${date.padStart(2, '0')}`;
  return !Number.isNaN(faceMs(day)) && addDays(day, 0) === day ? day : null;
}

export const showFace = (wall: WallClock, options: Intl.DateTimeFormatOptions): string =>
  formatFor(locale(), { ...options, timeZone: 'UTC' }).format(faceMs(wall));

export function showDay(wall: WallClock): string {
  const isThisYear = wall.startsWith(String(new Date().getFullYear()));
  return showFace(wall, {
    month: 'short',
    day: 'numeric',
    ...(isThisYear ? { weekday: 'short' } : { year: 'numeric' }),
  });
}

export const showWallClock = (wall: WallClock): string =>
  t('time.dayAndTime', { day: showDay(wall), time: wall.slice(11) });

/** People read "until 2 March, 00:00" as including that day. */
export const showEnd = (wall: WallClock): string =>
  wall.endsWith('00:00') ? t('time.endOf', { day: showDay(addDays(wall, -1)) }) : showWallClock(wall);

export function zoneName(timeZone: string): string {
  const parts = formatFor(locale(), { timeZone, timeZoneName: 'shortGeneric' }).formatToParts(Date.now());
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? timeZone;
}

/** As `GMT+2`, which tells apart the two times that a change of clocks gives one name. */
export function offsetName(instant: number, timeZone: string): string {
  const parts = formatFor('en', { timeZone, timeZoneName: 'shortOffset' }).formatToParts(instant);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? timeZone;
}

export const isBrowserZone = (timeZone: string): boolean =>
  formatFor('en', { timeZone }).resolvedOptions().timeZone === BROWSER_ZONE;

export const withZone = (text: string, zone: string): string =>
  isBrowserZone(zone) ? text : t('time.inZone', { text, zone: zoneName(zone) });

export const showInstant = (instant: string, zone = BROWSER_ZONE): string =>
  withZone(showWallClock(wallClockAt(instant, zone)), zone);

export const showEndInstant = (instant: string, zone: string): string =>
  withZone(showEnd(wallClockAt(instant, zone)), zone);

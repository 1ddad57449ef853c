import { format, getFormatDateInfo } from 'numfmt';
import { DAY, SECOND } from '../values/duration.js';
import { isoTime } from '../values/format-time.js';
import type { WallClock } from '../values/time-zone.js';
import type { Cell } from './grid.js';

/** The numbered formats that matter here, which a workbook does not spell out. */
const BUILT_IN: Partial<Record<number, string>> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  22: 'y-m-d h:mm',
};
/** Those from 27 on are the East Asian ones. */
const BUILT_IN_DATES = [14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58];
const BUILT_IN_TIMES = [18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56];
const MAX_FORMAT_LENGTH = 255;

export const builtInFormat = (id: number): string =>
  BUILT_IN[id] ?? (BUILT_IN_DATES.includes(id) ? 'y-m-d' : BUILT_IN_TIMES.includes(id) ? 'h:mm' : 'General');

/** Midnight counts as a time only where the cell shows one. */
export function dateCell(wallClock: WallClock, showsTime: boolean): Cell {
  const [date = '', time = ''] = isoTime(Math.round(wallClock / SECOND) * SECOND)
    .slice(0, 19)
    .split('T');
  return { text: showsTime || time !== '00:00:00' ? `${date} ${time}` : date };
}

/** `epoch` is day 0 of the workbook's calendar. */
export function numberCell(number: number, pattern: string, epoch: WallClock): Cell {
  if (!Number.isFinite(number) || pattern.length > MAX_FORMAT_LENGTH)
    return { text: String(number), isError: true };
  // A narrow column shows a long number as 1.38E+10, but the cell has all its digits.
  if (/^(general|@)$/i.test(pattern)) return { text: String(Number(number.toPrecision(15))), number };
  const { type } = getFormatDateInfo(pattern);
  if (type === 'date' || type === 'datetime') return dateCell(epoch + number * DAY, type === 'datetime');
  // A format can also hide its number.
  return { text: format(pattern, number, { throws: false }).trim() || String(number), number };
}

import { format, getFormatDateInfo, isValidFormat } from 'numfmt';
import { DAY, SECOND } from '../values/duration.js';
import { isoTime } from '../values/format-time.js';
import type { WallClock } from '../values/time-zone.js';
import type { Cell } from './grid.js';

/** Format 57 shows a month in mainland China, and a day elsewhere. A month that was typed is stored as its first day. */
const MONTH_IF_FIRST_DAY = '[$-804]y-m';
/** The numbered formats that matter here, which a workbook does not spell out. */
const BUILT_IN: Partial<Record<number, string>> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  17: 'mmm-yy',
  22: 'y-m-d h:mm',
  57: MONTH_IF_FIRST_DAY,
};
/** Those from 27 on are the East Asian ones. */
const BUILT_IN_DATES = [14, 15, 16, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 58];
const BUILT_IN_TIMES = [18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56];
const MAX_FORMAT_LENGTH = 255;
/** The first instant that a spreadsheet cannot show. */
const END_OF_DATES = Date.UTC(10_000, 0, 1);

export const builtInFormat = (id: number): string =>
  BUILT_IN[id] ?? (BUILT_IN_DATES.includes(id) ? 'y-m-d' : BUILT_IN_TIMES.includes(id) ? 'h:mm' : 'General');

/** Midnight counts as a time only where the cell shows one. */
function dateCell(wallClock: WallClock, pattern: string): Cell {
  const [date = '', time = ''] = isoTime(Math.round(wallClock / SECOND) * SECOND)
    .slice(0, 19)
    .split('T');
  const { type, month, day } = getFormatDateInfo(pattern);
  if (month && !day && (pattern !== MONTH_IF_FIRST_DAY || date.endsWith('-01')))
    return { text: date, shows: 'month' };
  return { text: type === 'datetime' || time !== '00:00:00' ? `${date} ${time}` : date, shows: 'date' };
}

/** A format that cannot be understood is passed over. */
export const usableFormat = (pattern: string): string =>
  pattern.length <= MAX_FORMAT_LENGTH && isValidFormat(pattern) ? pattern : 'General';

/** Of a cell that stores ISO 8601: a date, both, or a time alone. */
export function isoCell(value: string, pattern: string): Cell {
  const wallClock = Date.parse(value.includes('T') ? value.replace(/Z?$/, 'Z') : value);
  if (!/^\d{4}-/.test(value) || Number.isNaN(wallClock)) return { text: value, shows: 'time' };
  return dateCell(wallClock, pattern);
}

/** `epoch` is day 0 of the workbook's calendar. */
export function numberCell(number: number, pattern: string, epoch: WallClock): Cell {
  if (!Number.isFinite(number)) return { text: String(number), isError: true };
  // A narrow column shows a long number as 1.38E+10, but the cell has all its digits.
  const digits = { text: String(Number(number.toPrecision(15))), number };
  if (/^(general|@)$/i.test(pattern)) return digits;
  const { type } = getFormatDateInfo(pattern);
  if (type === 'date' || type === 'datetime') {
    const wallClock = epoch + number * DAY;
    // A spreadsheet shows 20270301 in a date cell as ######.
    return number < 0 || wallClock >= END_OF_DATES ? digits : dateCell(wallClock, pattern);
  }
  const text = format(pattern, number, { throws: false }).trim();
  // A format can also hide its number.
  return /^#*$/.test(text) ? digits : { text, number, ...(type === 'time' && { shows: 'time' }) };
}

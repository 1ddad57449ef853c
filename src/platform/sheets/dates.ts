// Dates in the forms that people type and spreadsheets make. What could mean two days is refused.
import { DAY } from '../values/duration.js';
import { InvalidValue } from '../values/invalid-value.js';
import { parseTime, type SentTime } from '../values/parse-time.js';
import { halfWidth } from '../values/text.js';
import { NONE } from './cell-values.js';
import { clockOf } from './clocks.js';
import type { Cell } from './grid.js';

/** How a column writes `03/08/2027`. */
export type DateOrder = 'dayFirst' | 'monthFirst';

/** A bound is undefined where its cell is blank, and null where a word says that there is none. */
export interface Period {
  start: SentTime | null | undefined;
  end: SentTime | null | undefined;
}

/** The pieces of a date as they are written. `first` and `second` are a day and a month in either order. */
type Written = Partial<Record<'year' | 'month' | 'day' | 'first' | 'second' | 'clock', string>>;

const MAX_LENGTH = 100;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH_NAME = String.raw`(?:${MONTHS.join('|')})(?:r?uary?|ch|s|il|[eiy]|ust|t|tember|ober|ember)?`;
const NAMED_MONTH = String.raw`(?<month>${MONTH_NAME})\.?`;
const DAY_NUMBER = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const YEAR_LAST = String.raw`(?<first>\d\d?) ?[-/.] ?(?<second>\d\d?) ?[-/.] ?(?<year>\d{4})`;
const WEEKDAY =
  /\(?(?:(?:星期|周|礼拜)[一二三四五六日天]|\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?)\)?,?/g;

const DAYS = [
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<year>\d{4}) ?[-/.年] ?(?<month>\d\d?) ?[-/.月] ?(?<day>\d\d?)(?: ?[日号])?`,
  YEAR_LAST,
  // Spreadsheets write a year of two digits beside a month's name. 70 to 99 could be in either century.
  String.raw`${DAY_NUMBER}(?: of |[-/. ]{0,2})${NAMED_MONTH}[-/, ]{0,2}(?<year>\d{4}|[0-6]\d)`,
  String.raw`${NAMED_MONTH}[- ]?${DAY_NUMBER}[-, ]{1,2}(?<year>\d{4})`,
].map((date) => new RegExp(String.raw`^${date}(?:(?<=\D)|(?![\d:]))(?:t|\.?,? ?(?:at )?)(?<clock>.*)$`));

// `2027.1` may have been `2027.10`, and the text `Jun-27` may be a day in June.
const WHOLE_MONTHS = [
  String.raw`(?<year>\d{4}) ?年 ?(?<month>\d\d?) ?月份?`,
  String.raw`(?<year>\d{4})[-/](?<month>\d\d?)`,
  String.raw`(?<month>\d\d?)/(?<year>\d{4})`,
  String.raw`${NAMED_MONTH}[-, ]{1,2}(?<year>\d{4})`,
].map((month) => new RegExp(`^${month}$`));

/** Also dates that could not be read. `1-2-101` is a flat, and `Jan 5 Smith` a person. */
const DATE_LIKE = new RegExp(
  `^(?:${[
    String.raw`\d{4} ?[-/.年] ?\d\d? ?(?:月|[-/.] ?\d)`,
    String.raw`\d\d?[-/.]\d\d?[-/.]\d{4}`,
    String.raw`\d\d?/\d\d?/\d\d(?: |$)`,
    String.raw`\d\d[-.]\d\d[-.][23]\d$`,
    String.raw`\d\d?/20\d\d$`,
    String.raw`(?:\d\d?(?:st|nd|rd|th)? ${MONTH_NAME}|${MONTH_NAME} \d\d?(?:st|nd|rd|th)?)$`,
    String.raw`20[2-9]\d[01]\d[0-3]\d$`,
    String.raw`20[2-9]\d[-/](?:0\d|1[0-2])$`,
    String.raw`(?:\d\d年)?\d\d?月\d\d?[日号]`,
    String.raw`\d\d?(?:st|nd|rd|th)?(?: of |[-/. ]{0,2})${MONTH_NAME}\.?(?:[-/, ]{0,2}\d\d|(?<=-[a-z]{3})$)`,
    String.raw`${MONTH_NAME}\.?(?:[- ]?\d\d?(?:st|nd|rd|th)?[-, ]{1,2}\d{4}|[-, ]{1,2}20\d\d$|(?<=^[a-z]{3})-\d\d$)`,
  ].join('|')})`,
);

const plain = (text: string): string =>
  halfWidth(text.slice(0, MAX_LENGTH)).toLowerCase().replace(WEEKDAY, ' ').replace(/\s+/g, ' ').trim();

export const looksLikeDate = ({ text, shows }: Cell): boolean =>
  shows === 'date' || shows === 'month' || (/[\d０-９]/.test(text) && DATE_LIKE.test(plain(text)));

function writtenIn(text: string): Written | undefined {
  for (const form of [...DAYS, ...WHOLE_MONTHS]) {
    const written: Written | undefined = form.exec(text)?.groups;
    if (!written) continue;
    if (!written.clock) return written;
    const clock = clockOf(written.clock);
    if (clock) return { ...written, clock };
  }
  return undefined;
}

/** Undefined unless some of these dates can be read in only one order, and all of those in the same. */
export function dateOrderOf(cells: Cell[]): DateOrder | undefined {
  const orders = new Set<DateOrder>();
  const yearLast = new RegExp(String.raw`(?:^|[^\d/.])${YEAR_LAST}(?![\d/.])`, 'g');
  for (const { text } of cells.filter(({ shows }) => !shows))
    for (const [, first, second] of plain(text).matchAll(yearLast)) {
      if (Number(first) > 12 && Number(second) <= 12) orders.add('dayFirst');
      if (Number(second) > 12 && Number(first) <= 12) orders.add('monthFirst');
    }
  return orders.size === 1 ? [...orders][0] : undefined;
}

function monthAndDay({ month = '', day, first, second }: Written, order?: DateOrder): [number, number?] {
  if (first === undefined)
    return [MONTHS.indexOf(month.slice(0, 3)) + 1 || Number(month), day === undefined ? day : Number(day)];
  const one = Number(first);
  const other = Number(second);
  if (one > 12 || other > 12 || one === other) return [Math.min(one, other), Math.max(one, other)];
  if (!order) throw new InvalidValue('ambiguousDate');
  return order === 'dayFirst' ? [other, one] : [one, other];
}

function timeOf(written: Written, bound: keyof Period, order?: DateOrder): SentTime {
  const year = written.year?.padStart(4, '20') ?? '';
  const [month, day] = monthAndDay(written, order);
  const date = `${year}-${month}-${day ?? 1}`;
  const endsDay = /^24:00(:00)?$/.test(written.clock ?? '');
  if (written.clock && !endsDay) return parseTime(`${date} ${written.clock}`);
  const { wallClock } = parseTime(`${date} 0:00`);
  if (bound === 'start' && !endsDay) return { wallClock };
  return { wallClock: day === undefined ? new Date(wallClock).setUTCMonth(month) : wallClock + DAY };
}

/** A start without a time is 00:00. An end without one is the end of that day, or of that month. */
export function boundOf({ text, shows }: Cell, bound: keyof Period, order?: DateOrder): SentTime | null {
  if (NONE.test(text)) return null;
  const written = writtenIn(plain(shows === 'month' && bound === 'end' ? text.slice(0, 7) : text));
  if (!written)
    throw new InvalidValue(/^\d\d?[-/.]\d\d?[-/.]\d\d\b/.test(text) ? 'ambiguousDate' : 'notTime');
  // Typed into a date cell, 2027 is a day in 1905 and 202706 one in 2454. But 2999 and 9999 are meant as "never".
  const year = Number(written.year);
  if (shows && (year < 1970 || (year >= 2200 && year < 2999))) throw new InvalidValue('numberAsDate', year);
  return timeOf(written, bound, order);
}

/** The two ends of `2027.1.1-2027.6.30`. A dash also stands inside dates, so each is tried. */
function halvesOf({ text }: Cell): [Cell, Cell] | undefined {
  const whole = plain(text).replace(/^(from |[自从])|止$/g, '');
  for (const { 0: separator, index } of whole.matchAll(/ ?起?(?:[-–—~〜至到]+|\b(?:to|until|till)\b) ?/g)) {
    const start = whole.slice(0, index);
    const end = whole.slice(index + separator.length);
    if (writtenIn(start) && (writtenIn(end) || NONE.test(end))) return [{ text: start }, { text: end }];
  }
  return undefined;
}

export const isPeriod = (cell: Cell): boolean => halvesOf(cell) !== undefined;

export function periodOf(cell: Cell, order?: DateOrder): Period {
  if (NONE.test(cell.text)) return { start: undefined, end: null };
  const [start, end] = halvesOf(cell) ?? [];
  if (!start || !end) throw new InvalidValue('notPeriod');
  return { start: boundOf(start, 'start', order), end: boundOf(end, 'end', order) };
}

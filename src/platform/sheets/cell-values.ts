// What a cell means, in the forms that people type and spreadsheets make.
import { DAY } from '../values/duration.js';
import { InvalidValue } from '../values/invalid-value.js';
import { type Cents, parseMoney } from '../values/money.js';
import { parseTime, type SentTime } from '../values/parse-time.js';
import { isPhone, phoneKey } from '../values/phone.js';
import { halfWidth, isLongerThan } from '../values/text.js';
import type { Cell } from './grid.js';

const SHORTENED = /^[+-]?\d([.,]\d+)?E\+\d+$/i;
const EXACT_DIGITS = 1e15;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
export const NONE = /^(无|不限|长期|永久|none|never|permanent|no end)$/i;

export function textOf({ text }: Cell, maxLength: number): string {
  if (!text.isWellFormed()) throw new InvalidValue('notUnicode');
  if (isLongerThan(text, maxLength)) throw new InvalidValue('tooLong', maxLength);
  return text;
}

/** A passcode, a phone or a MAC, as the cell shows it. */
export function codeIn(cell: Cell, maxLength: number): string {
  if (SHORTENED.test(cell.text) || Math.abs(cell.number ?? 0) >= EXACT_DIGITS)
    throw new InvalidValue('damagedNumber');
  return textOf(cell, maxLength);
}

export function phoneOf(cell: Cell): string {
  // Data tools write a whole number as 13800000101.0.
  const key = phoneKey(
    codeIn(cell, 80)
      .replace(/^(\d{7,})[.,]0+$/, '$1')
      .replace(/,(?=\d{3}\b)/g, ''),
  );
  if (!isPhone(key)) throw new InvalidValue('notPhone');
  return key;
}

export function moneyOf({ text, number }: Cell): Cents {
  if (number !== undefined) return parseMoney(String(number));
  const decimal = halfWidth(text).replace(/^[¥￥]\s*|\s*(元|yuan)$/gi, '');
  return parseMoney(decimal.replace(/^(\d+),(\d\d?)$/, '$1.$2').replace(/,(?=\d{3}(,\d{3})*\.)/g, ''));
}

/** Year first, from the other forms that leave no doubt. */
function yearFirst(text: string): string {
  const month = (name: string): number => MONTHS.indexOf(name.toLowerCase()) + 1;
  return text
    .replace(/^(\d{4})(\d\d)(\d\d)(?= |$)/, '$1-$2-$3')
    .replace(/^(\d{4}) ?[.年] ?(\d\d?) ?[.月] ?(\d\d?)(?: ?[日号] ?)?/, '$1-$2-$3 ')
    .replace(
      /^(\d\d?)[ -]([a-z]{3})[a-z]*\.?[ -](\d{4})/i,
      (_, day: string, name: string, year: string) => `${year}-${month(name)}-${day}`,
    )
    .replace(
      /^([a-z]{3})[a-z]*\.? (\d\d?),? (\d{4}),?/i,
      (_, name: string, day: string, year: string) => `${year}-${month(name)}-${day}`,
    )
    .replace(
      /(\d\d?)(:[\d:]+) ?([ap])m$/i,
      (_, hour: string, rest: string, half: string) =>
        `${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`,
    )
    .trim();
}

/** A start without a time is 00:00, and an end without one is the end of that day. Null is a word for no bound. */
export function boundOf({ text }: Cell, bound: 'start' | 'end'): SentTime | null {
  if (NONE.test(text)) return null;
  const spelled = yearFirst(halfWidth(text).replace(/\s+/g, ' '));
  const [, date, midnight] = /^(\d{4}[-/]\d\d?[-/]\d\d?)( +24:00(?::00)?)?$/.exec(spelled) ?? [];
  if (!date) return parseTime(spelled);
  return { wallClock: parseTime(`${date} 0:00`).wallClock + (midnight || bound === 'end' ? DAY : 0) };
}

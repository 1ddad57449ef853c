// What a cell means, in the forms that people type and spreadsheets make.
import { InvalidValue } from '../values/invalid-value.js';
import { type Cents, parseMoney } from '../values/money.js';
import { halfWidth, isLongerThan } from '../values/text.js';
import type { Cell } from './grid.js';

const SHORTENED = /^[+-]?\d([.,]\d+)?E\+\d+$/i;
const EXACT_DIGITS = 1e15;
export const NONE =
  /^(无|不限|无限期|(长期|永久)(有效)?|none|never|permanent|no end( date)?|indefinite|ongoing|open[- ]ended|unlimited)$/i;

export function textOf({ text }: Cell, maxLength: number): string {
  if (!text.isWellFormed()) throw new InvalidValue('notUnicode');
  if (isLongerThan(text, maxLength)) throw new InvalidValue('tooLong', maxLength);
  return text;
}

/** A passcode, a phone or a MAC, as the cell shows it. */
export function codeIn(cell: Cell, maxLength: number): string {
  if (SHORTENED.test(cell.text) || Math.abs(cell.number ?? 0) >= EXACT_DIGITS)
    throw new InvalidValue('damagedNumber');
  if (cell.shows) throw new InvalidValue('shownAsDate');
  return textOf(cell, maxLength);
}

export function moneyOf({ text, number }: Cell): Cents {
  if (number !== undefined) return parseMoney(String(number));
  const decimal = halfWidth(text).replace(/^[¥￥]\s*|\s*(元|yuan)$/gi, '');
  // A sign that groups thousands is known by the other one before the cents: 1,200.50 and 1.200,50.
  const ungrouped = decimal.replace(/,(?=\d{3}(,\d{3})*\.)|\.(?=\d{3}(\.\d{3})*,)|\s(?=\d{3})/g, '');
  return parseMoney(ungrouped.replace(/^(\d+),(\d\d?)$/, '$1.$2'));
}

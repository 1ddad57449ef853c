import { InvalidValue } from '../values/invalid-value.js';
import { isPhone, isValidAbroad, phoneKey } from '../values/phone.js';
import { halfWidth } from '../values/text.js';
import { codeIn } from './cell-values.js';
import type { Cell } from './grid.js';

/** Digits with what people put between them. */
const NUMBER = /[(+ ]*\d(?:[\d\s\p{Pd}\p{Cf}().]*\d)?/gu;
/** With fewer, a number beside words is not taken for a phone. */
const MIN_DIGITS = 7;
/** The longest phone, with 00 before it. */
const MAX_DIGITS = 17;

const digitsIn = (text: string): number => text.replace(/\D/g, '').length;

/** Spaces and brackets also stand inside one phone, so only the lengths tell. */
function holdsSecondNumber(number: string): boolean {
  const [beforeBracket = '', inBracket] = number.split(/(?<=\d\s*)\(/);
  const words = number.trim().split(/\s+/);
  return (
    (inBracket !== undefined && digitsIn(beforeBracket) >= MIN_DIGITS) ||
    /(?<!\d)1[3-9]\d{9}\s+\d/.test(number) ||
    words.filter((word) => digitsIn(word) >= MIN_DIGITS).length > 1 ||
    (words.length > 1 && digitsIn(number) > MAX_DIGITS)
  );
}

/** A note beside the phone, as in `138… (wife)`, is passed over unless it has digits. */
export function phoneOf(cell: Cell): string {
  // Data tools write a whole number as 13800000101.0 or 13,800,000,101.
  const text = halfWidth(codeIn(cell, 80))
    .replace(/^\d{1,3}(,\d{3})+(\.0+)?$/, (grouped) => grouped.replaceAll(',', ''))
    .replace(/^(\d{7,})[.,]0+$/, '$1');
  const [number = '', ...others] = text.match(NUMBER) ?? [];
  const isLong = [number, ...others].some((each) => digitsIn(each) >= MIN_DIGITS);
  // An address, a masked number, or a letter typed for a digit.
  if (/[@*?]|\d[a-z]|[a-z]\d/i.test(text)) throw new InvalidValue('notPhone');
  if (isLong && (others.length > 0 || holdsSecondNumber(number))) throw new InvalidValue('severalNumbers');
  // A spreadsheet drops the + of +86.
  const key = phoneKey(isLong ? number : text).replace(/^86(?=1[3-9]\d{9}$)/, '');
  if (!isPhone(key)) throw new InvalidValue('notPhone');
  return key;
}

/** Whether the phone `key` of this cell is probably mistyped. */
export function isOddPhone({ text }: Cell, key: string): boolean {
  if (/^1[3-9]/.test(key)) return key.length !== 11;
  // The key of a Chinese number has lost its +86.
  return /[+＋][\d０-９ (]/.test(text) && !isValidAbroad(key.startsWith('+') ? key : `+86${key}`);
}

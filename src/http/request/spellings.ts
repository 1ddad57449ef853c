// Each reader takes every tolerated form of one kind of value and returns its one meaning.
// It returns undefined for a blank that means "absent", and throws for the impossible.
import { refuse } from '../../platform/errors/refuse.js';
import { InvalidValue, type Problem } from '../../platform/values/invalid-value.js';
import { type Mac, parseMac } from '../../platform/values/mac.js';
import { parseAmount, parseMoney } from '../../platform/values/money.js';
import { parseTime } from '../../platform/values/parse-time.js';
import { phoneKey } from '../../platform/values/phone.js';
import { parseClock } from '../../platform/values/schedule.js';
import { halfWidth, isAll } from '../../platform/values/text.js';
import { parseTimeZone } from '../../platform/values/time-zone.js';
import { fieldKey } from './field-names.js';

const INT32 = 2 ** 31;

function text(sent: unknown, problem: Problem = 'notText'): string {
  if (typeof sent === 'number') return String(sent);
  if (typeof sent !== 'string') throw new InvalidValue(problem);
  if (!sent.isWellFormed()) throw new InvalidValue('notUnicode');
  return sent;
}

const unlessBlank =
  <T>(parse: (trimmed: string) => T, problem?: Problem) =>
  (sent: unknown): T | undefined => {
    const trimmed = text(sent, problem).trim();
    return trimmed === '' ? undefined : parse(trimmed);
  };

function parseLongInteger(digits: string, problem: Problem = 'notLongInteger'): number {
  const plain = halfWidth(digits);
  const value = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidValue(problem);
  return value || 0;
}

function parseInteger(digits: string): number {
  const value = parseLongInteger(digits, 'notInteger');
  if (value < -INT32 || value >= INT32) throw new InvalidValue('notInteger');
  return value;
}

function boolean(sent: unknown): boolean {
  const word = typeof sent === 'boolean' ? String(sent) : text(sent, 'notBoolean').trim().toLowerCase();
  if (!['true', '1', 'false', '0'].includes(word)) throw new InvalidValue('notBoolean');
  return word === 'true' || word === '1';
}

function parseAction(word: string): 'Use' | 'Stop' {
  if (/^use$/i.test(word)) return 'Use';
  if (/^stop$/i.test(word)) return 'Stop';
  throw refuse.badAction(word.slice(0, 100));
}

function parseDecision(digits: string): 1 | -1 {
  const status = parseInteger(digits);
  if (status !== 1 && status !== -1) throw new InvalidValue('notOneOf', '1, -1');
  return status;
}

function parseCursor(cursor: string): number {
  if (!/^\d{1,10}$/.test(cursor)) throw new InvalidValue('notCursor');
  return Number(cursor);
}

/** By the contract's `x-spelling`, or else by its `type` and `format`. */
export const spellings = {
  text: (sent: unknown): string => text(sent),
  trimmed: unlessBlank((trimmed) => trimmed),
  integer: unlessBlank(parseInteger, 'notInteger'),
  longInteger: unlessBlank(parseLongInteger, 'notLongInteger'),
  boolean,
  money: unlessBlank((decimal) => parseMoney(halfWidth(decimal).replace(/^-(?=0(\.0+)?$)/, '')), 'notMoney'),
  amount: unlessBlank((decimal) => parseAmount(halfWidth(decimal)), 'notAmount'),
  phone: unlessBlank(phoneKey, 'notPhone'),
  mac: (sent: unknown): Mac => parseMac(text(sent)),
  time: unlessBlank(parseTime, 'notTime'),
  clock: unlessBlank(parseClock, 'notClock'),
  endClock: unlessBlank((clock) => parseClock(clock.replace(/^24(?=:00$)/, '00')), 'notClock'),
  timeZone: unlessBlank(parseTimeZone, 'notTimeZone'),
  action: unlessBlank(parseAction),
  decision: unlessBlank(parseDecision, 'notInteger'),
  idOrAll: unlessBlank((id) => (isAll(id) ? ('All' as const) : parseInteger(id)), 'notInteger'),
  cursor: unlessBlank(parseCursor, 'notCursor'),
};

/** The type that a spelling is parsed into. Money is read into cents. */
export type Parsed<Name extends keyof typeof spellings> = NonNullable<ReturnType<(typeof spellings)[Name]>>;

/** One of `choices`, spelled as freely as a field's name, which `Clear` lists. Anything else is left for the validator to refuse. */
export const choiceOf = (choices: string[]): ((sent: unknown) => string | undefined) =>
  unlessBlank((word) => choices.find((choice) => fieldKey(choice) === fieldKey(word)) ?? word);

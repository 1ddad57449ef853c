import { InvalidValue } from './invalid-value.js';

/** Whole hundredths of a yuan. */
export type Cents = number;

export const MAX_CENTS: Cents = 99_999_999_999;

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** Rounds an unsigned decimal half up by its digits: as a float, 1.005 × 100 is below 100.5. */
export function roundToCents(decimal: string): Cents | undefined {
  const match = DECIMAL.exec(decimal);
  if (!match) return undefined;
  const [, whole = '', fraction = '', exponent = '0'] = match;
  const point = whole.length + Number(exponent) + 2;
  if (point < 0) return 0;
  const digits = (whole + fraction).padEnd(point + 1, '0');
  return Number(digits.slice(0, point)) + (digits.charAt(point) >= '5' ? 1 : 0);
}

export function parseMoney(decimal: string): Cents {
  const cents = roundToCents(decimal);
  if (cents === undefined || cents > MAX_CENTS) throw new InvalidValue('notMoney');
  return cents;
}

/** With either sign, which a refund rounds like its payment. */
export function parseAmount(decimal: string): Cents {
  const cents = roundToCents(decimal.replace(/^[+−-]/, ''));
  if (!cents || cents > MAX_CENTS) throw new InvalidValue('notAmount');
  return /^[−-]/.test(decimal) ? -cents : cents;
}

export const toYuan = (cents: Cents): number => cents / 100;

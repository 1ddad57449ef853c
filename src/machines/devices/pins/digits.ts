import { randomInt } from 'node:crypto';

const RUNS = ['01234567890123456', '98765432109876543'];

/** A run such as 123456 or 8901, a repeat such as 121212 or 123123, or one digit three times in a row. */
export const isEasyToGuess = (digits: string): boolean =>
  RUNS.some((run) => run.includes(digits)) || /^(\d{1,4})\1+$/.test(digits) || /(\d)\1\1/.test(digits);

export function drawDigits(length: number): string {
  for (;;) {
    const digits = String(randomInt(10 ** length)).padStart(length, '0');
    if (!isEasyToGuess(digits)) return digits;
  }
}

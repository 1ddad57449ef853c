// Reads the old server's values. Nothing here refuses: what is odd is kept as well as it can be, and noted.
import { NO_ACCESS } from '../../access/standing.js';
import { InvalidValue } from '../../platform/values/invalid-value.js';
import { type Cents, MAX_CENTS, roundToCents } from '../../platform/values/money.js';
import { instantOf, parseTime } from '../../platform/values/parse-time.js';
import { isLongerThan } from '../../platform/values/text.js';
import type { Instant } from '../../platform/values/time-zone.js';

/** Says something about the row at hand, in the report. */
export type Note = (finding: string) => void;

const COLUMN_CHARACTERS = 255;
const MAX_STORED_CENTS = 1e15;
const WEAKEST_LEVEL = 6;

export const quoted = (value: string | number | null): string => JSON.stringify(value);

export function oldText(text: string | null, name: string, limit: number, note: Note): string {
  if (text === null || !isLongerThan(text, limit)) return text ?? '';
  const isCut = isLongerThan(text, COLUMN_CHARACTERS);
  note(
    `${name} is longer than ${limit} characters; ${isCut ? `cut to ${COLUMN_CHARACTERS}, from ${quoted(text)}` : 'kept'}`,
  );
  return Array.from(text).slice(0, COLUMN_CHARACTERS).join('');
}

export function oldMoney(yuan: number | null, note: Note): Cents {
  const size = Math.min(roundToCents(String(Math.abs(yuan ?? 0))) ?? 0, MAX_STORED_CENTS);
  const cents = size > 0 && (yuan ?? 0) < 0 ? -size : size;
  if (cents < 0 || cents > MAX_CENTS) note(`money ${quoted(yuan)} is out of range; kept`);
  return cents;
}

/** Null for no time, and for one that does not exist, such as MySQL's 0000-00-00. */
export function oldTime(text: string | null, zone: string, note: Note): Instant | null {
  if (text === null) return null;
  try {
    return instantOf(parseTime(text), zone);
  } catch (error) {
    if (!(error instanceof InvalidValue)) throw error;
    note(`${quoted(text)} is no time; taken as absent`);
    return null;
  }
}

/** A level below 0 would be stronger than everyone's. */
export function oldLevel(level: number | null, note: Note): number {
  if (level !== null && level >= 0 && level <= WEAKEST_LEVEL) return level;
  note(`level ${quoted(level)} does not exist; kept as ${NO_ACCESS}, no access`);
  return NO_ACCESS;
}

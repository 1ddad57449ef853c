import { InvalidValue } from './invalid-value.js';
import { halfWidth, isLongerThan } from './text.js';

const MAX_CHARACTERS = 100;
const SEPARATED_MAC = /^[0-9a-f]{2}(?:[:-]?[0-9a-f]{2}){5}$/;

export interface Mac {
  /** As the caller spelled it. */
  text: string;
  /** The same for every spelling. */
  key: string;
}

export const isMac = (value: unknown): value is Mac => value instanceof Object && 'key' in value;

export function macKey(text: string): string {
  const key = halfWidth(text).trim().toLowerCase();
  return SEPARATED_MAC.test(key) ? key.replace(/[:-]/g, '') : key;
}

export function parseMac(sent: string): Mac {
  const text = sent.trim();
  if (text === '') throw new InvalidValue('tooShort', 1);
  if (isLongerThan(text, MAX_CHARACTERS)) throw new InvalidValue('tooLong', MAX_CHARACTERS);
  return { text, key: macKey(text) };
}

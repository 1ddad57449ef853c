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

export const isHardwareAddress = ({ key }: Mac): boolean => /^[0-9a-f]{12}$/.test(key);

/** Pairs with one too few or too many, or nearly twelve digits of which one may be a letter such as O. */
export const looksLikeMistypedMac = ({ key }: Mac): boolean =>
  /^\w{1,3}([\s\p{P}]\w{0,3}){4,7}$/u.test(key) || (/^[0-9a-foil]{11,13}$/.test(key) && /[a-f]/.test(key));

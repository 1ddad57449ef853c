import { distinct } from './collections.js';
import { InvalidValue } from './invalid-value.js';
import { halfWidth, isLongerThan } from './text.js';

const MAX_CHARACTERS = 100;
const SEPARATED_MAC = /^[0-9a-f]{2}(?:[:-]?[0-9a-f]{2}){5}$/;
/** Also `98 7B F3 00 01 01` and `987B.F300.0101`. */
const ANY_MAC = /^[0-9a-f]{2}(?:\s?[:.\p{Pd}]?\s?[0-9a-f]{2}){5}$/u;
/** Chat programs and web pages put these around what is copied from them. */
const INVISIBLE = /\p{Cf}/gu;

export interface Mac {
  /** As the caller spelled it. */
  text: string;
  /** The same for every spelling. */
  key: string;
  /** Its key in 1.1.0, if that differs. A machine that was added there in two spellings still has this one. */
  formerKey?: string;
}

export const isMac = (value: unknown): value is Mac => value instanceof Object && 'key' in value;

function formerKeyOf(text: string): string {
  const key = halfWidth(text).trim().toLowerCase();
  return SEPARATED_MAC.test(key) ? key.replace(/[:-]/g, '') : key;
}

export function macOf(text: string): Mac {
  const formerKey = formerKeyOf(text);
  const visible = formerKey.replace(INVISIBLE, '').trim();
  const key = ANY_MAC.test(visible) ? visible.replace(/[^0-9a-f]/g, '') : formerKey;
  // A request's digest includes this object, and a retry must match what an earlier release stored.
  return key === formerKey ? { text, key } : { text: text.replace(INVISIBLE, '').trim(), key, formerKey };
}

export function parseMac(sent: string): Mac {
  const text = sent.trim();
  if (text === '') throw new InvalidValue('tooShort', 1);
  if (isLongerThan(text, MAX_CHARACTERS)) throw new InvalidValue('tooLong', MAX_CHARACTERS);
  return macOf(text);
}

/** Every key under which these machines may be stored. */
export const macKeys = (macs: Mac[]): string[] =>
  distinct(macs.flatMap(({ formerKey, key }) => [formerKey ?? key, key]));

/** Finds what a MAC names among these. A machine that is stored under this very spelling wins. */
export function byMac<Item>(
  items: Item[],
  keyOf: (item: Item) => string | null,
): (mac: Mac) => Item | undefined {
  const byKey = new Map(items.map((item) => [keyOf(item), item]));
  return ({ formerKey, key }) => byKey.get(formerKey ?? key) ?? byKey.get(key);
}

export const isHardwareAddress = ({ key }: Mac): boolean => /^[0-9a-f]{12}$/.test(key);

/** Pairs with one too few or too many, or nearly twelve digits of which one may be a letter such as O. */
export const looksLikeMistypedMac = ({ key }: Mac): boolean =>
  /^\w{1,3}([\s\p{P}]\w{0,3}){4,7}$/u.test(key) || (/^[0-9a-foil]{11,13}$/.test(key) && /[a-f]/.test(key));

import { parsePhoneNumberFromString, type PhoneNumber } from 'libphonenumber-js/min';
import { halfWidth } from './text.js';

const SEPARATORS = /[\s\p{Pd}\p{Cf}().]/gu;
const CHINA_PREFIX = /^(?:\+86|0086)(?!0086)(?=\d{3})/;

/** What countries dial before a national number, and people leave in after the country's code. */
const TRUNK_PREFIXES = ['', '0', '8', '06', '1'];

export const isPhone = (key: string): boolean => /^\+?\d{3,20}$/.test(key);

/**
 * A phone as it was typed, without separators and China's prefix. Another country's `+` stays, or
 * +1 415… would be the Chinese 1415…. Text that is no phone is only trimmed: imported accounts may have such.
 */
export function phoneKey(text: string): string {
  const key = halfWidth(text).replace(SEPARATORS, '').replace(CHINA_PREFIX, '');
  return isPhone(key) ? key : text.trim();
}

export const isAbroad = (key: string): boolean => /^(\+|00)\d{6,}$/.test(key);

function parseAbroad(key: string): PhoneNumber | undefined {
  const parsed = isAbroad(key) ? parsePhoneNumberFromString(key.replace(/^00/, '+')) : undefined;
  return parsed?.isValid() ? parsed : undefined;
}

export const isValidAbroad = (key: string): boolean => parseAbroad(key) !== undefined;

/** The form in which a new account's phone is stored: E.164 for a number abroad, and else its key. */
export const canonicalPhone = (key: string): string => parseAbroad(key)?.number ?? key;

/**
 * Every key under which this phone may be stored, best first. An account from an import or an
 * earlier version has its phone as it was typed, so that spelling wins, and needs no library's data.
 */
export function phoneKeys(key: string): string[] {
  const parsed = parseAbroad(key);
  if (!parsed) return [key];
  const { countryCallingCode, nationalNumber, number } = parsed;
  const spellings = ['+', '00'].flatMap((exit) =>
    TRUNK_PREFIXES.map((trunk) => exit + countryCallingCode + trunk + nationalNumber),
  );
  return [...new Set([key, ...spellings.filter((spelling) => canonicalPhone(spelling) === number)])];
}

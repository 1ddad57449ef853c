import { halfWidth } from './text.js';

const SEPARATORS = /[\s\p{Pd}\p{Cf}().]/gu;
const CHINA_PREFIX = /^(?:\+86|0086)(?!0086)(?=\d{3})/;

export const isPhone = (key: string): boolean => /^\+?\d{3,20}$/.test(key);

/**
 * The one form in which a phone is stored and compared. Another country's `+` stays, or +1 415…
 * would be the Chinese 1415…. Text that is no phone is only trimmed: imported accounts may have such.
 *
 * No numbering-plan library decides this, because `110` is an account and stored keys must not
 * change with a library's data.
 */
export function phoneKey(text: string): string {
  const key = halfWidth(text).replace(SEPARATORS, '').replace(CHINA_PREFIX, '');
  return isPhone(key) ? key : text.trim();
}

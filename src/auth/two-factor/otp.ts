// Codes from an authenticator app (TOTP, RFC 6238), and the recovery codes that stand in for them. No I/O and no clock.
import { Secret, TOTP } from 'otpauth';
import { digest } from '../../platform/secrets/tokens.js';
import type { Instant } from '../../platform/values/time-zone.js';

const DIGITS = 6;
const RECOVERY_CODES = 10;
/** A code from the app, or a recovery code as it was shown. */
const AT_END = /(?:\d{6}|[a-z2-7]{4}(?:-[a-z2-7]{4}){3})$/i;

export const newSecret = (): string => new Secret({ size: 20 }).base32;

/** `account` is what the app shows under the issuer's name. */
export const uriOf = (secret: string, account: string): string =>
  new TOTP({ issuer: 'Latchkey', label: account, secret }).toString();

/** Apps show a code with a space in it, a Chinese keyboard types wide digits, and a JSON number loses its leading zeros. */
const plain = (typed: string): string =>
  typed.normalize('NFKC').replace(/[\s-]/g, '').toLowerCase().padStart(DIGITS, '0');

/** The half minute whose code this is, if that is the present one or a neighbour. */
export function stepOf(secret: string, typed: string, now: Instant): number | undefined {
  const token = plain(typed);
  if (!/^\d{6}$/.test(token)) return undefined;
  const totp = new TOTP({ secret });
  const offset = totp.validate({ token, timestamp: now, window: 1 });
  return offset === null ? undefined : totp.counter({ timestamp: now }) + offset;
}

/** Each has 80 random bits, so its digest needs no key. */
export const newRecoveryCodes = (): string[] =>
  Array.from({ length: RECOVERY_CODES }, () =>
    new Secret({ size: 10 }).base32.toLowerCase().replace(/(.{4})(?!$)/g, '$1-'),
  );

export const recoveryDigest = (typed: string): string => digest(plain(typed));

/** The 2016 apps have no field for a code, so their users type it after the password. */
export function splitOffCode(typed: string): { password: string; otp: string } | undefined {
  const found = AT_END.exec(typed);
  return found && found.index > 0 ? { password: typed.slice(0, found.index), otp: found[0] } : undefined;
}

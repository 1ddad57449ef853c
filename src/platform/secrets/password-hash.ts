import { pbkdf2, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import argon2 from 'argon2';

const ARGON2ID = { type: argon2.argon2id, memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 } as const;
const OLD_FORM =
  /^pbkdf2:(md5|sha1|sha224|sha256|sha384|sha512)(?::([1-9]\d{0,6}))?\$([^$]*)\$((?:[0-9a-f]{2}){8,})$/i;
const OLD_DEFAULT_ROUNDS = 1000;

export const hashPassword = (password: string): Promise<string> => argon2.hash(password, ARGON2ID);

/** The old server's form, which an import keeps until the next login. */
export const isOldHash = (hash: string): boolean => OLD_FORM.test(hash);

export async function matchesHash(hash: string, password: string): Promise<boolean> {
  if (hash.startsWith('$argon2')) return argon2.verify(hash, password);
  const [, digest, rounds = OLD_DEFAULT_ROUNDS, salt = '', hex = ''] = OLD_FORM.exec(hash) ?? [];
  if (digest === undefined) return false;
  const expected = Buffer.from(hex, 'hex');
  return timingSafeEqual(
    expected,
    await promisify(pbkdf2)(password, salt, Number(rounds), expected.length, digest),
  );
}

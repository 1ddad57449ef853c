import { pbkdf2, timingSafeEqual } from 'node:crypto';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

/** Both libraries make argon2id unless told otherwise. */
const COST = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

interface Argon2 {
  hash(password: string, cost: typeof COST): Promise<string>;
  verify(hash: string, password: string): Promise<boolean>;
}

/** The first gives its memory back, where the second keeps 19 MiB for each thread. But the first's binary is an optional package. */
function loadArgon2(): Argon2 {
  const load = createRequire(import.meta.url);
  try {
    return load('@node-rs/argon2') as Argon2;
  } catch {
    return load('argon2') as Argon2;
  }
}

const argon2 = loadArgon2();

const OLD_FORM =
  /^pbkdf2:(md5|sha1|sha224|sha256|sha384|sha512)(?::([1-9]\d{0,6}))?\$([^$]*)\$((?:[0-9a-f]{2}){8,})$/i;
const OLD_DEFAULT_ROUNDS = 1000;

export const hashPassword = (password: string): Promise<string> => argon2.hash(password, COST);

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

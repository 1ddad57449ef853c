import { existsSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hexKey } from '../config/environment.js';
import type { Settings } from '../config/settings.js';
import { UsageError } from '../errors/operator-error.js';
import { SecretBox } from './secret-box.js';
import { randomHex } from './tokens.js';

const keyFileIn = (dataDir: string): string => join(dataDir, 'secret.key');

/** SECRET_KEY, or else the key file in DATA_DIR. `mayCreate` is false where data exists that needs its own key. */
export function loadSecretBox({ secretKey, dataDir }: Settings, mayCreate: boolean): SecretBox {
  if (secretKey) return new SecretBox(secretKey);
  const file = keyFileIn(dataDir);
  if (!existsSync(file)) {
    if (!mayCreate)
      throw new UsageError(`SECRET_KEY must be set to the key of this data: ${file} does not exist.`);
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    createKeyFile(file);
  }
  const key = hexKey.schema.safeParse(readFileSync(file, 'utf8').trim());
  if (!key.success) throw new UsageError(`${file} must hold the SECRET_KEY: 64 hex digits.`);
  return new SecretBox(key.data);
}

/** A link appears whole or not at all, and of two processes that start together only one wins. */
function createKeyFile(file: string): void {
  const draft = `${file}.${randomHex(8)}`;
  writeFileSync(draft, `${randomHex(32)}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
  } catch (error) {
    if (!existsSync(file)) throw error;
  } finally {
    rmSync(draft);
  }
}

/** If DATA_DIR has a file with `old`'s key, puts the new key there. Returns where the old one is kept, for the backups that need it. */
export function replaceKeyFile(dataDir: string, old: SecretBox, newKey: Buffer): string | undefined {
  const file = keyFileIn(dataDir);
  const stored = existsSync(file)
    ? hexKey.schema.safeParse(readFileSync(file, 'utf8').trim()).data
    : undefined;
  if (!stored || stored.equals(newKey) || new SecretBox(stored).fingerprint !== old.fingerprint)
    return undefined;
  const kept = `${file}.before-${old.fingerprint.slice(0, 8)}`;
  const draft = `${file}.new`;
  for (const [path, key] of [
    [kept, stored],
    [draft, newKey],
  ] as const)
    writeFileSync(path, `${key.toString('hex')}\n`, { mode: 0o600, flush: true });
  renameSync(draft, file);
  return kept;
}

import { Redis as Client } from 'ioredis';
import { expiryWarning } from '../../platform/config/certificate.js';
import type { Settings } from '../../platform/config/settings.js';
import {
  assertLoadFinished,
  assertSameKey,
  KEY_FINGERPRINT,
  readMetadata,
} from '../../platform/database/metadata.js';
import { countMissingMigrations, MIGRATION_NAMES } from '../../platform/database/migrate.js';
import { connect, describeDatabase, isNew } from '../../platform/database/open.js';
import { probe } from '../../platform/redis/redis.js';
import { isoTime } from '../../platform/values/format-time.js';
import { type Finding, off, ok, warn } from './finding.js';

/** It creates nothing and migrates nothing. */
export async function checkDatabase(settings: Settings): Promise<Finding> {
  const name = describeDatabase(settings);
  const empty = warn(`${name} has no data yet. The first start sets it up.`);
  if (isNew(settings)) return empty;
  const { database, secrets } = await connect(settings);
  await assertLoadFinished(database);
  const missing = await countMissingMigrations(database);
  if (missing === MIGRATION_NAMES.length) return empty;
  const fingerprint = await readMetadata(database, KEY_FINGERPRINT);
  assertSameKey(fingerprint ?? secrets.fingerprint, secrets, 'this database');
  // A real change, since SQLite writes nothing for one that changes nothing.
  await database.write(async (tx) => {
    await tx.run("INSERT INTO server_facts (name, value) VALUES ('doctor', '')");
    await tx.run("DELETE FROM server_facts WHERE name = 'doctor'");
  });
  return missing > 0
    ? warn(`${name} lacks ${missing} migrations. The next start applies them.`)
    : ok(`${name} takes writes, and the key fits.`);
}

export async function checkRedis({ redisUrl }: Settings): Promise<Finding> {
  if (!redisUrl) return off('No REDIS_URL, so each process queues and counts by itself.');
  const client = new Client(redisUrl, { enableReadyCheck: false, retryStrategy: () => null });
  // A command fails only with "Connection is closed". The event has the cause.
  await new Promise((resolve, reject) => client.on('error', reject).on('ready', resolve));
  await probe(client, 'latchkey:doctor');
  return ok(`${new URL(redisUrl).host} takes writes and scripts.`);
}

export function checkCertificate({ tls }: Settings): Finding {
  if (!tls) return off('No TLS_CERT_FILE, so a proxy in front must provide HTTPS.');
  const warning = expiryWarning(tls, Date.now());
  if (tls.expiresAt <= Date.now()) throw new Error(warning);
  return warning ? warn(warning) : ok(`It fits its key, and is valid until ${isoTime(tls.expiresAt)}.`);
}

import { pinDigest } from '../machines/devices/pins/pin-codes.js';
import type { Settings } from '../platform/config/settings.js';
import type { PinCode } from '../platform/database/entities/pin-code.js';
import { ServerMetadata } from '../platform/database/entities/server-metadata.js';
import {
  assertLoadFinished,
  assertSameKey,
  KEY_FINGERPRINT,
  readMetadata,
} from '../platform/database/metadata.js';
import { assertMigrated } from '../platform/database/migrate.js';
import { assertDatabaseExists, connect } from '../platform/database/open.js';
import { everyRow } from '../platform/database/paging.js';
import { Transaction } from '../platform/database/queries.js';
import { OperatorError, UsageError } from '../platform/errors/operator-error.js';
import { SecretBox } from '../platform/secrets/secret-box.js';
import { replaceKeyFile } from '../platform/secrets/secret-key.js';
import { Progress } from '../platform/telemetry/progress.js';
import { print } from './terminal.js';

const SEALED_COLUMNS = [
  ['machines', 'adminPass'],
  ['machines', 'userPass'],
  ['webhooks', 'secret'],
  ['passes', 'code'],
  ['calendars', 'url'],
  ['bookings', 'phone'],
  ['pin_wishes', 'digits'],
  ['second_factors', 'secret'],
  // Their request digests cannot be made again. So a retry is refused as another request, and never runs twice.
  ['stored_answers', 'outcome'],
] as const;

async function reseal(tx: Transaction, old: SecretBox, next: SecretBox): Promise<void> {
  const progress = new Progress();
  for (const [table, column] of SEALED_COLUMNS) {
    const select = `SELECT id, ${column} AS sealed FROM ${table} t WHERE ${column} <> ''`;
    for await (const { id, sealed } of everyRow<{ id: number; sealed: string }>(tx, select)) {
      await tx.run(`UPDATE ${table} SET ${column} = ? WHERE id = ?`, next.seal(old.open(sealed)), id);
      progress.add(`${table}.${column}`, 1);
    }
  }
  for await (const code of everyRow<PinCode>(
    tx,
    "SELECT id, ownerId, digits FROM pin_codes t WHERE digits <> ''",
  )) {
    const digits = old.open(code.digits);
    const digest = pinDigest(next, code.ownerId, digits);
    await tx.run(
      'UPDATE pin_codes SET digits = ?, digest = ? WHERE id = ?',
      next.seal(digits),
      digest,
      code.id,
    );
    progress.add('pin_codes.digits', 1);
  }
  // A code lives five minutes, and its digest is keyed.
  await tx.run('DELETE FROM verification_codes');
  // These digests are keyed too, and cannot be made again.
  await tx.run('DELETE FROM former_passcodes');
  await tx.run("DELETE FROM outbox WHERE channel IN ('sms', 'email') AND payload <> ''");
  await tx.orm.update(ServerMetadata, { name: KEY_FINGERPRINT }, { value: next.fingerprint });
}

/** The database changes in one transaction, and the key file after it. Run again, it does what is left. */
export async function rotateKey(settings: Settings): Promise<void> {
  const { newSecretKey } = settings;
  if (!newSecretKey) throw new UsageError('NEW_SECRET_KEY must be set. Make one with: openssl rand -hex 32');
  assertDatabaseExists(settings);
  const { database, secrets: old } = await connect(settings);
  await assertMigrated(database);
  await assertLoadFinished(database);

  const next = new SecretBox(newSecretKey);
  let outcome = 'The database has the new key already.';
  const wasAlone = await database.engine.withoutServers(async (link) => {
    const tx = new Transaction(link, database.dialect);
    const fingerprint = await readMetadata(tx, KEY_FINGERPRINT);
    if (fingerprint === next.fingerprint) return;
    assertSameKey(fingerprint, old, 'this database');
    await reseal(tx, old, next);
    outcome = 'The database has the new key.';
  });
  if (!wasAlone)
    throw new OperatorError('A server or worker is running on this database. Stop them all first.');
  await database.engine.checkpoint();

  const kept = replaceKeyFile(settings.dataDir, old, newSecretKey);
  print(outcome);
  if (kept) print(`So has secret.key. The old key is in ${kept}: move it to where you keep keys.`);
  if (settings.secretKey) print('Set SECRET_KEY to it before you start.');
  print('Earlier backups still need the old key, so take a new one.');
}

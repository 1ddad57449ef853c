import { OperatorError, UsageError } from '../errors/operator-error.js';
import type { SecretBox } from '../secrets/secret-box.js';
import type { Database } from './database.js';
import { ServerMetadata } from './entities/server-metadata.js';
import type { Reader, Transaction } from './queries.js';
import { METADATA_TABLE, MIGRATIONS_TABLE, tableNames } from './tables.js';

export const KEY_FINGERPRINT = 'keyFingerprint';
/** Holds the command that is filling the database, until its last row is committed. */
export const UNFINISHED_LOAD = 'unfinishedLoad';

export const readMetadata = async (db: Reader, name: string): Promise<string | undefined> =>
  (await db.orm.findOneBy(ServerMetadata, { name }))?.value;

/** Makes transactions that concern the whole server take turns. */
export async function lockServer(tx: Transaction): Promise<void> {
  await tx.rows(`SELECT name FROM server_facts WHERE name = ? ${tx.dialect.forUpdate}`, KEY_FINGERPRINT);
}

export function assertSameKey(fingerprint: string | undefined, secrets: SecretBox, data: string): void {
  if (fingerprint !== secrets.fingerprint)
    throw new UsageError(`SECRET_KEY is not the key that ${data} was written with.`);
}

/** The first start binds the database to its key. */
export async function bindKey(database: Database, secrets: SecretBox): Promise<void> {
  if ((await readMetadata(database, KEY_FINGERPRINT)) === undefined) {
    await database
      .write((tx) => tx.insert(ServerMetadata, { name: KEY_FINGERPRINT, value: secrets.fingerprint }))
      .catch((error: unknown) => {
        if (!database.isDuplicate(error)) throw error;
      });
  }
  assertSameKey(await readMetadata(database, KEY_FINGERPRINT), secrets, 'this database');
}

/** An empty server would let strangers add the machines that were about to be loaded. */
export async function assertLoadFinished(database: Database): Promise<void> {
  const tables = await tableNames(database);
  if (!tables.includes(METADATA_TABLE)) return;
  const command = await readMetadata(database, UNFINISHED_LOAD);
  // Only a load makes its table before the record of migrations, and it may be killed before it writes its mark there.
  if (!command && tables.includes(MIGRATIONS_TABLE)) return;
  const load = command ? `"latchkey ${command}"` : 'A restore or an import';
  throw new OperatorError(`${load} has not finished on this database. Wait for it, or run it again.`);
}

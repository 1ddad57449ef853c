import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PERCENT_ENCODING } from '../config/environment.js';
import type { Settings } from '../config/settings.js';
import { OperatorError } from '../errors/operator-error.js';
import type { SecretBox } from '../secrets/secret-box.js';
import { loadSecretBox } from '../secrets/secret-key.js';
import { Database } from './database.js';
import { codeOf, type Engine } from './engine.js';
import { assertLoadFinished, bindKey } from './metadata.js';
import { assertMigrated, upgrade } from './migrate.js';

export interface Store {
  database: Database;
  secrets: SecretBox;
}

const sqliteFile = (settings: Settings): string => join(settings.dataDir, 'latchkey.sqlite');

/** Without its password. */
export function describeDatabase(settings: Settings): string {
  if (!settings.databaseUrl) return `SQLite ${sqliteFile(settings)}`;
  const { host, pathname } = new URL(settings.databaseUrl);
  return `MySQL ${host}${pathname}`;
}

export const isNew = (settings: Settings): boolean =>
  !settings.databaseUrl && !existsSync(sqliteFile(settings));

/** For commands that make no sense on a new database: a mistyped DATA_DIR must not create one. */
export function assertDatabaseExists(settings: Settings): void {
  if (isNew(settings))
    throw new OperatorError(`There is no database at ${sqliteFile(settings)}. Set DATA_DIR or DATABASE_URL.`);
}

async function openEngine(settings: Settings): Promise<Engine> {
  try {
    return settings.databaseUrl
      ? await (
          await import('./mysql-engine.js')
        ).MysqlEngine.open({ url: settings.databaseUrl, ca: settings.databaseCa })
      : await (await import('./sqlite-engine.js')).SqliteEngine.open(sqliteFile(settings));
  } catch (error) {
    const cause = (error instanceof Error && error.message) || codeOf(error);
    // A password with a raw %41 in it decodes, to something else.
    const advice =
      codeOf(error) === 'ER_ACCESS_DENIED_ERROR' && settings.databaseUrl?.includes('%')
        ? `.${PERCENT_ENCODING}`
        : '';
    throw new OperatorError(
      `Cannot open the database in ${settings.databaseUrl ? 'DATABASE_URL' : 'DATA_DIR'}: ${cause}${advice}`,
    );
  }
}

/** Connects, and leaves the schema as it is. */
export async function connect(settings: Settings): Promise<Store> {
  const secrets = loadSecretBox(settings, isNew(settings));
  const engine = await openEngine(settings);
  return { database: new Database(engine), secrets };
}

/** Connects, migrates, and checks that the data may be served. */
export async function openStore(
  settings: Settings,
  { isServer = false, mayMigrate = true } = {},
): Promise<Store & { applied: string[] }> {
  const store = await connect(settings);
  if (isServer) await store.database.engine.startServing();
  if (!mayMigrate) {
    await assertLoadFinished(store.database);
    await assertMigrated(store.database);
  }
  const applied = mayMigrate ? await upgrade(store.database) : [];
  await bindKey(store.database, store.secrets);
  return { ...store, applied };
}

import type { INestApplicationContext } from '@nestjs/common';
import { createContext } from '../app/run.js';
import { Database } from '../platform/database/database.js';
import { assertDatabaseExists, openStore } from '../platform/database/open.js';
import { printAside } from '../platform/telemetry/print-aside.js';
import { settingsForCommand } from './load-settings.js';

/** Without Redis: a running worker finds the messages of a repair in the outbox. */
export async function openApp({ mayMigrate = true } = {}): Promise<INestApplicationContext> {
  const settings = settingsForCommand({ REDIS_URL: undefined, REDIS_URL_FILE: undefined });
  assertDatabaseExists(settings);
  const store = await openStore(settings, { mayMigrate });
  if (store.applied.length > 0)
    printAside('latchkey: warning: The database was migrated. An older server must not go on running on it.');
  return createContext(settings, store);
}

export const openDatabase = async (): Promise<Database> => (await openApp()).get(Database);

import type { INestApplicationContext } from '@nestjs/common';
import { createContext } from '../app/run.js';
import { Database } from '../platform/database/database.js';
import { assertDatabaseExists, openStore } from '../platform/database/open.js';
import { settingsForCommand } from './load-settings.js';

/** Without Redis: a running worker finds the messages of a repair in the outbox. */
export async function openApp(): Promise<INestApplicationContext> {
  const settings = settingsForCommand({ REDIS_URL: undefined, REDIS_URL_FILE: undefined });
  assertDatabaseExists(settings);
  return createContext(settings, await openStore(settings));
}

export const openDatabase = async (): Promise<Database> => (await openApp()).get(Database);

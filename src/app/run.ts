import { setTimeout as sleep } from 'node:timers/promises';
import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Feeds } from '../permissions/calendars/feed/feeds.js';
import type { Settings } from '../platform/config/settings.js';
import { describeDatabase, openStore, type Store } from '../platform/database/open.js';
import { OperatorError } from '../platform/errors/operator-error.js';
import { Redis } from '../platform/redis/redis.js';
import { log } from '../platform/telemetry/log.js';
import { SECOND } from '../platform/values/duration.js';
import { createApi, listen } from './api.js';
import { AppModule, NEST_OPTIONS } from './app.module.js';
import { startBackground } from './background.js';
import { serveMetrics } from './metrics-server.js';

/** Longer than any one delivery may take. */
const SHUTDOWN_TIMEOUT = 25 * SECOND;

/** The features without HTTP, for the worker and the operator's repairs. */
export const createContext = (settings: Settings, store: Store): Promise<INestApplicationContext> =>
  NestFactory.createApplicationContext(AppModule.of(settings, store), NEST_OPTIONS);

const providerOf = (provider: object | 'log' | undefined, name: string): string =>
  typeof provider === 'object' ? name : (provider ?? 'off');

const servicesOf = (settings: Settings): Record<string, string> => ({
  database: describeDatabase(settings),
  queue: settings.redisUrl ? `Redis ${new URL(settings.redisUrl).host}` : 'in this process',
  push:
    Object.entries(settings.push)
      .flatMap(([name, value]) => (typeof value === 'object' ? name : []))
      .join(', ') || 'log',
  sms: providerOf(settings.sms, 'aliyun'),
  mail: settings.mail ? `SMTP ${new URL(settings.mail.smtpUrl).host}` : 'off',
});

// Stays installed: npm passes on a signal that the whole process group has had already.
const stopSignal = (): Promise<void> =>
  new Promise((resolve) => {
    process.on('SIGTERM', resolve).on('SIGINT', resolve);
  });

/** Serves until a signal comes, then finishes what is in flight. */
export async function run(settings: Settings, roles: { api: boolean; worker: boolean }): Promise<void> {
  log.level = settings.logLevel;
  for (const warning of settings.warnings) log.warn(warning);
  log.info(servicesOf(settings), 'starting');
  const store = await openStore(settings, { isServer: true });
  if (store.applied.length > 0) log.info({ migrations: store.applied.length }, 'migrated the database');
  const api = roles.api ? await createApi(settings, store) : undefined;
  const app = api ?? (await createContext(settings, store));
  const redis = app.get(Redis);
  await redis.firstAttempt();
  if (settings.metricsPort) await serveMetrics(store.database, settings.host, settings.metricsPort);
  const stopping = stopSignal();
  const stopApi = api && (await listen(api, settings));
  const stopBackground = await startBackground(app, roles.worker);
  if (!api) log.info('The worker is ready.');

  await stopping;
  log.info('stopping');
  const stop = async (): Promise<boolean> => {
    app.get(Feeds).stop();
    await stopApi?.();
    await stopBackground();
    redis.close();
    // The database may be gone by now, and nothing is left to write.
    await store.database.engine.close().catch(() => undefined);
    return true;
  };
  if (!(await Promise.race([stop(), sleep(SHUTDOWN_TIMEOUT, false)])))
    throw new OperatorError('Stopped with work still in flight.');
}

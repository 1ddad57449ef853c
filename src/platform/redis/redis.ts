import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import { Redis as Client } from 'ioredis';
import { Settings } from '../config/settings.js';
import { SecretBox } from '../secrets/secret-box.js';
import { log } from '../telemetry/log.js';
import { SECOND } from '../values/duration.js';

const COMMAND_TIMEOUT = SECOND / 2;
const reconnectDelay = (): number => SECOND / 2;

/** Redis is optional and holds no truth. Whoever uses it must go on when it is away. */
@Injectable()
export class Redis {
  /** Fails at once while Redis is away. Absent without REDIS_URL. */
  readonly client: Client | undefined;
  /** Keeps installations that share one Redis apart. */
  readonly prefix: string;
  private readonly clients: Client[] = [];

  constructor(
    private readonly settings: Settings,
    secrets: SecretBox,
  ) {
    const database = settings.databaseUrl ? new URL(settings.databaseUrl).pathname : settings.dataDir;
    this.prefix = `latchkey:${secrets.keyedDigest('redis', database).slice(0, 8)}`;
    if (!settings.redisUrl) return;
    this.client = new Client(settings.redisUrl, {
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      commandTimeout: COMMAND_TIMEOUT,
      retryStrategy: reconnectDelay,
    });
    this.clients.push(this.client);
    let isReported = false;
    this.client.on('error', (err: unknown) => {
      if (!isReported) log.warn({ err }, 'Redis is away; going on without it');
      isReported = true;
    });
    this.client.on('ready', () => {
      if (isReported) log.info('Redis is back');
      isReported = false;
    });
  }

  /** Waits a moment for the first connection, so that the first requests are counted in Redis too. */
  async firstAttempt(): Promise<void> {
    if (!this.client || this.client.status === 'ready') return;
    await once(this.client, 'ready', { signal: AbortSignal.timeout(COMMAND_TIMEOUT) }).catch(() => undefined);
  }

  /** A connection that waits for Redis however long it takes, as BullMQ's workers need. */
  workerClient(): Client {
    const client = new Client(this.settings.redisUrl ?? '', {
      maxRetriesPerRequest: null,
      retryStrategy: reconnectDelay,
    });
    this.clients.push(client);
    return client.on('error', () => undefined);
  }

  close(): void {
    for (const client of this.clients) client.disconnect();
  }
}

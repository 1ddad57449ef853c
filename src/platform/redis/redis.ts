import { EventEmitter, once } from 'node:events';
import { Injectable } from '@nestjs/common';
import { Redis as Client, type RedisOptions } from 'ioredis';
import { Settings } from '../config/settings.js';
import { SecretBox } from '../secrets/secret-box.js';
import { log } from '../telemetry/log.js';
import { redisErrors } from '../telemetry/metrics.js';
import { SECOND } from '../values/duration.js';

const COMMAND_TIMEOUT = SECOND / 2;
const PAUSE = 5 * SECOND;
/** Errors this close together are one spell of trouble. */
const SAME_SPELL = 3 * PAUSE;
// The ready check sends INFO, which an ACL may forbid.
const CONNECTION = { enableReadyCheck: false, retryStrategy: (): number => SECOND / 2 };
/** Fails where Redis is read-only, full or a cluster, or scripts are forbidden. */
const PROBE = "for _, key in ipairs(KEYS) do redis.call('SET', key, 1, 'PX', 1000) end";

export const probe = (client: Client, prefix: string): Promise<unknown> =>
  client.eval(PROBE, 2, `${prefix}:probe:{a}`, `${prefix}:probe:{b}`);

/** Redis answered, and will answer the same at once if it is asked again. */
const isRefusal = (error: unknown): boolean => error instanceof Error && error.name === 'ReplyError';

/** Redis is optional and holds no truth. Whoever uses it reports its errors here, and goes on without it. */
@Injectable()
export class Redis {
  /** Fails at once while Redis is away. Absent without REDIS_URL. */
  readonly client: Client | undefined;
  /** Keeps installations that share one Redis apart. */
  readonly prefix: string;
  readonly changes = new EventEmitter<{ usable: []; refusing: [] }>();
  private readonly clients = new Set<Client>();
  private readonly lastSeen = new Map<string, number>();
  private isWarned = false;
  private isAccepting = false;
  private pause: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: Settings,
    secrets: SecretBox,
  ) {
    const database = settings.databaseUrl ? new URL(settings.databaseUrl).pathname : settings.dataDir;
    this.prefix = `latchkey:${secrets.keyedDigest('redis', database).slice(0, 8)}`;
    if (!settings.redisUrl) return;
    const client = this.connect({
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      commandTimeout: COMMAND_TIMEOUT,
    });
    this.client = client.on('ready', () => {
      if (!this.pause) void this.check(client);
    });
  }

  get isUsable(): boolean {
    return this.isAccepting && this.client?.status === 'ready';
  }

  /** Counts each error, and warns once in a spell. After a refusal, Redis is left alone for a while. */
  readonly report = (err: unknown): void => {
    redisErrors.inc();
    const trouble = isRefusal(err) ? 'refuses commands' : 'is away';
    if (performance.now() - (this.lastSeen.get(trouble) ?? -Infinity) > SAME_SPELL) {
      log.warn({ err }, `Redis ${trouble}; going on without it`);
      this.isWarned = true;
    }
    this.lastSeen.set(trouble, performance.now());
    if (isRefusal(err)) this.rest();
  };

  /** Waits a moment for the first connection, so that the first requests are counted in Redis too. */
  async firstAttempt(): Promise<void> {
    if (!this.client || this.isUsable) return;
    await once(this.changes, 'usable', { signal: AbortSignal.timeout(COMMAND_TIMEOUT) }).catch(
      () => undefined,
    );
  }

  /** A connection that waits for Redis however long it takes, as BullMQ's workers need. */
  workerClient(): Client {
    return this.connect({ maxRetriesPerRequest: null });
  }

  release(client: Client): void {
    this.clients.delete(client);
    client.disconnect();
  }

  close(): void {
    clearTimeout(this.pause);
    for (const client of this.clients) this.release(client);
  }

  private connect(options: Omit<RedisOptions, 'replyMapping'>): Client {
    const client = new Client(this.settings.redisUrl ?? '', { ...CONNECTION, ...options });
    this.clients.add(client);
    return client.on('error', (error) => {
      if (this.clients.has(client)) this.report(error);
    });
  }

  private async check(client: Client): Promise<void> {
    try {
      await probe(client, this.prefix);
    } catch (error) {
      this.report(error);
      this.rest();
      return;
    }
    if (this.isWarned) log.info('Redis is back');
    this.isWarned = false;
    this.isAccepting = true;
    this.changes.emit('usable');
  }

  /** Then it connects afresh, since the name may lead to a new primary by now. */
  private rest(): void {
    this.isAccepting = false;
    this.changes.emit('refusing');
    this.pause ??= setTimeout(() => {
      this.pause = undefined;
      if (this.client?.status === 'ready') this.client.disconnect(true);
    }, PAUSE);
  }
}

import { Queue, Worker } from 'bullmq';
import type { Redis as Client } from 'ioredis';
import type { Redis } from '../redis/redis.js';
import { SECOND } from '../values/duration.js';
import type { Courier } from './courier.js';
import type { Job } from './leases.js';

// Retries belong to the outbox, so a job is forgotten whatever becomes of it.
const FORGET = { removeOnComplete: true, removeOnFail: true };
// The Redis service already reports that it is away.
const ignore = (): void => undefined;

/** One channel's BullMQ queue. While Redis is away its methods say so instead of waiting. */
export class JobQueue {
  private queue: Queue<Job> | undefined;
  private worker: Worker<Job> | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly client: Client,
    private readonly courier: Courier,
  ) {}

  work(run: (job: Job) => Promise<void>): void {
    const { channel, concurrency } = this.courier;
    this.worker = new Worker<Job>(channel, (job) => run(job.data), {
      connection: this.redis.workerClient(),
      prefix: this.redis.prefix,
      concurrency,
      runRetryDelay: SECOND,
    }).on('error', ignore);
  }

  /** How many jobs wait, or undefined while Redis is away. */
  waiting(): Promise<number | undefined> {
    return this.ask((queue) => queue.getWaitingCount());
  }

  async add(jobs: Job[]): Promise<boolean> {
    return (
      (await this.ask((queue) =>
        queue.addBulk(jobs.map((data) => ({ name: 'deliver', data, opts: FORGET }))),
      )) !== undefined
    );
  }

  /** Takes no more jobs. It does not wait for Redis, which may never answer. */
  stop(): void {
    this.worker?.close(true).catch(ignore);
  }

  private async ask<T>(question: (queue: Queue<Job>) => Promise<T>): Promise<T | undefined> {
    if (this.client.status !== 'ready') return undefined;
    this.queue ??= new Queue<Job>(this.courier.channel, {
      connection: this.client,
      prefix: this.redis.prefix,
      skipVersionCheck: true,
      skipWaitingForReady: true,
    }).on('error', ignore);
    return question(this.queue).catch(() => undefined);
  }
}

import { Queue, Worker } from 'bullmq';
import type { Redis as Client } from 'ioredis';
import type { Redis } from '../redis/redis.js';
import { SECOND } from '../values/duration.js';
import type { Courier } from './courier.js';
import type { Job } from './leases.js';

// Retries belong to the outbox, so a job is forgotten whatever becomes of it.
const FORGET = { removeOnComplete: true, removeOnFail: true };

/** One channel's BullMQ queue. While Redis is away or refuses, its methods say so instead of waiting. */
export class JobQueue {
  private queue: Queue<Job> | undefined;
  private worker: { worker: Worker<Job>; connection: Client } | undefined;
  private run: ((job: Job) => Promise<void>) | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly client: Client,
    private readonly courier: Courier,
  ) {
    // A BullMQ worker repeats a refused command without a pause, so there is one only while Redis accepts.
    redis.changes.on('usable', this.startWorker).on('refusing', this.stopWorker);
  }

  work(run: (job: Job) => Promise<void>): void {
    this.run = run;
    if (this.redis.isUsable) this.startWorker();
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
    this.run = undefined;
    this.stopWorker();
  }

  private readonly startWorker = (): void => {
    const { run, redis, courier } = this;
    if (!run || this.worker) return;
    const connection = redis.workerClient();
    const worker: Worker<Job> = new Worker<Job>(courier.channel, (job) => run(job.data), {
      connection,
      prefix: redis.prefix,
      concurrency: courier.concurrency,
      runRetryDelay: SECOND,
      skipVersionCheck: true,
    }).on('error', (error) => {
      // One that is being closed fails only for that.
      if (this.worker?.worker === worker) redis.report(error);
    });
    this.worker = { worker, connection };
  };

  private readonly stopWorker = (): void => {
    if (!this.worker) return;
    const { worker, connection } = this.worker;
    this.worker = undefined;
    void worker
      .close(true)
      .catch(this.redis.report)
      .finally(() => {
        this.redis.release(connection);
      });
  };

  private async ask<T>(question: (queue: Queue<Job>) => Promise<T>): Promise<T | undefined> {
    if (!this.redis.isUsable) return undefined;
    this.queue ??= new Queue<Job>(this.courier.channel, {
      connection: this.client,
      prefix: this.redis.prefix,
      skipVersionCheck: true,
      skipWaitingForReady: true,
    }).on('error', this.redis.report);
    try {
      return await question(this.queue);
    } catch (error) {
      this.redis.report(error);
      return undefined;
    }
  }
}

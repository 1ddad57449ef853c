import type { Database } from '../database/database.js';
import { SECOND } from '../values/duration.js';
import type { Courier } from './courier.js';
import type { JobQueue } from './job-queue.js';
import { claim, type Job, restartWaits } from './leases.js';
import { Recurring } from './recurring.js';
import { runJob } from './run-job.js';

const POLL_EVERY = SECOND / 4;
const CHECK_CLOCK_EVERY = 2 * SECOND;

/**
 * Moves one channel's due messages to whoever sends them: BullMQ's workers while Redis is there,
 * and this process otherwise. With `isWorker` false it only feeds the queue.
 */
export class Relay {
  private readonly loop: Recurring;
  private readonly clockWatch: Recurring;
  private readonly running = new Set<Promise<void>>();

  constructor(
    private readonly database: Database,
    private readonly courier: Courier,
    private readonly queue: JobQueue | undefined,
    private readonly isWorker: boolean,
  ) {
    this.loop = new Recurring(`relaying the ${courier.channel} outbox`, POLL_EVERY, () => this.relay());
    this.clockWatch = new Recurring(`timing the ${courier.channel} outbox`, CHECK_CLOCK_EVERY, () =>
      restartWaits(database, courier.channel),
    );
  }

  get wake(): () => void {
    return this.loop.wake;
  }

  start(): void {
    if (this.isWorker) this.queue?.work((job) => this.run(job));
    if (this.isWorker) this.clockWatch.start();
    this.loop.start();
  }

  async stop(): Promise<void> {
    await Promise.all([this.loop.stop(), this.clockWatch.stop()]);
    this.queue?.stop();
    await Promise.all(this.running);
  }

  private async relay(): Promise<boolean> {
    const { channel, concurrency, batchSize } = this.courier;
    const waiting = await this.queue?.waiting();
    const room = concurrency - (waiting ?? (this.isWorker ? this.running.size : concurrency));
    if (room <= 0) return false;
    const { lease, ids, hasMore } = await claim(this.database, channel, room * batchSize);
    if (ids.length === 0) return hasMore;
    const jobs: Job[] = [];
    for (let start = 0; start < ids.length; start += batchSize)
      jobs.push({ lease, ids: ids.slice(start, start + batchSize) });
    const isQueued = waiting !== undefined && (await this.queue?.add(jobs));
    if (!isQueued && this.isWorker) for (const job of jobs) void this.run(job);
    return hasMore;
  }

  private run(job: Job): Promise<void> {
    const running = runJob(this.database, this.courier, job).then(() => {
      this.running.delete(running);
      // The next message of each lane has become its first.
      this.wake();
    });
    this.running.add(running);
    return running;
  }
}

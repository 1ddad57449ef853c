import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { KeyedQueue } from '../../../http/keyed-queue.js';
import { BOOKINGS_KEPT_FOR } from '../../../platform/database/entities/booking.js';
import { SECOND } from '../../../platform/values/duration.js';
import type { Feed, FeedFailure } from './feed.js';
import type { ReadRequest } from './read-feed.js';
import type { ReadResult } from './read-thread.js';

const TIME_LIMIT = 5 * SECOND;
const MEMORY_LIMITS = { maxOldGenerationSizeMb: 96, maxYoungGenerationSizeMb: 8 };
const IDLE_LIMIT = 30 * SECOND;

const isOverLimit = ({ code }: NodeJS.ErrnoException): boolean =>
  code === 'ABORT_ERR' || code === 'ERR_WORKER_OUT_OF_MEMORY';

/** Reads feeds on a thread with limits on time and memory, since one rule of repetition can keep ical.js busy for ever. */
export class FeedReader {
  /** Each user has one feed in the queue at most, so that many bad feeds hold up other users no longer than one. */
  private readonly turns = new KeyedQueue<number>(1);
  private readonly queued = pLimit(1);
  private thread: Worker | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  read(userId: number, bytes: Uint8Array, stopped: AbortSignal): Promise<Feed | FeedFailure> {
    return this.turns.run(userId, () =>
      this.queued(() => (stopped.aborted ? 'unreachable' : this.readNow(bytes))),
    );
  }

  async close(): Promise<void> {
    const { thread } = this;
    clearTimeout(this.idleTimer);
    this.thread = undefined;
    await thread?.terminate();
  }

  private async readNow(bytes: Uint8Array): Promise<Feed | FeedFailure> {
    clearTimeout(this.idleTimer);
    const thread = (this.thread ??= this.start());
    const now = Date.now();
    thread.postMessage({ bytes, now, since: now - BOOKINGS_KEPT_FOR } satisfies ReadRequest);
    try {
      const [result] = (await once(thread, 'message', { signal: AbortSignal.timeout(TIME_LIMIT) })) as [
        ReadResult,
      ];
      this.idleTimer = setTimeout(() => void this.close(), IDLE_LIMIT).unref();
      return result;
    } catch (error) {
      await this.close();
      if (isOverLimit(error as Error)) return 'too_large';
      throw error;
    }
  }

  private start(): Worker {
    const thread = new Worker(new URL('read-thread.js', import.meta.url), { resourceLimits: MEMORY_LIMITS });
    // The read that is running gets the error. One that comes after its time is up must not end the process.
    return thread.on('error', () => undefined);
  }
}

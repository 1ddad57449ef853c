import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { flatMapInSlices } from '../values/slices.js';
import type { Value } from './engine.js';
import { rowMaker } from './sqlite-link.js';
import type { ScanRequest, ScanResult } from './sqlite-scan-thread.js';

/** Runs long reads and checkpoints on a thread of their own, one at a time. On the main thread they would stop every other request. */
export class SqliteScanner {
  private readonly queued = pLimit(1);
  private thread: Worker | undefined;

  constructor(private readonly file: string) {}

  async query(...request: ScanRequest): Promise<unknown[]> {
    const [result] = (await this.queued(() => {
      const thread = (this.thread ??= this.start());
      thread.postMessage(request);
      return once(thread, 'message');
    })) as [ScanResult];
    if ('code' in result) throw Object.assign(new Error(result.message), { code: result.code });
    const toRow = rowMaker(result.names);
    return flatMapInSlices(result.pieces, (piece) => (JSON.parse(piece) as Value[][]).map(toRow));
  }

  /** For work that an open read would be in the way of. */
  betweenReads<T>(work: () => Promise<T>): Promise<T> {
    return this.queued(work);
  }

  async close(): Promise<void> {
    await this.queued(() => this.thread?.terminate());
  }

  private start(): Worker {
    const thread = new Worker(new URL('sqlite-scan-thread.js', import.meta.url), {
      workerData: this.file,
      resourceLimits: { maxYoungGenerationSizeMb: 2 },
    });
    // The read that was running gets the error too, and the next one starts another thread.
    return thread.on('error', () => (this.thread = undefined));
  }
}

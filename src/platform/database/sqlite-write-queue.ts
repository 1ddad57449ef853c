import type { GoesFirst } from './engine.js';

interface Waiter {
  isFirst: boolean;
  go(): void;
}

/** SQLite has one writer, so transactions take turns. One that is running is never interrupted. */
export class SqliteWriteQueue {
  private readonly waiting: Waiter[] = [];
  private isBusy = false;

  async run<T>(work: () => T | Promise<T>, goesFirst?: GoesFirst): Promise<T> {
    if (this.isBusy) await new Promise<void>((go) => void this.wait({ isFirst: false, go }, goesFirst));
    this.isBusy = true;
    try {
      return await work();
    } finally {
      this.handOn();
    }
  }

  private async wait(waiter: Waiter, goesFirst?: GoesFirst): Promise<void> {
    this.waiting.push(waiter);
    // One that fails its checks keeps its place. Its own transaction then gives the reason.
    waiter.isFirst = (await goesFirst?.().catch(() => false)) ?? false;
  }

  private handOn(): void {
    const first = this.waiting.findIndex(({ isFirst }) => isFirst);
    const [next] = this.waiting.splice(Math.max(first, 0), 1);
    // Requests are read in between, which a long line of synchronous transactions would otherwise prevent.
    if (next) setImmediate(() => next.go());
    else this.isBusy = false;
  }
}

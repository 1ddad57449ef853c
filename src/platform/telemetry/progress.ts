import { SECOND } from '../values/duration.js';
import { printAside } from './print-aside.js';

const EVERY = 2 * SECOND;

/** Counts the rows of a long command, and says on stderr every few seconds how far it is. */
export class Progress {
  private readonly counts = new Map<string, number>();
  private saidAt = Date.now();

  add(what: string, rows: number): void {
    const count = this.countOf(what) + rows;
    this.counts.set(what, count);
    if (Date.now() - this.saidAt < EVERY) return;
    this.saidAt = Date.now();
    printAside(`${what}: ${count} rows so far`);
  }

  countOf(what: string): number {
    return this.counts.get(what) ?? 0;
  }

  get total(): number {
    return [...this.counts.values()].reduce((sum, count) => sum + count, 0);
  }
}

import { writeSync } from 'node:fs';
import { droppedLogLines } from './metrics.js';

const FLUSH_EVERY = 50;
const FLUSH_AT_CHARACTERS = 60_000;
/** How much waits for a slow reader. */
const MAX_BACKLOG_BYTES = 256 * 1024;
const TRIES_AT_EXIT = 20;
const NEWLINE = 0x0a;

/** Writes lines to a file descriptor, and drops those that it will not take. It never waits. */
export class LogOutput {
  /** A write for each line would cost as much as a query. */
  private lines = '';
  private backlog = Buffer.alloc(0);
  private isMidLine = false;
  private dropped = 0;

  /** Only `process.stdout` makes a pipe non-blocking, so take `fd` from it. */
  constructor(
    private readonly fd: number,
    private readonly onRecovery: (dropped: number) => void,
  ) {
    setInterval(() => {
      this.flush();
    }, FLUSH_EVERY).unref();
    process.on('exit', () => {
      this.drain();
    });
  }

  write(line: string): void {
    this.lines += line;
    if (this.lines.length >= FLUSH_AT_CHARACTERS) this.flush();
  }

  private flush(): void {
    if (this.lines === '' && this.backlog.length === 0) return;
    const fresh = Buffer.from(this.lines);
    this.lines = '';
    if (this.backlog.length >= MAX_BACKLOG_BYTES) this.drop(fresh);
    else this.backlog = this.backlog.length === 0 ? fresh : Buffer.concat([this.backlog, fresh]);
    if (!this.send()) return;
    const { dropped } = this;
    this.dropped = 0;
    if (dropped > 0) this.onRecovery(dropped);
  }

  /** Returns true if all of the backlog went. */
  private send(): boolean {
    try {
      while (this.backlog.length > 0) {
        const written = writeSync(this.fd, this.backlog);
        this.isMidLine = this.backlog[written - 1] !== NEWLINE;
        this.backlog = this.backlog.subarray(written);
      }
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return false;
      // The rest of a line that has begun is kept, so that the next one does not run into it.
      const kept = this.isMidLine ? this.backlog.indexOf(NEWLINE) + 1 : 0;
      this.drop(this.backlog.subarray(kept));
      this.backlog = this.backlog.subarray(0, kept);
      return false;
    }
  }

  private drop(bytes: Buffer): void {
    let count = 0;
    for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
    this.dropped += count;
    droppedLogLines.inc(count);
  }

  /** Gives a slow reader a moment for the last lines. */
  private drain(): void {
    this.flush();
    for (let tries = 0; tries < TRIES_AT_EXIT && !this.send(); tries++)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
}

import type Sqlite from 'better-sqlite3';
import { SECOND } from '../values/duration.js';

/** How long an urgent transaction waits before the one that is running is rolled back. */
const URGENT_WAIT = 1.5 * SECOND;
const LOOK_EVERY = SECOND / 50;

export const GAVE_WAY = 'GAVE_WAY';

/** One transaction's hold on the writing connection. */
export interface Hold {
  /** Its time counts from here, since it may first have waited for another process. */
  noteBegin(): void;
  /** Throws once it had to give way. */
  assert(): void;
  release(): void;
}

/**
 * SQLite has one writer, so transactions take turns. An urgent one goes first, and if an import or the
 * like still keeps it waiting, that is rolled back and runs again.
 */
export class SqliteWriteQueue {
  private readonly waiting = { urgent: [] as (() => void)[], usual: [] as (() => void)[] };
  private current: Hold | undefined;
  private isBusy = false;
  /** An urgent holder has as long itself, or the next in line would undo it as soon as it began. */
  private safeUntil = 0;

  constructor(private readonly connection: Pick<Sqlite.Database, 'inTransaction' | 'exec'>) {}

  async take(isUrgent: boolean): Promise<Hold> {
    if (this.isBusy) {
      const since = performance.now();
      const timer = isUrgent ? setInterval(() => this.evictIfOverdue(since), LOOK_EVERY) : undefined;
      await new Promise<void>((go) => this.waiting[isUrgent ? 'urgent' : 'usual'].push(go));
      clearInterval(timer);
    }
    this.isBusy = true;
    const hold: Hold = {
      noteBegin: () => {
        this.safeUntil = isUrgent ? performance.now() + URGENT_WAIT : 0;
      },
      assert: () => {
        if (this.current !== hold)
          throw Object.assign(new Error('A long change gave way to a revocation'), { code: GAVE_WAY });
      },
      release: () => {
        if (this.current === hold) this.handOn();
      },
    };
    return (this.current = hold);
  }

  private evictIfOverdue(waitingSince: number): void {
    const isOverdue = performance.now() >= Math.max(waitingSince + URGENT_WAIT, this.safeUntil);
    // Without a transaction, the holder is itself waiting for another process.
    if (isOverdue && this.connection.inTransaction) this.current?.release();
  }

  private handOn(): void {
    this.current = undefined;
    // Requests are read in between, which a long line of synchronous transactions would otherwise prevent.
    const next = this.waiting.urgent.shift() ?? this.waiting.usual.shift();
    if (next) setImmediate(next);
    else this.isBusy = false;
    if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
  }
}

import type Sqlite from 'better-sqlite3';
import { SECOND } from '../values/duration.js';

/** How long an urgent transaction waits before the one that is running is rolled back. */
const URGENT_WAIT = 1.5 * SECOND;

export const GAVE_WAY = 'GAVE_WAY';

/** One transaction's hold on the writing connection. */
export interface Hold {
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

  constructor(private readonly connection: Pick<Sqlite.Database, 'inTransaction' | 'exec'>) {}

  async take(isUrgent: boolean): Promise<Hold> {
    if (this.isBusy) {
      // Without a transaction, the holder is itself waiting for another process.
      const evict = (): void => {
        if (this.connection.inTransaction) this.current?.release();
      };
      const timer = isUrgent ? setInterval(evict, URGENT_WAIT) : undefined;
      await new Promise<void>((go) => this.waiting[isUrgent ? 'urgent' : 'usual'].push(go));
      clearInterval(timer);
    }
    this.isBusy = true;
    const hold: Hold = {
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

  private handOn(): void {
    this.current = undefined;
    // Requests are read in between, which a long line of synchronous transactions would otherwise prevent.
    const next = this.waiting.urgent.shift() ?? this.waiting.usual.shift();
    if (next) setImmediate(next);
    else this.isBusy = false;
    if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
  }
}

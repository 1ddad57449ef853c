import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../telemetry/log.js';
import { writeFailures } from '../telemetry/metrics.js';
import { SECOND } from '../values/duration.js';
import type { Engine, GoesFirst, Written } from './engine.js';
import { bind, type Parameter, type Plain, Reader, Transaction } from './queries.js';

const MAX_RUNS = 10;
const SCRUB_AGAIN_AFTER = 5 * SECOND;

/** Reads committed rows, and hands out transactions. */
export class Database extends Reader {
  private nextScrub: NodeJS.Timeout | undefined;

  constructor(readonly engine: Engine) {
    super(engine.reader, engine.dialect);
  }

  /**
   * Runs `work` in one transaction, and again after a deadlock. So `work` must do nothing but use
   * `tx`: it puts side effects in `tx.afterCommit`, and never calls this Database.
   */
  async write<T>(work: (tx: Transaction) => Promise<T>, goesFirst?: GoesFirst): Promise<T> {
    const { result, afterCommit } = await this.rerunning(() =>
      this.engine.transaction(async (link) => {
        const tx = new Transaction(link, this.dialect);
        return { result: await work(tx), afterCommit: tx.afterCommit };
      }, goesFirst),
    );
    for (const effect of afterCommit) effect();
    return result;
  }

  /** As `rows`, for a statement that may sort or sum very many rows before it has its first. */
  scan<Row>(sql: string, ...parameters: Parameter[]): Promise<Plain<Row>[]> {
    return this.engine.scan(...bind(sql, parameters)) as Promise<Plain<Row>[]>;
  }

  /** A change that is one statement, without the round trips of a transaction. */
  writeOne(sql: string, ...parameters: Parameter[]): Promise<Written> {
    return this.rerunning(() => this.engine.execute(...bind(sql, parameters)));
  }

  /** Checkpoints now, or as soon as nothing, such as a backup, is in the way. */
  async scrub(): Promise<void> {
    clearTimeout(this.nextScrub);
    const isDone = await this.engine.checkpoint().catch((err: unknown) => {
      log.warn({ err }, 'deleted data is still in the write-ahead log');
      return false;
    });
    if (!isDone) this.nextScrub = setTimeout(() => void this.scrub(), SCRUB_AGAIN_AFTER).unref();
  }

  isDuplicate(error: unknown): boolean {
    return this.engine.faultOf(error) === 'duplicate';
  }

  isUnavailable(error: unknown): boolean {
    return ['unavailable', 'conflict', 'no_space'].includes(this.engine.faultOf(error));
  }

  private async rerunning<T>(attempt: () => Promise<T>): Promise<T> {
    for (let run = 1; ; run++) {
      try {
        return await attempt();
      } catch (error) {
        if (run === MAX_RUNS || this.engine.faultOf(error) !== 'conflict') {
          if (this.isUnavailable(error)) writeFailures.inc({ cause: this.engine.faultOf(error) });
          throw error;
        }
        await sleep(Math.random() * 10 * run);
      }
    }
  }
}

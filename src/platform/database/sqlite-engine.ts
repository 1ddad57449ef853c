import { closeSync, mkdirSync, openSync } from 'node:fs';
import { open, realpath } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { QueryRunner } from 'typeorm';
import { MINUTE, SECOND } from '../values/duration.js';
import { Slice } from '../values/slices.js';
import {
  codeOf,
  type Dialect,
  type Engine,
  type Fault,
  type Link,
  type Snapshot,
  type Value,
  type Written,
} from './engine.js';
import { loadSqliteDriver } from './sqlite-driver.js';
import { SqliteLink } from './sqlite-link.js';
import { SqliteScanner } from './sqlite-scanner.js';
import { GAVE_WAY, type Hold, SqliteWriteQueue } from './sqlite-write-queue.js';

const WRITE_TIMEOUT = 4 * SECOND;
const LONG_TRANSACTION = SECOND / 4;
/** SQLite's default. */
const CHECKPOINT_AT_PAGES = 1000;

/** The writer, for as long as a transaction holds it. It lets other requests in between statements. */
function heldLink(writer: SqliteLink, hold: Hold): Link {
  const slice = new Slice();
  const inTurn = async <T>(send: () => Promise<T>): Promise<T> => {
    if (slice.isOver) await slice.renew();
    hold.assert();
    return send();
  };
  return {
    get orm() {
      hold.assert();
      return writer.orm;
    },
    query: (...statement) => inTurn(() => writer.query(...statement)),
    execute: (...statement) => inTurn(() => writer.execute(...statement)),
  };
}

/**
 * A SQLite connection has one transaction, whoever uses it. So writers take turns on one
 * connection, and readers use a second, read-only one that never sees uncommitted rows.
 */
export class SqliteEngine implements Engine {
  readonly dialect: Dialect = {
    forUpdate: '',
    forShare: '',
    forShareIfFree: '',
    useIndex: (name) => `INDEXED BY ${name}`,
    listTables: "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
  };
  readonly reader: Link;
  private readonly queue: SqliteWriteQueue;
  private readonly scanner: SqliteScanner;
  private isServing = false;
  private checkpointing = Promise.resolve();

  private constructor(
    private readonly writer: SqliteLink,
    private readonly readOnly: SqliteLink,
    readonly dataSource = writer.dataSource,
  ) {
    this.queue = new SqliteWriteQueue(writer.connection);
    this.scanner = new SqliteScanner(writer.connection.name);
    this.reader = {
      orm: readOnly.orm,
      execute: (...statement) => readOnly.execute(...statement),
      query: async (sql, values, reusable) =>
        readOnly.queryBriefly(sql, values, reusable) ?? (await this.scan(sql, values)),
    };
  }

  static async open(file: string): Promise<SqliteEngine> {
    // First, so that no empty file is left without a driver.
    loadSqliteDriver();
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    closeSync(openSync(file, 'a', 0o600));
    const writer = await SqliteLink.open(file, false);
    // SQLite would wait for another process with the event loop blocked, so `whenFree` waits instead.
    writer.connection.pragma('busy_timeout = 0');
    await whenFree(performance.now() + MINUTE, () => writer.connection.pragma('journal_mode = WAL'));
    writer.connection.pragma('synchronous = FULL');
    writer.connection.pragma('secure_delete = ON');
    const reader = await SqliteLink.open(file, true);
    // Half the driver's default, in KiB. The system caches the file as well.
    for (const { connection } of [reader, writer]) connection.pragma('cache_size = -8000');
    // The last connection to close moves the write-ahead log into the file, so that a copy of it is whole.
    process.on('exit', () => {
      for (const { connection } of [reader, writer]) if (connection.open) connection.close();
    });
    return new SqliteEngine(writer, reader);
  }

  execute(sql: string, values: Value[], reusable: boolean): Promise<Written> {
    return this.transaction((link) => link.execute(sql, values, reusable));
  }

  scan(sql: string, values: Value[]): Promise<unknown[]> {
    return this.scanner.query(sql, values);
  }

  transaction<T>(work: (link: Link) => Promise<T>, isUrgent = false, timeout = WRITE_TIMEOUT): Promise<T> {
    const { connection } = this.writer;
    const deadline = performance.now() + timeout;
    return this.holding(isUrgent, async (hold) => {
      await whenFree(deadline, () => connection.exec('BEGIN IMMEDIATE'));
      hold.noteBegin();
      const start = performance.now();
      // After giving way, even its refusal may be out of date.
      const result = await work(heldLink(this.writer, hold)).finally(() => hold.assert());
      if (this.isServing && performance.now() - start > LONG_TRANSACTION) await this.commitLong(hold);
      else connection.exec('COMMIT');
      return result;
    });
  }

  withSchemaLock<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.transaction(() => work(this.dataSource.createQueryRunner()), false, 10 * MINUTE);
  }

  async snapshot<T>(work: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    const link = await SqliteLink.open(this.writer.connection.name, true);
    try {
      link.connection.exec('BEGIN');
      return await work({
        query: (sql, values) => link.query(sql, values, false),
        stream: (sql) => link.connection.prepare<[], Value[]>(sql).raw().iterate(),
      });
    } finally {
      await link.dataSource.destroy();
    }
  }

  startServing(): Promise<void> {
    this.isServing = true;
    return Promise.resolve();
  }

  async withoutServers(work: (link: Link) => Promise<void>): Promise<boolean> {
    // Every open connection shares a lock on the file, so this one gets it only when it is alone.
    this.readOnly.connection.close();
    this.writer.connection.pragma('locking_mode = EXCLUSIVE');
    try {
      await this.transaction(work, false, SECOND);
      return true;
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_BUSY')) return false;
      throw error;
    }
  }

  async checkpoint(): Promise<boolean> {
    await this.checkpointing;
    const truncate = (): boolean =>
      this.writer.connection.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0;
    const { truncating } = await this.scanner.betweenReads(async () => {
      const truncating = this.holding(false, truncate);
      // Reads do not wait out a long change for it. It then fails if one is open.
      await Promise.race([truncating, sleep(LONG_TRANSACTION)]);
      return { truncating };
    });
    return truncating;
  }

  faultOf(error: unknown): Fault {
    const code = codeOf(error);
    if (code === 'SQLITE_CONSTRAINT_UNIQUE' || code === 'SQLITE_CONSTRAINT_PRIMARYKEY') return 'duplicate';
    if (code === GAVE_WAY) return 'conflict';
    // A quota or a limit on file size comes as a failed write.
    if (/^SQLITE_(FULL|IOERR_(WRITE|SHMSIZE))$/.test(code)) return 'no_space';
    return /^SQLITE_(BUSY|IOERR)/.test(code) ? 'unavailable' : 'other';
  }

  async close(): Promise<void> {
    await this.checkpointing;
    await this.scanner.close();
    await this.readOnly.dataSource.destroy();
    await this.holding(false, () => this.dataSource.destroy());
  }

  /** Its many pages are flushed before the commit and checkpointed after it, both on other threads. */
  private async commitLong(hold: Hold): Promise<void> {
    const { connection } = this.writer;
    const wal = await open(`${await realpath(connection.name)}-wal`, 'r+');
    await wal.datasync().finally(() => wal.close());
    hold.assert();
    connection.pragma('wal_autocheckpoint = 0');
    const resume = (): void => {
      if (this.checkpointing === checkpointing && connection.open)
        connection.pragma(`wal_autocheckpoint = ${CHECKPOINT_AT_PAGES}`);
    };
    // If it fails, the next commit checkpoints as usual.
    const checkpointing: Promise<void> = setImmediate()
      .then(() => this.scanner.query('PRAGMA wal_checkpoint(PASSIVE)', []))
      .then(resume, resume);
    this.checkpointing = checkpointing;
    connection.exec('COMMIT');
  }

  private async holding<T>(isUrgent: boolean, work: (hold: Hold) => T | Promise<T>): Promise<T> {
    const hold = await this.queue.take(isUrgent);
    try {
      return await work(hold);
    } finally {
      hold.release();
    }
  }
}

async function whenFree(deadline: number, attempt: () => unknown): Promise<void> {
  for (;;) {
    try {
      attempt();
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() > deadline) throw error;
      await sleep(2);
    }
  }
}

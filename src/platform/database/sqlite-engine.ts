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
  type GoesFirst,
  type Link,
  type Snapshot,
  type Value,
  type Written,
} from './engine.js';
import { loadSqliteDriver } from './sqlite-driver.js';
import { SqliteLink } from './sqlite-link.js';
import { SqliteScanner } from './sqlite-scanner.js';
import { SqliteWriteQueue } from './sqlite-write-queue.js';

const WRITE_TIMEOUT = 4 * SECOND;
const LONG_TRANSACTION = SECOND / 4;
/** SQLite's default. */
const CHECKPOINT_AT_PAGES = 1000;

/** The writer, for one transaction. It lets other requests in between statements. */
function slicedLink(writer: SqliteLink): Link {
  const slice = new Slice();
  const inTurn = async <T>(send: () => Promise<T>): Promise<T> => {
    if (slice.isOver) await slice.renew();
    return send();
  };
  return {
    orm: writer.orm,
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
  private readonly queue = new SqliteWriteQueue();
  private readonly scanner: SqliteScanner;
  private isServing = false;
  private checkpointing = Promise.resolve();

  private constructor(
    private readonly writer: SqliteLink,
    private readonly readOnly: SqliteLink,
    readonly dataSource = writer.dataSource,
  ) {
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

  transaction<T>(
    work: (link: Link) => Promise<T>,
    goesFirst?: GoesFirst,
    timeout = WRITE_TIMEOUT,
  ): Promise<T> {
    const { connection } = this.writer;
    const deadline = performance.now() + timeout;
    return this.queue.run(async () => {
      await whenFree(deadline, () => connection.exec('BEGIN IMMEDIATE'));
      try {
        const start = performance.now();
        const result = await work(slicedLink(this.writer));
        if (this.isServing && performance.now() - start > LONG_TRANSACTION) await this.commitLong();
        else connection.exec('COMMIT');
        return result;
      } finally {
        if (connection.inTransaction) connection.exec('ROLLBACK');
      }
    }, goesFirst);
  }

  withSchemaLock<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.transaction(() => work(this.dataSource.createQueryRunner()), undefined, 10 * MINUTE);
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
      await this.transaction(work, undefined, SECOND);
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
      const truncating = this.queue.run(truncate);
      // Reads do not wait out a long change for it. It then fails if one is open.
      await Promise.race([truncating, sleep(LONG_TRANSACTION)]);
      return { truncating };
    });
    return truncating;
  }

  faultOf(error: unknown): Fault {
    const code = codeOf(error);
    if (code === 'SQLITE_CONSTRAINT_UNIQUE' || code === 'SQLITE_CONSTRAINT_PRIMARYKEY') return 'duplicate';
    // A quota or a limit on file size comes as a failed write.
    if (/^SQLITE_(FULL|IOERR_(WRITE|SHMSIZE))$/.test(code)) return 'no_space';
    return /^SQLITE_(BUSY|IOERR)/.test(code) ? 'unavailable' : 'other';
  }

  async close(): Promise<void> {
    await this.checkpointing;
    await this.scanner.close();
    await this.readOnly.dataSource.destroy();
    await this.queue.run(() => this.dataSource.destroy());
  }

  /** Its many pages are flushed before the commit and checkpointed after it, both on other threads. */
  private async commitLong(): Promise<void> {
    const { connection } = this.writer;
    const wal = await open(`${await realpath(connection.name)}-wal`, 'r+');
    await wal.datasync().finally(() => wal.close());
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

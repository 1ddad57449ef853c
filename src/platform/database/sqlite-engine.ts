import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import pLimit from 'p-limit';
import { DataSource, type QueryRunner } from 'typeorm';
import { MINUTE, SECOND } from '../values/duration.js';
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
import { ORM_OPTIONS } from './orm-options.js';
import { loadSqliteDriver } from './sqlite-driver.js';

const MAX_PREPARED = 500;
const WRITE_TIMEOUT = 4 * SECOND;

class SqliteLink implements Link {
  private readonly prepared = new Map<string, Sqlite.Statement<Value[]>>();
  private readonly columnNames = new WeakMap<object, string[]>();

  private constructor(
    readonly dataSource: DataSource,
    readonly connection: Sqlite.Database,
    readonly orm = dataSource.manager,
  ) {}

  static async open(database: string, readonly: boolean): Promise<SqliteLink> {
    const dataSource = new DataSource({
      ...ORM_OPTIONS,
      type: 'better-sqlite3',
      driver: loadSqliteDriver(),
      database,
      readonly,
    });
    // SQLite takes this name for text, but TypeORM does not know that.
    dataSource.driver.supportedDataTypes.push('mediumtext');
    await dataSource.initialize();
    return new SqliteLink(dataSource, (await dataSource.createQueryRunner().connect()) as Sqlite.Database);
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- a failure must reject, not throw
  async query(sql: string, values: Value[], reusable: boolean): Promise<unknown[]> {
    // The driver makes objects three times as slowly as this does.
    const statement = this.statement(sql, reusable).raw();
    const rows = statement.all(...values) as Value[][];
    const names = rows[0] ? this.namesOf(statement, rows[0].length) : [];
    const blank = Object.fromEntries<Value | undefined>(names.map((name) => [name, null]));
    return rows.map((cells) => {
      const row = { ...blank };
      names.forEach((name, index) => (row[name] = cells[index]));
      return row;
    });
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- a failure must reject, not throw
  async execute(sql: string, values: Value[], reusable: boolean): Promise<Written> {
    const { changes, lastInsertRowid } = this.statement(sql, reusable).run(...values);
    return { affected: changes, insertId: Number(lastInsertRowid) };
  }

  /** A migration can widen a `SELECT *` that is already prepared. */
  private namesOf(statement: Sqlite.Statement<Value[]>, count: number): string[] {
    const known = this.columnNames.get(statement);
    if (known?.length === count) return known;
    const names = statement.columns().map(({ name }) => name);
    this.columnNames.set(statement, names);
    return names;
  }

  private statement(sql: string, reusable: boolean): Sqlite.Statement<Value[]> {
    let statement = this.prepared.get(sql);
    if (!statement) {
      statement = this.connection.prepare<Value[]>(sql);
      if (this.prepared.size >= MAX_PREPARED) this.prepared.clear();
      if (reusable) this.prepared.set(sql, statement);
    }
    return statement;
  }
}

/**
 * A SQLite connection has one transaction, whoever uses it. So writers take turns on one
 * connection, and readers use a second, read-only one that never sees uncommitted rows.
 */
export class SqliteEngine implements Engine {
  readonly dialect: Dialect = {
    forUpdate: '',
    forShare: '',
    useIndex: (name) => `INDEXED BY ${name}`,
    listTables: "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
  };
  private readonly queued = pLimit(1);

  private constructor(
    private readonly writer: SqliteLink,
    readonly reader: SqliteLink,
    readonly dataSource = writer.dataSource,
  ) {}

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

  transaction<T>(work: (link: Link) => Promise<T>, timeout = WRITE_TIMEOUT): Promise<T> {
    const { connection } = this.writer;
    const deadline = performance.now() + timeout;
    return this.queued(async () => {
      await whenFree(deadline, () => connection.exec('BEGIN IMMEDIATE'));
      try {
        const result = await work(this.writer);
        connection.exec('COMMIT');
        return result;
      } finally {
        if (connection.inTransaction) connection.exec('ROLLBACK');
      }
    });
  }

  withSchemaLock<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.transaction(() => work(this.dataSource.createQueryRunner()), 10 * MINUTE);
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
    return Promise.resolve();
  }

  async withoutServers(work: (link: Link) => Promise<void>): Promise<boolean> {
    // Every open connection shares a lock on the file, so this one gets it only when it is alone.
    this.reader.connection.close();
    this.writer.connection.pragma('locking_mode = EXCLUSIVE');
    try {
      await this.transaction(work, SECOND);
      return true;
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_BUSY')) return false;
      throw error;
    }
  }

  checkpoint(): Promise<boolean> {
    return this.queued(
      () => this.writer.connection.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0,
    );
  }

  faultOf(error: unknown): Fault {
    const code = codeOf(error);
    if (code === 'SQLITE_CONSTRAINT_UNIQUE' || code === 'SQLITE_CONSTRAINT_PRIMARYKEY') return 'duplicate';
    // A quota or a limit on file size comes as a failed write.
    if (/^SQLITE_(FULL|IOERR_(WRITE|SHMSIZE))$/.test(code)) return 'no_space';
    return /^SQLITE_(BUSY|IOERR)/.test(code) ? 'unavailable' : 'other';
  }

  async close(): Promise<void> {
    await this.reader.dataSource.destroy();
    await this.queued(() => this.dataSource.destroy());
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

import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql, {
  type Connection,
  type Pool,
  type PoolConnection,
  type ResultSetHeader,
  type RowDataPacket,
} from 'mysql2';
import { DataSource, type EntityManager, type QueryRunner } from 'typeorm';
import { OperatorError } from '../errors/operator-error.js';
import { pause } from '../values/slices.js';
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
import { connectionOptions, type MysqlAddress } from './mysql-options.js';
import { MysqlWatchdog, SERVING_LOCK, SERVING_LOCK_GAP } from './mysql-watchdog.js';
import { ORM_OPTIONS } from './orm-options.js';

const POOL_SIZE = 20;
const PART_OF_LONG_RESULT = 8 * 1024;
const SLICE_BYTES = 192 * 1024;
const SCHEMA_LOCK = "CONCAT('latchkey:', LEFT(DATABASE(), 55))";
const SCHEMA_LOCK_SECONDS = 3600;
const SQL_MODE = 'STRICT_ALL_TABLES,ONLY_FULL_GROUP_BY';
const SESSION_SETUP = [
  // Fixed here, since escaping and truncation would otherwise depend on the server's own mode.
  `SET SESSION sql_mode = '${SQL_MODE}', innodb_lock_wait_timeout = 10, autocommit = 1`,
  // What is read after taking a lock must include everything committed before it.
  'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED',
];
const UNAVAILABLE =
  /^(E(CONN|TIMEDOUT|PIPE|HOST|NET|NOTFOUND|NOENT|AI_)|PROTOCOL_|ER_(SERVER_SHUTDOWN|CON_COUNT|CONNECTION_KILLED|QUERY_INTERRUPTED|LOCK_WAIT_TIMEOUT|OPTION_PREVENTS|READ_ONLY_MODE|INNODB_READ_ONLY|CANT_EXECUTE_IN_READ_ONLY|TOO_MANY_USER_CONN))/;

const isMariadb = (version: string): boolean => /mariadb/i.test(version);

/** Node hands over megabytes of a long result in one turn, and the driver parses them at once. */
function readInSlices(socket: Socket, watchdog: MysqlWatchdog): void {
  let bytes = 0;
  socket.on('data', ({ length }: Buffer) => {
    bytes = length < PART_OF_LONG_RESULT ? 0 : bytes + length;
    // A backup pauses the socket for reasons of its own.
    if (bytes < SLICE_BYTES || !watchdog.isServing) return;
    bytes = 0;
    socket.pause();
    void pause().then(() => socket.resume());
  });
}

class MysqlLink implements Link {
  constructor(
    private readonly connection: Connection | Pool,
    readonly orm: EntityManager,
  ) {}

  query(sql: string, values: Value[], reusable: boolean): Promise<unknown[]> {
    return this.send(sql, values, reusable) as Promise<unknown[]>;
  }

  async execute(sql: string, values: Value[] = [], reusable = false): Promise<Written> {
    const { affectedRows, insertId } = (await this.send(sql, values, reusable)) as ResultSetHeader;
    return { affected: affectedRows, insertId };
  }

  private send(sql: string, values: Value[], reusable: boolean): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const settle = (error: Error | null, result: unknown): void => {
        if (error) reject(error);
        else resolve(result);
      };
      if (reusable) this.connection.execute(sql, values, settle);
      else this.connection.query(sql, values, settle);
    });
  }
}

/** MySQL before 8 and MariaDB before 10.6 cannot skip a row, so they wait for it. */
function shareIfFree(version: string): string {
  if (/^(5|10\.[0-5])\./.test(version)) return 'LOCK IN SHARE MODE';
  return `${isMariadb(version) ? 'LOCK IN SHARE MODE' : 'FOR SHARE'} SKIP LOCKED`;
}

const dialectOf = (version: string): Dialect => ({
  forUpdate: 'FOR UPDATE',
  forShare: 'LOCK IN SHARE MODE',
  forShareIfFree: shareIfFree(version),
  useIndex: (name) => `FORCE INDEX (${name})`,
  keepZeroIds: (isOn) => `SET SESSION sql_mode = '${SQL_MODE}${isOn ? ',NO_AUTO_VALUE_ON_ZERO' : ''}'`,
  listTables:
    "SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE'",
});

export class MysqlEngine implements Engine {
  private constructor(
    readonly dataSource: DataSource,
    readonly dialect: Dialect,
    readonly reader: MysqlLink,
    private readonly watchdog: MysqlWatchdog,
  ) {}

  static async open(address: MysqlAddress): Promise<MysqlEngine> {
    const watchdog = new MysqlWatchdog(connectionOptions(address));
    const pool = mysql.createPool({
      ...connectionOptions(address),
      stream: watchdog.openSocket,
      charset: 'UTF8MB4_BIN',
      connectionLimit: POOL_SIZE,
      maxPreparedStatements: 200,
      trace: false,
    });
    pool.on('connection', (connection) => {
      connection.on('error', () => undefined);
      for (const sql of SESSION_SETUP) {
        connection.query(sql, (error) => {
          if (error) connection.destroy();
        });
      }
      void watchdog.vet(connection);
      readInSlices((connection as unknown as { stream: Socket }).stream, watchdog);
    });
    const [[server]] = await pool.promise().query<RowDataPacket[]>('SELECT VERSION() AS version');
    const version = String(server?.version);
    // The two describe their schemas differently.
    const type = isMariadb(version) ? 'mariadb' : 'mysql';
    // TypeORM is handed this pool, so that its statements and the plain ones share connections.
    const dataSource = new DataSource({ ...ORM_OPTIONS, type, driver: { createPool: () => pool } });
    await dataSource.initialize();
    void watchdog.watch();
    return new MysqlEngine(dataSource, dialectOf(version), new MysqlLink(pool, dataSource.manager), watchdog);
  }

  execute(sql: string, values: Value[], reusable: boolean): Promise<Written> {
    return this.reader.execute(sql, values, reusable).catch((error: unknown) => {
      this.watchdog.notice(error);
      throw error;
    });
  }

  scan(sql: string, values: Value[], reusable: boolean): Promise<unknown[]> {
    return this.reader.query(sql, values, reusable);
  }

  transaction<T>(work: (link: Link) => Promise<T>): Promise<T> {
    return this.withConnection(async (link, connection) => {
      try {
        await link.execute('BEGIN');
        const result = await work(link);
        await link.execute('COMMIT');
        return result;
      } catch (error) {
        // A connection that may still be inside a transaction must not serve anyone else.
        await link.execute('ROLLBACK').catch(() => {
          connection.destroy();
        });
        this.watchdog.notice(error);
        throw error;
      }
    });
  }

  withSchemaLock<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.withSpareConnection(async (link, _, runner) => {
      const [lock] = await link.query(
        `SELECT GET_LOCK(${SCHEMA_LOCK}, ${SCHEMA_LOCK_SECONDS}) AS taken`,
        [],
        false,
      );
      if ((lock as { taken: number }).taken !== 1)
        throw new OperatorError('Another process is still migrating the database.');
      return work(runner);
    });
  }

  snapshot<T>(work: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    return this.withSpareConnection(async (link, connection) => {
      await link.execute('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
      await link.execute('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
      return work({
        query: (sql, values) => link.query(sql, values, false),
        stream: (sql) => streamRows<Value[]>(connection, { sql, rowsAsArray: true }),
      });
    });
  }

  startServing(): Promise<void> {
    return this.watchdog.startServing();
  }

  /** A server that starts meanwhile waits for the schema lock. */
  withoutServers(work: (link: Link) => Promise<void>): Promise<boolean> {
    return this.withSchemaLock(async (runner) => {
      for (const wait of [0, SERVING_LOCK_GAP]) {
        await sleep(wait);
        const [lock] = (await runner.query(`SELECT IS_FREE_LOCK(${SERVING_LOCK}) AS isFree`)) as {
          isFree: number;
        }[];
        if (lock?.isFree !== 1) return false;
      }
      await this.transaction(work);
      return true;
    });
  }

  /** Its files are the MySQL server's own. */
  checkpoint(): Promise<boolean> {
    return Promise.resolve(true);
  }

  faultOf(error: unknown): Fault {
    const code = codeOf(error);
    if (code === 'ER_DUP_ENTRY') return 'duplicate';
    if (code === 'ER_LOCK_DEADLOCK') return 'conflict';
    if (/^ER_(DISK_FULL|RECORD_FILE_FULL)/.test(code)) return 'no_space';
    const isFatal = error instanceof Error && 'fatal' in error && error.fatal === true;
    return isFatal || UNAVAILABLE.test(code) ? 'unavailable' : 'other';
  }

  async close(): Promise<void> {
    this.watchdog.stop();
    await this.dataSource.destroy();
  }

  private async withConnection<T>(work: ConnectionWork<T>): Promise<T> {
    const runner = this.dataSource.createQueryRunner();
    try {
      const connection = (await runner.connect()) as PoolConnection;
      return await work(new MysqlLink(connection, runner.manager), connection, runner);
    } finally {
      await runner.release();
    }
  }

  /** Closes the connection afterwards, and with it any lock or session setting. */
  private withSpareConnection<T>(work: ConnectionWork<T>): Promise<T> {
    return this.withConnection((link, connection, runner) =>
      work(link, connection, runner).finally(() => {
        connection.destroy();
      }),
    );
  }
}

type ConnectionWork<T> = (link: MysqlLink, connection: PoolConnection, runner: QueryRunner) => Promise<T>;

/** mysql2 tells only the connection when it is lost, which would leave the reader waiting for ever. */
async function* streamRows<Row>(connection: Connection, query: mysql.QueryOptions): AsyncIterable<Row> {
  const rows = connection.query(query).stream();
  const fail = (error: Error): void => void rows.destroy(error);
  connection.once('error', fail);
  try {
    yield* rows as AsyncIterable<Row>;
  } finally {
    connection.off('error', fail);
  }
}

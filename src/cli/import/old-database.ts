import { type Connection, createConnection } from 'mysql2/promise';
import { connectionOptions, type MysqlAddress } from '../../platform/database/mysql-options.js';
import { OperatorError } from '../../platform/errors/operator-error.js';

const BATCH = 2000;

/** The columns that an import reads or drops on purpose. */
const KNOWN_COLUMNS: Record<string, string[]> = {
  user: [
    'id',
    'userName',
    'passWord',
    'phone',
    'email',
    'verifyCode',
    'pushToken',
    'token',
    'registerType',
    'userMoney',
    'create_time',
  ],
  machine: ['id', 'macAddress', 'machineName', 'machineType', 'machineMoney', 'adminPass', 'userPass'],
  user_machine: ['id', 'userId', 'machineId', 'permission', 'startTime', 'endTime', 'money'],
  shen_qing: [
    'id',
    'userId',
    'machineId',
    'statusCode',
    'needPermission',
    'reason',
    'time',
    'startTime',
    'endTime',
    'money',
  ],
  machine_usage: ['id', 'userId', 'machineId', 'action', 'actiomTime'],
};

export const OLD_TABLES = Object.keys(KNOWN_COLUMNS);

const unreadable = (error: unknown): never => {
  throw new OperatorError(
    `Cannot read the database in --from: ${error instanceof Error ? error.message : String(error)}`,
  );
};

/** The old server's database, as of one moment, in a transaction that cannot write. */
export class OldDatabase {
  /** By lower-case name. A dump may spell `user` as `User`, and on Linux that is another table. */
  private readonly tableNames = new Map<string, string>();

  private constructor(private readonly connection: Connection) {}

  static async open(address: MysqlAddress): Promise<OldDatabase> {
    const connection = await createConnection({
      ...connectionOptions(address),
      dateStrings: true,
      charset: 'UTF8MB4_GENERAL_CI',
    }).catch(unreadable);
    // The next query reports a lost connection.
    connection.on('error', () => undefined);
    const source = new OldDatabase(connection);
    await source.query("SET time_zone = '+00:00'");
    await source.query('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await source.query('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
    return source;
  }

  /** An old table's name must stand in backticks. */
  async query<Row>(sql: string): Promise<Row[]> {
    const spelled = sql.replace(/(?<=`)\w+(?=`)/g, (name) => this.tableNames.get(name) ?? name);
    return (await this.connection.query(spelled).catch(unreadable))[0] as Row[];
  }

  /** The rows of `select`, whose table is aliased `t`, in id order. */
  async *batches<Row extends { id: number }>(select: string): AsyncGenerator<Row[]> {
    for (let after = Number.MIN_SAFE_INTEGER; ;) {
      const rows = await this.query<Row>(`${select} WHERE t.id > ${after} ORDER BY t.id LIMIT ${BATCH}`);
      const last = rows.at(-1);
      if (!last) return;
      yield rows;
      after = last.id;
    }
  }

  async nextId(table: string): Promise<number> {
    return (
      ((await this.query<{ id: number | null }>(`SELECT MAX(id) AS id FROM \`${table}\``))[0]?.id ?? 0) + 1
    );
  }

  /** Refuses a database that lacks something, and returns the tables and columns that are not imported. */
  async survey(): Promise<string[]> {
    const found = await this.query<{ tableName: string; columnName: string }>(
      `SELECT table_name AS tableName, column_name AS columnName FROM information_schema.columns
       WHERE table_schema = DATABASE() ORDER BY table_name, ordinal_position`,
    );
    for (const table of OLD_TABLES) {
      const spellings = found
        .map(({ tableName }) => tableName)
        .filter((name) => name.toLowerCase() === table);
      this.tableNames.set(table, spellings.includes(table) ? table : (spellings[0] ?? table));
    }
    const isImported = (table: string): boolean => this.tableNames.get(table.toLowerCase()) === table;
    const present = new Set(
      found
        .filter(({ tableName }) => isImported(tableName))
        .map(({ tableName, columnName }) => `${tableName}.${columnName}`.toLowerCase()),
    );
    const known = Object.entries(KNOWN_COLUMNS).flatMap(([table, columns]) =>
      columns.map((column) => `${table}.${column}`),
    );
    const missing = known.find((name) => !present.has(name.toLowerCase()));
    if (missing)
      throw new OperatorError(`The database in --from is not the old server's: it has no ${missing}.`);
    const ignored = found
      .filter(
        ({ tableName, columnName }) =>
          !isImported(tableName) ||
          !known.some((name) => name.toLowerCase() === `${tableName}.${columnName}`.toLowerCase()),
      )
      .map(({ tableName, columnName }) =>
        isImported(tableName) ? `column ${tableName}.${columnName}` : `table ${tableName}`,
      );
    return [...new Set(ignored)];
  }

  close(): void {
    this.connection.destroy();
  }
}

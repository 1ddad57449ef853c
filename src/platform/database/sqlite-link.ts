import type Sqlite from 'better-sqlite3';
import { DataSource } from 'typeorm';
import type { Link, Value, Written } from './engine.js';
import { ORM_OPTIONS } from './orm-options.js';
import { loadSqliteDriver } from './sqlite-driver.js';

const MAX_PREPARED = 500;
const BRIEF_MS = 8;
/** More than the longest page. */
const ROWS_BETWEEN_LOOKS = 1100;
/** In characters. A longer statement lists hundreds of ids. */
const BRIEF_LENGTH = 3000;

/** The driver makes objects three times as slowly as this does. */
export function rowMaker(names: string[]): (cells: Value[]) => unknown {
  const blank = Object.fromEntries<Value | undefined>(names.map((name) => [name, null]));
  return (cells) => {
    const row = { ...blank };
    names.forEach((name, index) => (row[name] = cells[index]));
    return row;
  };
}

/** One connection. */
export class SqliteLink implements Link {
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
    const statement = this.statement(sql, reusable).raw();
    return this.objectsOf(statement, statement.all(...values) as Value[][]);
  }

  /** Gives up, and returns undefined, if it is so large that other requests would feel it. */
  queryBriefly(sql: string, values: Value[], reusable: boolean): unknown[] | undefined {
    if (sql.length > BRIEF_LENGTH) return undefined;
    const statement = this.statement(sql, reusable).raw();
    const end = performance.now() + BRIEF_MS;
    const rows: Value[][] = [];
    for (const cells of statement.iterate(...values))
      if (rows.push(cells as Value[]) % ROWS_BETWEEN_LOOKS === 0 && performance.now() > end) return undefined;
    return this.objectsOf(statement, rows);
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- a failure must reject, not throw
  async execute(sql: string, values: Value[], reusable: boolean): Promise<Written> {
    const { changes, lastInsertRowid } = this.statement(sql, reusable).run(...values);
    return { affected: changes, insertId: Number(lastInsertRowid) };
  }

  private objectsOf(statement: Sqlite.Statement<Value[]>, rows: Value[][]): unknown[] {
    return rows[0] ? rows.map(rowMaker(this.namesOf(statement, rows[0].length))) : [];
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

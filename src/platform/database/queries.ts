import type { EntityManager, EntityTarget, ObjectLiteral } from 'typeorm';
import { queryCount } from '../telemetry/metrics.js';
import { pause } from '../values/slices.js';
import type { Dialect, Link, Value, Written } from './engine.js';

/** A list fills one `?`, as in `id IN (?)`. */
export type Parameter = Value | readonly number[] | readonly string[];

/** A row as plain SQL returns it. Both engines give a boolean column as 0 or 1. */
export type Plain<Entity> = {
  [Column in keyof Entity]: PlainValue<Entity[Column]>;
};

type PlainValue<Stored> = Stored extends boolean ? 0 | 1 : Stored;

const MAX_VALUES_IN_STATEMENT = 10_000;
const MANY_ROWS = 500;
const SHORT_LIST = 2;

const isList = (parameter: Parameter): parameter is Exclude<Parameter, Value> => Array.isArray(parameter);
/** Expands lists. A statement with a long one is not prepared, since each length is another statement. */
export function bind(sql: string, parameters: Parameter[]): Parameters<Link['query']> {
  queryCount.inc();
  if (parameters.every((parameter) => !isList(parameter) || parameter.length === 1))
    return [sql, parameters.flat(), true];
  const isShort = parameters.every((parameter) => !isList(parameter) || parameter.length <= SHORT_LIST);
  const values: Value[] = [];
  let next = 0;
  const placeholder = (value: Value): string => {
    // Ids are written out, because a manager may have more machines than an engine takes values.
    if (!isShort && Number.isSafeInteger(value)) return String(value);
    values.push(value);
    return '?';
  };
  const expanded = sql.replace(
    /\?/g,
    () => [parameters[next++] ?? null].flat().map(placeholder).join(',') || 'NULL',
  );
  return [expanded, values, isShort];
}

const valueOf = (value: unknown): Value =>
  typeof value === 'boolean' ? Number(value) : ((value ?? null) as Value);

function insertSql(table: string, columns: string[], rowCount: number): string {
  const tuples = Array<string>(rowCount).fill(`(${columns.map(() => '?').join(',')})`);
  return `INSERT INTO \`${table}\` (\`${columns.join('`,`')}\`) VALUES ${tuples.join(',')}`;
}

/** Reads. Use `orm` for ordinary lookups, and `rows` where speed or a join calls for plain SQL. */
export class Reader {
  constructor(
    protected readonly link: Link,
    readonly dialect: Dialect,
  ) {}

  get orm(): Pick<EntityManager, 'countBy' | 'existsBy' | 'find' | 'findBy' | 'findOne' | 'findOneBy'> {
    return this.link.orm;
  }

  rows<Row>(sql: string, ...parameters: Parameter[]): Promise<Plain<Row>[]> {
    return this.link.query(...bind(sql, parameters)) as Promise<Plain<Row>[]>;
  }

  async row<Row>(sql: string, ...parameters: Parameter[]): Promise<Plain<Row> | undefined> {
    return (await this.rows<Row>(sql, ...parameters))[0];
  }
}

/** Exists only inside `Database.write`. */
export class Transaction extends Reader {
  readonly afterCommit: (() => void)[] = [];
  private savepoints = 0;

  override get orm(): Reader['orm'] & Pick<EntityManager, 'delete' | 'update'> {
    return this.link.orm;
  }

  run(sql: string, ...parameters: Parameter[]): Promise<Written> {
    return this.link.execute(...bind(sql, parameters));
  }

  /** Returns the new row's id, if its table generates one. */
  async insert<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    values: Partial<Entity>,
  ): Promise<number> {
    const { tableName, columns } = this.link.orm.dataSource.getMetadata(entity);
    const given = columns
      .map(({ propertyName }) => propertyName)
      .filter((column) => values[column] !== undefined);
    const sql = insertSql(tableName, given, 1);
    return (await this.run(sql, ...given.map((column) => valueOf(values[column])))).insertId;
  }

  /** Rows that all have the same columns. It is much faster than `insert` for each. */
  insertAll<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    rows: Partial<Entity>[],
  ): Promise<void> {
    const columns = Object.keys(rows[0] ?? {});
    return this.insertRows(
      this.link.orm.dataSource.getMetadata(entity).tableName,
      columns,
      rows.map((row) => columns.map((column) => valueOf(row[column]))),
    );
  }

  /** For many rows, with names that the caller vouches for. */
  async insertRows(table: string, columns: string[], rows: Value[][]): Promise<void> {
    const perStatement = Math.floor(MAX_VALUES_IN_STATEMENT / columns.length);
    for (let start = 0; start < rows.length; start += perStatement) {
      const part = rows.slice(start, start + perStatement);
      const sql = insertSql(table, columns, part.length);
      queryCount.inc();
      // Each length is another statement, and only a single row and whole batches come again.
      await this.link.execute(
        sql,
        part.flat(),
        part.length === 1 || part.length % 100 === 0 || part.length >= MANY_ROWS,
      );
      if (start + perStatement < rows.length) await pause();
    }
  }

  /** Marks this point, and returns a function that undoes everything after it. */
  async savepoint(): Promise<() => Promise<void>> {
    const name = `mark${++this.savepoints}`;
    await this.link.execute(`SAVEPOINT ${name}`, [], false);
    return async () => {
      await this.link.execute(`ROLLBACK TO SAVEPOINT ${name}`, [], false);
    };
  }
}

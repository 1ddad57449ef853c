// Released migrations are built from these helpers, so what each one does must never change.
// MySQL commits every DDL statement by itself. Each helper therefore skips what already exists, and
// an interrupted migration can simply run again.
import {
  type MigrationInterface,
  type QueryRunner,
  Table,
  type TableColumnOptions,
  TableIndex,
} from 'typeorm';

type Column = Omit<TableColumnOptions, 'name'>;
type Indexes = Record<string, string[]>;

interface TableShape {
  columns: Record<string, Column>;
  indexes?: Indexes;
  unique?: Indexes;
  /** Column to the table whose `id` it holds. */
  references?: Record<string, string>;
}

// The default collations would take `ü` for `u`.
const COLLATION = 'utf8mb4_bin';

export const int: Column = { type: 'integer' };
export const bigint: Column = { type: 'bigint' };
export const boolean: Column = { type: 'boolean' };
export const text: Column = { type: 'text' };
export const id: Column = { ...int, isPrimary: true, isGenerated: true, generationStrategy: 'increment' };
export const varchar = (length: number): Column => ({ type: 'varchar', length: String(length) });
export const nullable = (column: Column): Column => ({ ...column, isNullable: true });
export const primary = (column: Column): Column => ({ ...column, isPrimary: true });
export const withDefault = (column: Column, value: number): Column => ({ ...column, default: value });

export abstract class ForwardMigration implements MigrationInterface {
  abstract up(runner: QueryRunner): Promise<void>;

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only run forward. Restore a backup instead.'));
  }
}

function forEngine(runner: QueryRunner, name: string, column: Column): TableColumnOptions {
  if (runner.dataSource.options.type === 'better-sqlite3') return { name, ...column };
  const type = { integer: 'int', boolean: 'tinyint' }[column.type] ?? column.type;
  const isText = type === 'text' || type === 'varchar';
  return { name, ...column, type, ...(isText && { charset: 'utf8mb4', collation: COLLATION }) };
}

export async function createTable(runner: QueryRunner, name: string, shape: TableShape): Promise<void> {
  const indices = (indexes: Indexes = {}, isUnique = false): TableIndex[] =>
    Object.entries(indexes).map(
      ([index, columnNames]) => new TableIndex({ name: `${name}_${index}`, columnNames, isUnique }),
    );
  const table = new Table({
    name,
    columns: Object.entries(shape.columns).map(([column, options]) => forEngine(runner, column, options)),
    indices: [...indices(shape.indexes), ...indices(shape.unique, true)],
    foreignKeys: Object.entries(shape.references ?? {}).map(([column, referencedTableName]) => ({
      columnNames: [column],
      referencedTableName,
      referencedColumnNames: ['id'],
      onDelete: 'NO ACTION',
      onUpdate: 'NO ACTION',
    })),
  });
  await runner.createTable(table, true);
}

/** Plain SQL, because on SQLite TypeORM would copy the whole table for each column. */
export async function addColumns(
  runner: QueryRunner,
  table: string,
  columns: Record<string, Column>,
): Promise<void> {
  for (const [name, options] of Object.entries(columns)) {
    if (await runner.hasColumn(table, name)) continue;
    const column = forEngine(runner, name, options);
    const definition = [
      column.length ? `${column.type}(${column.length})` : column.type,
      column.collation ? `CHARACTER SET utf8mb4 COLLATE ${column.collation}` : '',
      column.isNullable ? '' : `NOT NULL DEFAULT ${String(column.default)}`,
    ];
    await runner.query(
      `ALTER TABLE ${table} ADD COLUMN ${runner.dataSource.driver.escape(name)} ${definition.join(' ')}`,
    );
  }
}

export async function addIndex(
  runner: QueryRunner,
  table: string,
  index: string,
  columnNames: string[],
  { isUnique = false } = {},
): Promise<void> {
  const name = `${table}_${index}`;
  const existing = await runner.getTable(table);
  if (!existing) throw new Error(`No table ${table}`);
  if (existing.indices.some((other) => other.name === name)) return;
  await runner.createIndex(existing, new TableIndex({ name, columnNames, isUnique }));
}

import type { Table } from 'typeorm';
import type { Database } from './database.js';
import type { Reader } from './queries.js';

/** TypeORM's record of what has been applied. */
export const MIGRATIONS_TABLE = 'migrations';
export const METADATA_TABLE = 'server_facts';

/** Asks the database itself, so that no table has to be remembered. */
export const tableNames = async (db: Reader): Promise<string[]> =>
  (await db.rows<{ name: string }>(db.dialect.listTables)).map(({ name }) => name).sort();

/** In an order in which their rows can be inserted. */
export async function tablesParentsFirst(database: Database): Promise<Table[]> {
  const runner = database.engine.dataSource.createQueryRunner();
  const tables = await runner.getTables(await tableNames(database)).finally(() => runner.release());
  const ordered = new Set<Table>();
  const visit = (table: Table): void => {
    const parents = tables.filter(
      (other) => other !== table && table.foreignKeys.some((key) => key.referencedTableName === other.name),
    );
    parents.forEach(visit);
    ordered.add(table);
  };
  tables.forEach(visit);
  return [...ordered];
}

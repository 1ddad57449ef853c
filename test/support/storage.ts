import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { loadSqliteDriver } from '../../src/platform/database/sqlite-driver';
import { scratch } from './cleanup';

export const ENGINE = globalThis.TEST_ENGINE ?? 'sqlite';
const SqliteDriver = loadSqliteDriver();

export const SECRET_KEY = '5ec2'.repeat(16);

export async function onMysql(uri, sql, values = []) {
  const connection = await createConnection({ uri, multipleStatements: true, charset: 'utf8mb4' });
  try {
    return (await connection.query(sql, values))[0];
  } finally {
    connection.destroy();
  }
}

export async function newMysqlDatabase(serverUrl = process.env.TEST_MYSQL_URL) {
  const name = `test_${randomBytes(6).toString('hex')}`;
  await onMysql(serverUrl, `CREATE DATABASE ${name}`);
  return `${serverUrl}/${name}`;
}

/** The settings for a new, empty database. */
export async function newStorage(engine = ENGINE) {
  const base = { DATA_DIR: scratch(), SECRET_KEY };
  return engine === 'sqlite'
    ? base
    : { ...base, DATABASE_URL: await newMysqlDatabase(), REDIS_URL: process.env.TEST_REDIS_URL };
}

/** Reaches past the server, to look at rows or to make them older. */
export async function sql(storage, statement, ...values) {
  if (storage.DATABASE_URL) return onMysql(storage.DATABASE_URL, statement, values);
  const database = new SqliteDriver(join(storage.DATA_DIR, 'latchkey.sqlite'), { timeout: 30_000 });
  try {
    const prepared = database.prepare(statement);
    return prepared.reader ? prepared.all(...values) : prepared.run(...values);
  } finally {
    database.close();
  }
}

/** Every row of every table, but for the record of migrations. */
export async function dump(storage) {
  const list = storage.DATABASE_URL
    ? 'SHOW TABLES'
    : "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'";
  const names = (await sql(storage, list))
    .map((row) => Object.values(row)[0])
    .filter((name) => name !== 'migrations');
  const tables = {};
  for (const name of names.sort()) {
    tables[name] = (await sql(storage, `SELECT * FROM ${name}`))
      .map((row) => JSON.stringify(row, Object.keys(row).sort()))
      .sort();
  }
  return tables;
}

/** SQL for the numbers 0 to 999,999 as `n`, on both engines. */
export const MILLION = (() => {
  const digit = `(${[...Array(10).keys()].map((d) => `SELECT ${d} AS d`).join(' UNION ALL ')})`;
  const places = [0, 1, 2, 3, 4, 5];
  return `(SELECT ${places.map((p) => `p${p}.d * ${10 ** p}`).join(' + ')} AS n FROM ${places.map((p) => `${digit} p${p}`).join(', ')}) numbers`;
})();

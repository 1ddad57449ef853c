// The thread that `SqliteScanner` starts.
import { parentPort, workerData } from 'node:worker_threads';
import { codeOf, type Value } from './engine.js';
import { loadSqliteDriver } from './sqlite-driver.js';

const ROWS_IN_PIECE = 500;

export type ScanRequest = [sql: string, values: Value[]];

/** The rows come as pieces of JSON, so that the other thread can read a little at a time. */
export type ScanResult = { names: string[]; pieces: string[] } | { message: string; code: string };

const Driver = loadSqliteDriver();

/** It keeps no connection, since only the last one to close moves the write-ahead log into the file. */
function scan([sql, values]: ScanRequest): ScanResult {
  const connection = new Driver(workerData as string, { fileMustExist: true });
  try {
    connection.pragma('synchronous = FULL');
    const statement = connection.prepare<Value[]>(sql).raw();
    const [pieces, rows]: [string[], unknown[]] = [[], []];
    for (const cells of statement.iterate(...values))
      if (rows.push(cells) === ROWS_IN_PIECE) pieces.push(JSON.stringify(rows.splice(0)));
    return { names: statement.columns().map(({ name }) => name), pieces: [...pieces, JSON.stringify(rows)] };
  } finally {
    connection.close();
  }
}

parentPort?.on('message', (request: ScanRequest) => {
  try {
    parentPort?.postMessage(scan(request));
  } catch (error) {
    parentPort?.postMessage({ message: String(error), code: codeOf(error) } satisfies ScanResult);
  }
});

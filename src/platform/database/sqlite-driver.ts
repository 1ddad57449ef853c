import { createRequire } from 'node:module';
import type BetterSqlite3 from 'better-sqlite3';

// No one version runs everywhere: 13 crashes on Node 20, and 12 aborts from Node 24.19 on.
// Both are optional packages, so that the one which is not needed may fail to install.
const [NAME, NEEDS] =
  Number.parseInt(process.versions.node) >= 22
    ? ['better-sqlite3-13', 'optional packages']
    : ['better-sqlite3', 'optional packages, Python, make and a C++ compiler, or on Node 22 or later'];

export function loadSqliteDriver(): typeof BetterSqlite3 {
  try {
    const Driver = createRequire(import.meta.url)(NAME) as typeof BetterSqlite3;
    // Its binary is loaded only by the first connection.
    new Driver(':memory:').close();
    return Driver;
  } catch (error) {
    const [reason] = String(error).split('\n');
    throw new Error(
      `SQLite needs the package ${NAME}, which did not load (${reason ?? ''}). Install Latchkey again with ${NEEDS}. Or set DATABASE_URL.`,
      { cause: error },
    );
  }
}

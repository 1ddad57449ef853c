import { createRequire } from 'node:module';
import type BetterSqlite3 from 'better-sqlite3';

// No one version runs everywhere: 13 crashes on Node 20, and 12 aborts from Node 24.19 on.
const name = Number.parseInt(process.versions.node) >= 22 ? 'better-sqlite3-13' : 'better-sqlite3';

export const SqliteDriver = createRequire(import.meta.url)(name) as typeof BetterSqlite3;

import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Table } from 'typeorm';
import type { Snapshot } from '../../platform/database/engine.js';
import {
  assertLoadFinished,
  assertSameKey,
  KEY_FINGERPRINT,
  readMetadata,
} from '../../platform/database/metadata.js';
import type { Store } from '../../platform/database/open.js';
import { METADATA_TABLE, MIGRATIONS_TABLE, tablesParentsFirst } from '../../platform/database/tables.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import type { Progress } from '../../platform/telemetry/progress.js';
import { encodeBackup, type Line } from './backup-file.js';
import { writeTo } from './destination.js';

async function* linesOf(snapshot: Snapshot, tables: Table[], progress: Progress): AsyncGenerator<Line> {
  for (const { name: table, columns: described } of tables) {
    const columns = described.map(({ name }) => name);
    yield { table, columns };
    for await (const row of snapshot.stream(`SELECT \`${columns.join('`, `')}\` FROM \`${table}\``)) {
      progress.add(table, 1);
      yield row;
    }
  }
}

/** Writes one consistent snapshot, at whatever schema the database has. */
export async function backUp({ database, secrets }: Store, file: string, progress: Progress): Promise<void> {
  const tables = (await tablesParentsFirst(database)).filter(({ name }) => name !== MIGRATIONS_TABLE);
  if (!tables.some(({ name }) => name === METADATA_TABLE))
    throw new OperatorError('This database holds no Latchkey data.');
  await assertLoadFinished(database);
  assertSameKey(await readMetadata(database, KEY_FINGERPRINT), secrets, 'this database');

  await writeTo(file, (output) =>
    database.engine.snapshot(async (snapshot) => {
      const applied = (await snapshot.query(
        `SELECT name FROM ${MIGRATIONS_TABLE} ORDER BY id`,
        [],
        false,
      )) as { name: string }[];
      const header = { createdAt: new Date().toISOString(), migrations: applied.map(({ name }) => name) };
      const text = encodeBackup(header, linesOf(snapshot, tables, progress), secrets);
      await pipeline(text, createGzip(), output);
    }),
  );
}

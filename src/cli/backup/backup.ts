import { createWriteStream, existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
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
import { MIGRATIONS_TABLE, tablesParentsFirst } from '../../platform/database/tables.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import type { Progress } from '../../platform/telemetry/progress.js';
import { encodeBackup, type Line } from './backup-file.js';

const GZIP_MAGIC = 0x1f8b;

/** An earlier backup may be replaced, but a slip of the keyboard must not cost the database or its key. */
async function assertReplaceable(file: string): Promise<void> {
  if (!existsSync(file)) return;
  const handle = await open(file);
  const { bytesRead, buffer } = await handle.read(Buffer.alloc(2)).finally(() => handle.close());
  if (bytesRead > 0 && buffer.readUInt16BE() !== GZIP_MAGIC)
    throw new OperatorError(`${file} exists and is not a backup.`);
}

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

/** Writes one consistent snapshot, at whatever schema the database has. The file appears whole or not at all. */
export async function backUp({ database, secrets }: Store, file: string, progress: Progress): Promise<void> {
  await assertReplaceable(file);
  const tables = (await tablesParentsFirst(database)).filter(({ name }) => name !== MIGRATIONS_TABLE);
  if (!tables.some(({ name }) => name === 'server_facts'))
    throw new OperatorError('This database holds no Latchkey data.');
  await assertLoadFinished(database);
  assertSameKey(await readMetadata(database, KEY_FINGERPRINT), secrets, 'this database');

  const draft = `${file}.${process.pid}.partial`;
  try {
    await database.engine.snapshot(async (snapshot) => {
      const applied = (await snapshot.query(
        `SELECT name FROM ${MIGRATIONS_TABLE} ORDER BY id`,
        [],
        false,
      )) as { name: string }[];
      const header = { createdAt: new Date().toISOString(), migrations: applied.map(({ name }) => name) };
      const text = encodeBackup(header, linesOf(snapshot, tables, progress), secrets);
      await pipeline(text, createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
    });
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

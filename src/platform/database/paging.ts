import type { Database } from './database.js';
import type { Parameter, Plain, Reader } from './queries.js';

export interface PageRequest {
  Limit: number;
  Cursor?: number;
}

export interface Page<Row> {
  /** In ascending id order. */
  rows: Row[];
  NextCursor: string | null;
}

/** Rows that an index finds. */
export interface Source {
  index: string;
  /** The index does not end in `id`, so a page costs as much as `where` matches. */
  isUnordered?: boolean;
  /** A list is written `column IN (?)`, and several in the order of the index. */
  where: string;
  parameters: Parameter[];
}

/** The most ids that one statement reads, in pages. */
const SAMPLE_IN_PAGES = 8;
const WINDOW_GROWTH = 16;
const PAST_EVERY_ID = 2 ** 31;

const hasList = ({ parameters }: Source, isOfLength: (length: number) => boolean): boolean =>
  parameters.some((value) => Array.isArray(value) && isOfLength(value.length));

const inRange = (db: Database, table: string, { index, where }: Source): string =>
  `FROM ${table} ${db.dialect.useIndex(index)} WHERE ${where} AND id >= ? AND id < ?`;

/**
 * No index gives the rows of several keys in id order, and sorting them all would cost more as they
 * grow. So this looks at a window of the latest ids, and further back only if they are too few.
 */
async function newestIds(
  db: Database,
  table: string,
  source: Source,
  count: number,
  cursor: number,
): Promise<number[]> {
  const sampleSize = Math.max(count, 100) * SAMPLE_IN_PAGES;
  const indexOrder = [...source.where.matchAll(/(\w+) IN \(\?\)/g)]
    .map(([, column = '']) => `${column} DESC`)
    .join(', ');
  const sql = `SELECT id ${inRange(db, table, source)} ORDER BY ${indexOrder}, id DESC LIMIT ${sampleSize}`;
  const newestWithin = async (from: number, before: number): Promise<number[]> => {
    const ids = (await db.rows<{ id: number }>(sql, ...source.parameters, from, before))
      .map(({ id }) => id)
      .sort((a, b) => b - a);
    // The window holds more than was read, but nothing older than this sample's own page can matter.
    return ids.length === sampleSize ? newestWithin(ids[count] ?? from, before) : ids;
  };
  const newest = await db.row<{ id: number | null }>(`SELECT MAX(id) AS id FROM ${table}`);
  const ids: number[] = [];
  let before = Math.min(cursor, (newest?.id ?? 0) + 1);
  for (let size = sampleSize; before > 0 && ids.length < count; size *= WINDOW_GROWTH) {
    ids.push(...(await newestWithin(before - size, before)));
    before -= size;
  }
  return ids.slice(0, count);
}

async function sortedIds(
  db: Database,
  table: string,
  source: Source,
  count: number,
  cursor: number,
): Promise<number[]> {
  const sql = `SELECT id ${inRange(db, table, source)} ORDER BY id DESC LIMIT ${count}`;
  return (await db.scan<{ id: number }>(sql, ...source.parameters, 0, cursor)).map(({ id }) => id);
}

/** The same kind of page, of items that are loaded already. Without `Limit` it holds them all. */
export function pageOf<Item>(
  items: Item[],
  idOf: (item: Item) => number,
  { Limit = Infinity, Cursor = PAST_EVERY_ID }: Partial<PageRequest>,
): Page<Item> {
  const older = items.filter((item) => idOf(item) < Cursor).sort((a, b) => idOf(a) - idOf(b));
  const rows = older.slice(-Limit);
  return { rows, NextCursor: rows[0] !== undefined && older.length > Limit ? String(idOf(rows[0])) : null };
}

/** The newest rows of all `sources` before the cursor. */
export async function newestPage<Row extends { id: number }>(
  db: Database,
  table: string,
  columns: string,
  sources: Source[],
  { Limit, Cursor = PAST_EVERY_ID }: PageRequest,
): Promise<Page<Plain<Row>>> {
  // One more than a page tells whether there is another.
  const count = Limit + 1;
  const found: Plain<Row>[] = [];
  for (const source of sources) {
    if (hasList(source, (length) => length === 0)) continue;
    if (source.isUnordered || hasList(source, (length) => length > 1)) {
      const ids = await (source.isUnordered ? sortedIds : newestIds)(db, table, source, count, Cursor);
      found.push(...(await db.rows<Row>(`SELECT ${columns} FROM ${table} WHERE id IN (?)`, ids)));
    } else {
      const sql = `SELECT ${columns} ${inRange(db, table, source)} ORDER BY id DESC LIMIT ${count}`;
      found.push(...(await db.rows<Row>(sql, ...source.parameters, 0, Cursor)));
    }
  }
  return pageOf(found, ({ id }) => id, { Limit });
}

/** The oldest rows of `source` after `afterId` and the cursor, for a reader who is catching up. */
export async function pageAfter<Row extends { id: number }>(
  db: Database,
  table: string,
  columns: string,
  source: Source,
  afterId: number,
  { Limit, Cursor = 0 }: PageRequest,
): Promise<Page<Plain<Row>>> {
  const found = await db.rows<Row>(
    `SELECT ${columns} ${inRange(db, table, source)} ORDER BY id LIMIT ${Limit + 1}`,
    ...source.parameters,
    Math.max(afterId, Cursor) + 1,
    PAST_EVERY_ID,
  );
  const rows = found.slice(0, Limit);
  return { rows, NextCursor: found.length > Limit ? String(rows.at(-1)?.id) : null };
}

const BATCH = 1000;

/** Oldest first, a batch at a time. `select` has a WHERE, and its table is `t`. */
export async function* everyRow<Row extends { id: number }>(
  db: Reader,
  select: string,
): AsyncGenerator<Plain<Row>> {
  for (let after = Number.MIN_SAFE_INTEGER; ;) {
    const rows = await db.rows<Row>(`${select} AND t.id > ? ORDER BY t.id LIMIT ${BATCH}`, after);
    yield* rows;
    const last = rows[BATCH - 1];
    if (!last) return;
    after = last.id;
  }
}

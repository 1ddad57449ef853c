import type { Parameter, Session } from './session.js';

export interface PageRequest {
  Limit: number;
  Cursor?: number;
}

export interface Page<Row> {
  /** In ascending id order. */
  rows: Row[];
  NextCursor: string | null;
}

/** Rows that an index ending in `id` finds. */
export interface Source {
  index: string;
  where: string;
  parameters: Parameter[];
}

const FIRST_WINDOW_IN_PAGES = 8;
const WINDOW_GROWTH = 16;
const PAST_EVERY_ID = 2 ** 31;

const matchesNothing = ({ parameters }: Source): boolean =>
  parameters.some((value) => Array.isArray(value) && value.length === 0);
const spansSeveralKeys = ({ parameters }: Source): boolean =>
  parameters.some((value) => Array.isArray(value) && value.length > 1);

/** The newest rows of all `sources` before the cursor. Its cost does not grow with older rows. */
export async function newestPage<Row extends { id: number }>(
  db: Session,
  table: string,
  columns: string,
  sources: Source[],
  { Limit, Cursor = PAST_EVERY_ID }: PageRequest,
): Promise<Page<Row>> {
  const select = (source: Source, what: string, from: number, before: number): Promise<Row[]> =>
    db.rows<Row>(
      `SELECT ${what} FROM ${table} ${db.dialect.useIndex(source.index)}
       WHERE ${source.where} AND id >= ? AND id < ? ORDER BY id DESC LIMIT ${Limit + 1}`,
      ...source.parameters,
      from,
      before,
    );

  // Rows under several keys have to be sorted. So look only at the latest ids, and further back only if they are too few.
  async function selectInWindows(source: Source): Promise<Row[]> {
    const newest = await db.row<{ id: number | null }>(`SELECT MAX(id) AS id FROM ${table}`);
    const ids: number[] = [];
    let before = Math.min(Cursor, (newest?.id ?? 0) + 1);
    for (
      let size = Math.max(Limit, 100) * FIRST_WINDOW_IN_PAGES;
      before > 0 && ids.length <= Limit;
      size *= WINDOW_GROWTH
    ) {
      ids.push(...(await select(source, 'id', before - size, before)).map((row) => row.id));
      before -= size;
    }
    return ids.length === 0
      ? []
      : db.rows<Row>(`SELECT ${columns} FROM ${table} WHERE id IN (?)`, ids.slice(0, Limit + 1));
  }

  const found: Row[] = [];
  for (const source of sources.filter((each) => !matchesNothing(each))) {
    found.push(
      ...(await (spansSeveralKeys(source) ? selectInWindows(source) : select(source, columns, 0, Cursor))),
    );
  }
  const rows = found.sort((a, b) => a.id - b.id).slice(-Limit);
  return { rows, NextCursor: found.length > Limit ? String(rows[0]?.id) : null };
}

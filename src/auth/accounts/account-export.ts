// All that is stored about one user, as one JSON text that is written a few rows at a time.
import type { Database } from '../../platform/database/database.js';
import { NO_END } from '../../platform/database/entities/hold.js';
import { chunksOf } from '../../platform/values/collections.js';
import { isoTime } from '../../platform/values/format-time.js';
import { PERSONAL_DATA, type PersonalData } from './personal-data.js';

const ROWS_AT_ONCE = 500;
const JSON_COLUMNS = ['payload', 'schedule', 'stateBefore', 'stateAfter', 'cells'];

type Row = Record<string, string | number | null>;

function readable(column: string, value: Row[string]): unknown {
  if (typeof value === 'number' && column.endsWith('At')) return value === NO_END ? null : isoTime(value);
  return typeof value === 'string' && JSON_COLUMNS.includes(column) ? JSON.parse(value) : value;
}

const asJson = (row: Row): string =>
  JSON.stringify(
    Object.fromEntries(Object.entries(row).map(([column, value]) => [column, readable(column, value)])),
  );

/** A table without an id has a row or two for each machine, and is read at once. */
async function* batchesOf(
  database: Database,
  { table, column, shown }: PersonalData,
  userId: number,
): AsyncGenerator<Row[]> {
  const columns = shown.map((name) => `t.${name}`);
  if (shown.includes('machineId'))
    columns.push('(SELECT m.mac FROM machines m WHERE m.id = t.machineId) AS mac');
  const select = `SELECT ${columns.join(', ')} FROM ${table} t WHERE`;
  if (!shown.includes('id')) {
    yield* chunksOf(await database.scan<Row>(`${select} t.${column} = ?`, userId), ROWS_AT_ONCE);
    return;
  }
  const found = await database.scan<{ id: number }>(
    `SELECT id FROM ${table} WHERE ${column} = ? ORDER BY id`,
    userId,
  );
  for (const some of chunksOf(found, ROWS_AT_ONCE))
    yield database.rows<Row>(
      `${select} t.id IN (?) ORDER BY t.id`,
      some.map(({ id }) => id),
    );
}

/** `envelope` has the fields that come first. */
export async function* accountAsJson(
  database: Database,
  userId: number,
  envelope: object = {},
): AsyncGenerator<string> {
  yield `${JSON.stringify({ ...envelope, ExportedAt: isoTime(Date.now()) }).slice(0, -1)},"Data":{`;
  for (const [index, data] of PERSONAL_DATA.entries()) {
    yield `${index === 0 ? '' : ','}\n"${data.name}":[`;
    let separator = '';
    for await (const batch of batchesOf(database, data, userId)) {
      if (batch.length === 0) continue;
      yield `${separator}\n${batch.map(asJson).join(',\n')}`;
      separator = ',';
    }
    yield ']';
  }
  yield '\n}}\n';
}

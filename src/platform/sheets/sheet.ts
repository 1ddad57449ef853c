import pLimit from 'p-limit';
import { Refusal } from '../errors/refusal.js';
import { refuse } from '../errors/refuse.js';
import { InvalidValue } from '../values/invalid-value.js';
import { readCsv } from './csv.js';
import { type Cell, type Grid, MAX_ROWS, tooManyRows } from './grid.js';
import { assertUnderstood, findHeader, type Layout, type SheetColumn } from './headers.js';
import type { Warning } from './warning.js';
import { readXlsx } from './xlsx.js';

const MAX_FILE_BYTES = 2 ** 20;
const DATE =
  /^(\d{4}[-/.年]\d\d?[-/.月]\d|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?[ -][a-z]{3,9}[ -]20\d\d|[a-z]{3,9} \d\d?, 20\d\d|20[2-9]\d[01]\d[0-3]\d$)/i;
const isDateOrMac = (text: string): boolean => DATE.test(text) || /^([\da-f]{2}[:-]){5}/i.test(text);

/** Each holds its cells in memory. */
const reading = pLimit(2);

/** One row below the header. */
export class SheetRow<Field extends string> {
  /** All that `gather` met. */
  readonly faults = new Set<Refusal>();
  /** What reading the row found. */
  readonly warnings: Warning[] = [];

  constructor(
    readonly number: number,
    private readonly columns: SheetColumn<Field>[],
    private readonly cells: Map<number, Cell>,
  ) {}

  /** Of the first column that is read as one of these, or else the field's own name. */
  headerOf(...fields: [Field, ...Field[]]): string {
    return this.columns.find(({ field }) => field && fields.includes(field))?.header ?? fields[0];
  }

  hasHeader(text: string | undefined): boolean {
    return this.columns.some(({ header }) => header === text);
  }

  /** Each cell of this field that holds anything. What `parse` cannot read is refused under its header. */
  readAll<Value>(field: Field, parse: (cell: Cell, header: string) => Value): Value[] {
    const steps = this.columns
      .filter((column) => column.field === field)
      .map(({ index, header }) => (): Value[] => {
        const cell = this.cells.get(index);
        if (!cell) return [];
        if (cell.isError) throw refuse.invalid(header, 'errorCell');
        try {
          return [parse(cell, header)];
        } catch (error) {
          if (error instanceof Refusal) throw new Refusal(error.code, error.wording, { field: header });
          throw error instanceof InvalidValue ? refuse.invalid(header, error.problem, error.limit) : error;
        }
      });
    return this.gather(...steps).flat();
  }

  read<Value>(field: Field, parse: (cell: Cell) => Value): Value | undefined {
    return this.readAll(field, parse)[0];
  }

  /** Runs every step, also after one is refused, so that each bad cell is found. Then throws the first refusal. */
  gather<Results extends unknown[]>(...steps: { [Index in keyof Results]: () => Results[Index] }): Results {
    const met: Refusal[] = [];
    const results = steps.map((step) => {
      try {
        return step();
      } catch (error) {
        if (!(error instanceof Refusal) || error.code === 'invalid_file') throw error;
        met.push(error);
        this.faults.add(error);
        return undefined;
      }
    });
    if (met[0]) throw met[0];
    return results as Results;
  }

  /** An end date in a column without a header must not be lost, nor the rest of a `list` whose commas were not quoted. */
  assertNothingAstray(list?: Field): void {
    const last = this.columns.at(-1);
    for (const [index, { text }] of this.cells) {
      const continuesList = list !== undefined && last?.field === list && index === last.index + 1;
      if ((continuesList || isDateOrMac(text)) && !this.columns.some((column) => column.index === index))
        throw refuse.invalid(`#${index + 1}`, 'withoutHeader');
    }
  }
}

export interface Sheet<Field extends string> {
  columns: SheetColumn<Field>[];
  rows: SheetRow<Field>[];
  warnings: Warning[];
}

function bytesOf(file: string): Buffer {
  const base64 = file.replace(/^data:[^,]*;base64,/, '').replace(/\s/g, '');
  if (/[^\w+/-]/.test(base64.replace(/==?$/, ''))) throw refuse.notBase64();
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length > MAX_FILE_BYTES) throw refuse.fileTooLarge('1 MiB', '', 'for a file');
  return bytes;
}

/** Of a workbook, the one sheet with a whole header. */
async function gridOf<Field extends string>(bytes: Buffer, layout: Layout<Field>): Promise<Grid> {
  const signature = bytes.subarray(0, 4).toString('hex');
  // An `.xls`, or a workbook with a password.
  if (signature === 'd0cf11e0') throw refuse.unreadableFile();
  if (signature !== '504b0304') return readCsv(bytes, (grid) => findHeader(grid, layout).score);
  let [first, found]: (Grid | undefined)[] = [];
  let hasAnother = false;
  try {
    for await (const grid of readXlsx(bytes)) {
      first ??= grid;
      const { missing, row } = findHeader(grid, layout);
      if (missing.length > 0 || ![...grid.keys()].some((each) => each > row)) continue;
      if ((hasAnother = found !== undefined)) break;
      found = grid;
    }
  } catch (error) {
    throw error instanceof Refusal ? error : refuse.unreadableFile();
  }
  if (hasAnother) throw refuse.severalSheets();
  return found ?? first ?? new Map();
}

/** Reads the base64 of an `.xlsx`, CSV or TSV file, a little at a time. */
export function readSheet<Field extends string>(file: string, layout: Layout<Field>): Promise<Sheet<Field>> {
  return reading(async () => {
    const grid = await gridOf(bytesOf(file), layout);
    const header = findHeader(grid, layout);
    assertUnderstood(header, layout, (index) =>
      [...grid].some(([row, cells]) => row > header.row && DATE.test(cells.get(index)?.text ?? '')),
    );
    const { columns } = header;
    const isHeaderAgain = (cells: Map<number, Cell>): boolean =>
      columns.every((column) => !column.field || cells.get(column.index)?.text === column.header);
    // A row of a prepared form may hold only its number.
    const holdsAnything = (cells: Map<number, Cell>): boolean =>
      [...cells].some(
        ([index, { text }]) =>
          isDateOrMac(text) || columns.some((column) => column.index === index && column.field),
      );
    const rows = [...grid].filter(
      ([row, cells]) => row > header.row && holdsAnything(cells) && !isHeaderAgain(cells),
    );
    if (rows.length > MAX_ROWS) throw tooManyRows();
    return { columns, rows: rows.map(([row, cells]) => new SheetRow(row, columns, cells)), warnings: [] };
  });
}

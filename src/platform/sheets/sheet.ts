import pLimit from 'p-limit';
import { inSlices } from '../values/slices.js';
import { dateOrderOf } from './dates.js';
import { readFile } from './file.js';
import { columnBelow, MAX_ROWS, tooManyRows } from './grid.js';
import { assertUnderstood, findHeader, type SheetColumn } from './headers.js';
import type { Layout } from './layout.js';
import { goneWarning, isDataRow } from './row-kinds.js';
import { SheetRow } from './sheet-row.js';
import type { Warning } from './warning.js';

/** Each holds its cells in memory. */
const reading = pLimit(2);

export interface Sheet<Field extends string> {
  columns: SheetColumn<Field>[];
  rows: SheetRow<Field>[];
  warnings: Warning[];
}

/** Reads the base64 of an `.xlsx`, CSV or TSV file, a little at a time. */
export function readSheet<Field extends string>(file: string, layout: Layout<Field>): Promise<Sheet<Field>> {
  return reading(async () => {
    const { grid, warnings } = await readFile(file, layout);
    const header = findHeader(grid, layout);
    await assertUnderstood(grid, layout, header);
    const { columns } = header;
    await inSlices(columns, (column) => {
      if (column.field) column.dateOrder = dateOrderOf(columnBelow(grid, header.row, column.index));
    });
    const rows: SheetRow<Field>[] = [];
    await inSlices(grid, ([number, cells]) => {
      if (number <= header.row || !isDataRow(cells, header, layout)) return;
      const row = new SheetRow(number, columns, cells);
      const gone = goneWarning(cells, columns);
      if (gone) row.warnings.push(gone);
      if (rows.push(row) > MAX_ROWS) throw tooManyRows();
    });
    return { columns, rows, warnings };
  });
}

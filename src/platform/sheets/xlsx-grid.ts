// The cells of one sheet of a workbook.
import { refuse } from '../errors/refuse.js';
import { inSlices } from '../values/slices.js';
import type { WallClock } from '../values/time-zone.js';
import { type Cell, type Grid, MAX_CELL_LENGTH, MAX_COLUMNS, MAX_TITLE_ROWS, put } from './grid.js';
import { isoCell, numberCell } from './xlsx-cells.js';
import { isOn, type Visitor, type XlsxParts } from './xlsx-parts.js';
import { richText, type Style, unescaped } from './xlsx-tables.js';

interface Workbook {
  parts: XlsxParts;
  strings: Cell[];
  styles: Style[];
  epoch: WallClock;
}

/** A cell as the file has it. */
interface Stored {
  type: string;
  style: number;
  value: string;
  isFormula: boolean;
}

const MAX_MERGES = 20_000;
/** A header in two rows, and one row below it. */
const TOP_ROWS = MAX_TITLE_ROWS + 2;

function placeOf(reference: string): { column: number; row: number } {
  const [, letters = '', row] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  if (!row) throw refuse.unreadableFile();
  return {
    column: Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    row: Number(row),
  };
}

function cellOf({ strings, styles, epoch }: Workbook, stored: Stored, inline: Cell): Cell | undefined {
  const { type, style, value, isFormula } = stored;
  const format = styles[style]?.format ?? 'General';
  // Some programs write an inline text as a value too.
  if (inline.text !== '') return inline;
  if (value === '') return isFormula && type !== 'str' ? { text: '=', isError: true } : undefined;
  if (type === 's') return strings[Number(value)];
  if (type === 'n') return numberCell(Number(value), format, epoch);
  if (type === 'd') return isoCell(value, format);
  if (type === 'b') return { text: isOn(value) ? 'TRUE' : 'FALSE' };
  return { text: unescaped(value), isError: type === 'e' };
}

/** Calls `found` for each cell that holds anything. */
function cellVisitor(
  workbook: Workbook,
  found: (row: number, column: number, cell: Cell) => void,
): Required<Pick<Visitor, 'open' | 'text' | 'close'>> {
  const inline = richText();
  let [row, column] = [0, -1];
  let stored: Stored = { type: 'n', style: 0, value: '', isFormula: false };
  return {
    open: (name, attributes, parent) => {
      const { r, t = 'n', s = '0' } = attributes;
      inline.open(name, attributes, parent);
      if (name === 'row') [row, column] = [r ? Number(r) : row + 1, -1];
      if (name === 'f') stored.isFormula = true;
      if (name !== 'c') return;
      column = r ? placeOf(r).column : column + 1;
      stored = { type: t, style: Number(s), value: '', isFormula: false };
    },
    text: (text, name) => {
      inline.text(text, name);
      if (name === 'v') stored.value += text;
    },
    close: (name) => {
      inline.close(name);
      if (name !== 'c') return;
      if (!Number.isInteger(row)) throw refuse.unreadableFile();
      const cell = cellOf(workbook, stored, inline.take());
      if (cell)
        found(row, column, workbook.styles[stored.style]?.isStruck ? { ...cell, isStruck: true } : cell);
    },
  };
}

/** A cell that is merged downwards, such as one end date for a family, stands in each of its rows. */
async function fillMerged(grid: Grid, ranges: string[]): Promise<void> {
  await inSlices(ranges, (range) => {
    const [top, bottom] = range.split(':').map(placeOf);
    const cell = top && grid.get(top.row)?.get(top.column);
    if (!cell || !bottom) return;
    cell.lastColumn = bottom.column;
    if (bottom.row === top.row) return;
    for (const [row, cells] of grid) if (row > top.row && row <= bottom.row) cells.set(top.column, cell);
  });
}

export async function readGrid(workbook: Workbook, path: string): Promise<Grid> {
  const grid: Grid = new Map();
  const merged: string[] = [];
  const hiddenRows = new Set<number>();
  let isRowHidden = false;
  const visitor = cellVisitor(workbook, (row, column, cell) => {
    put(grid, row, column, cell);
    if (isRowHidden) hiddenRows.add(row);
  });
  await workbook.parts.visit(path, {
    ...visitor,
    open: (name, attributes, parent) => {
      const { hidden, ref } = attributes;
      if (name === 'row') isRowHidden = isOn(hidden);
      if (name === 'mergeCell' && ref && merged.push(ref) > MAX_MERGES) throw refuse.unreadableFile();
      visitor.open(name, attributes, parent);
    },
  });
  await fillMerged(grid, merged);
  // A merged cell may also stand in rows that show, so each row gets a copy.
  for (const [row, cells] of grid)
    if (hiddenRows.has(row))
      for (const [column, cell] of cells) cells.set(column, { ...cell, isHidden: true });
  return grid;
}

export async function readTopRows(workbook: Workbook, path: string): Promise<Grid> {
  const grid: Grid = new Map();
  const hasEnough = (): boolean => grid.size > TOP_ROWS;
  const visitor = cellVisitor(workbook, (row, column, cell) => {
    if (column < MAX_COLUMNS && cell.text.length <= MAX_CELL_LENGTH && !hasEnough())
      put(grid, row, column, cell);
  });
  await workbook.parts.visit(path, { ...visitor, hasEnough });
  return grid;
}

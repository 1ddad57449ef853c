import type { Refusal } from '../errors/refusal.js';
import { refuse } from '../errors/refuse.js';

export const MAX_ROWS = 5000;
/** A header must stand among the first rows that hold anything. */
export const MAX_TITLE_ROWS = 30;
export const MAX_COLUMNS = 256;
export const MAX_CELL_LENGTH = 10_000;
/** People also leave a cell blank with a dash. */
const BLANK = /^([-—–]*|\/|n\/a)$/i;

export interface Cell {
  /** As it is shown, and never blank. A date is `2030-03-01` or `2030-03-01 12:00:00`. */
  text: string;
  /** Of a number cell that is no date. */
  number?: number;
  /** What a workbook's format makes of its number. */
  shows?: 'date' | 'month' | 'time';
  isError?: boolean;
  isHidden?: boolean;
  isStruck?: boolean;
  /** The last column that it is merged over. */
  lastColumn?: number;
}

/** The cells that hold anything, by the column's index. */
export type Cells = Map<number, Cell>;

/** The rows that hold anything, by their number. */
export type Grid = Map<number, Cells>;

export const tooManyRows = (): Refusal => refuse.fileTooLarge('5,000', '行', 'rows');

export function put(grid: Grid, row: number, column: number, cell: Cell): void {
  if (cell.text.length > MAX_CELL_LENGTH)
    throw refuse.fileTooLarge('10,000', '字的单元格', 'characters in a cell');
  const text = cell.text.replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g, '').trim();
  if (BLANK.test(text)) return;
  if (column >= MAX_COLUMNS) throw refuse.fileTooLarge(String(MAX_COLUMNS), '列', 'columns');
  grid.set(row, (grid.get(row) ?? new Map<number, Cell>()).set(column, { ...cell, text }));
  if (grid.size > MAX_ROWS + MAX_TITLE_ROWS) throw tooManyRows();
}

export const columnBelow = (grid: Grid, row: number, index: number): Cell[] =>
  [...grid].flatMap(([number, cells]) => (number > row && cells.get(index)) || []);

// Tells the rows to import from the others that people keep in a list, and notices those that look crossed out.
import { folded } from '../values/search.js';
import { looksLikeDate } from './dates.js';
import type { Cell, Cells } from './grid.js';
import type { Header, SheetColumn } from './headers.js';
import type { Layout } from './layout.js';
import { sheetWarning, type Warning } from './warning.js';

const TOTAL = /^([合总小共] *计|总数|((grand |sub-?)?totals?|sum)\b)/i;
const COUNT = /^\D*\d{0,4}\D*$/;
const GONE =
  /已经?(退租|退房|退住|搬走|搬出|搬离|迁出|离职|离店|注销|作废|停用)|^(退租|搬走|离职|作废|停用)$|(?<!(not|n't|never)( yet)? )\b(moved[- ]out|checked[- ]out|vacated|evicted|terminated|(ex|former)[- ]tenant)\b|^(has )?(left|gone|former|ended|inactive|cancell?ed)$/;
const YES = /^(是|y|yes|true|x|[√✓✔])$/;

export const isDateOrMac = (cell: Cell): boolean =>
  /^([\da-f]{2}[:-]){5}/i.test(cell.text) || looksLikeDate(cell);

/** Such a cell alone in a row is no heading, but a row that lacks the rest. */
const looksLikeData = (cell: Cell): boolean =>
  isDateOrMac(cell) || /@|^[\da-f]{12}$/i.test(cell.text) || cell.text.replace(/\D/g, '').length >= 5;

/** False for a heading, a total, the header again, and a line of a prepared form that holds only its number. */
export function isDataRow<Field extends string>(
  cells: Cells,
  { columns, lines }: Header<Field>,
  { needs }: Layout<Field>,
): boolean {
  const read = columns.filter(({ field }) => field);
  const all = [...cells.values()];
  if (!read.some(({ index }) => cells.has(index)) && !all.some(isDateOrMac)) return false;
  if (lines.some((line) => read.every(({ index }) => cells.get(index)?.text === line.get(index)?.text)))
    return false;
  if (all.length === 1 && !all.some(looksLikeData)) return false;
  if (!all.some(({ text }) => TOTAL.test(text))) return true;
  // Someone who is called Sum has a phone, where a total has at most a count.
  return read.some(({ index, field }) => {
    const text = cells.get(index)?.text ?? '';
    return field && needs[0]?.anyOf.includes(field) && (text.includes('@') || !COUNT.test(text));
  });
}

/** Such a row is imported like any other, since a filter hides rows too, and a note may be about someone else. */
export function goneWarning<Field extends string>(
  cells: Cells,
  columns: SheetColumn<Field>[],
): Warning | undefined {
  if ([...cells.values()].some(({ isHidden }) => isHidden)) return sheetWarning.hidden();
  const struck = columns.find(({ index, field }) => field && cells.get(index)?.isStruck);
  if (struck) return sheetWarning.struck(struck.header);
  for (const [index, { text }] of cells) {
    const header = columns.find((column) => column.index === index)?.header;
    const words = folded(text.slice(0, 200));
    if (GONE.test(words)) return sheetWarning.saidGone(header, text.slice(0, 50));
    if (header && YES.test(words) && GONE.test(folded(header).replace(/是否|[?？]/g, '')))
      return sheetWarning.saidGone(header, `${header}: ${text}`);
  }
  return undefined;
}

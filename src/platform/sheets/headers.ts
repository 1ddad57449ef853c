// Finds the one or two rows that head a sheet, and says what each column is.
import { refuse } from '../errors/refuse.js';
import { folded } from '../values/search.js';
import { inSlices } from '../values/slices.js';
import { type DateOrder, looksLikeDate } from './dates.js';
import { type Cells, columnBelow, type Grid, MAX_COLUMNS, MAX_TITLE_ROWS } from './grid.js';
import { fieldOf, type Layout } from './layout.js';

export interface SheetColumn<Field extends string> {
  index: number;
  header: string;
  field: Field | undefined;
  /** The fields whose own columns it stands in for. */
  insteadOf?: Field[];
  dateOrder?: DateOrder;
}

export interface Header<Field extends string> {
  /** The number of its last row. */
  row: number;
  /** Its one or two rows. */
  lines: Cells[];
  columns: SheetColumn<Field>[];
  /** How many of them are understood. */
  score: number;
  missing: Layout<Field>['needs'];
}

const MAX_HEADER_LENGTH = 200;
const CONTACT = /phone|mobile|\b(tel|cell|contact (number|no))\b|e-?mail|电话|手机|邮箱|邮件|联系方式/;

const columnOf = <Field extends string>(
  layout: Layout<Field>,
  index: number,
  text: string,
): SheetColumn<Field> => ({ index, header: text.slice(0, MAX_HEADER_LENGTH), field: fieldOf(layout, text) });

function headerOf<Field extends string>(
  grid: Grid,
  layout: Layout<Field>,
  { row, lines, columns }: Pick<Header<Field>, 'row' | 'lines' | 'columns'>,
): Header<Field> {
  const has = (fields: Field[]): boolean => columns.some(({ field }) => field && fields.includes(field));
  for (const standIn of layout.standIns) {
    const { field, insteadOf } = standIn;
    if (has([field, ...insteadOf])) continue;
    const alone = { ...layout, headers: { [field]: standIn.header } as Layout<Field>['headers'] };
    const column = columns.find((each) => !each.field && fieldOf(alone, each.header));
    if (column && standIn.fits?.(columnBelow(grid, row, column.index)) !== false)
      Object.assign(column, { field, insteadOf });
  }
  const score = columns.filter(({ field }) => field).length;
  return { row, lines, columns, score, missing: layout.needs.filter(({ anyOf }) => !has(anyOf)) };
}

/** `Lease` above `From` and `To`. The upper cell also heads the columns to its right, merged or not. */
function stackedColumns<Field extends string>(
  layout: Layout<Field>,
  upper: Cells,
  lower: Cells,
): SheetColumn<Field>[] {
  let heading = '';
  const indexes = [...new Set([...upper.keys(), ...lower.keys()])].sort((a, b) => a - b);
  return indexes.map((index) => {
    const above = upper.get(index)?.text;
    const below = lower.get(index)?.text;
    if (below === undefined || below === above) {
      heading = '';
      return columnOf(layout, index, above ?? '');
    }
    heading = above ?? heading;
    const joined = columnOf(layout, index, `${heading} ${below}`.trim());
    joined.field ??= fieldOf(layout, `${below} ${heading}`);
    if (joined.field) return joined;
    return above ? { ...joined, field: fieldOf(layout, below) } : columnOf(layout, index, below);
  });
}

/** The first row, or pair of rows, with all that is needed. Or else the row that comes nearest. */
export function findHeader<Field extends string>(grid: Grid, layout: Layout<Field>): Header<Field> {
  const single = (row: number, cells: Cells): Header<Field> => {
    const columns = [...cells].flatMap(([index, { text, lastColumn = index }]) => {
      const column = columnOf(layout, index, text);
      // `Doors` may be merged over a column for each door.
      const isList = column.field && layout.repeatable?.includes(column.field);
      const length = isList ? Math.min(lastColumn, MAX_COLUMNS) - index + 1 : 1;
      return Array.from({ length }, (_, offset) => ({ ...column, index: index + offset }));
    });
    return headerOf(grid, layout, { row, lines: [cells], columns });
  };
  const stackedOn = (own: Header<Field>, upper: Cells): Header<Field> | undefined => {
    const row = own.row + 1;
    const lower = grid.get(row);
    if (!lower) return undefined;
    const columns = stackedColumns(layout, upper, lower);
    const both = headerOf(grid, layout, { row, lines: [upper, lower], columns });
    if (both.missing.length > 0 || both.score < own.score) return undefined;
    const isOwnOfLower = (index: number): boolean =>
      lower.has(index) && lower.get(index)?.text !== upper.get(index)?.text;
    // A row of data adds nothing to the header above it, and a title adds nothing to the one below.
    const lowerAdds = columns.some(({ index, field }) => field && isOwnOfLower(index));
    const upperAdds = own.missing.length === 0 || both.score > single(row, lower).score;
    return lowerAdds && upperAdds ? both : undefined;
  };
  let best: Header<Field> = { row: 0, lines: [], columns: [], score: 0, missing: layout.needs };
  for (const [row, cells] of [...grid].slice(0, MAX_TITLE_ROWS)) {
    const own = single(row, cells);
    const header = stackedOn(own, cells) ?? own;
    if (header.missing.length === 0) return header;
    if (header.score > best.score) best = header;
  }
  return best;
}

/** The header that makes this a sheet of people, for a layout that refuses those. */
export const refusedContact = <Field extends string>(
  { columns }: Header<Field>,
  { refusesContacts }: Layout<Field>,
): string | undefined =>
  columns.find(({ field, header }) => refusesContacts && !field && CONTACT.test(folded(header)))?.header;

export async function assertUnderstood<Field extends string>(
  grid: Grid,
  layout: Layout<Field>,
  header: Header<Field>,
): Promise<void> {
  const { columns, missing, row } = header;
  const contact = refusedContact(header, layout);
  if (contact !== undefined) throw refuse.sheetOfPeople(contact);
  if (missing[0]) throw refuse.noHeader(missing[0].zh, missing[0].en);
  await inSlices(columns, (column) => {
    const { field, index } = column;
    const words = folded(column.header.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' '));
    if (!field && layout.looksLikeLimit(words, columnBelow(grid, row, index).some(looksLikeDate)))
      throw refuse.unknownLimit(column.header);
    const first = columns.find((other) => other.field === field);
    if (field && first && first !== column && !layout.repeatable?.includes(field))
      throw refuse.columnTwice(first.header, column.header);
  });
}

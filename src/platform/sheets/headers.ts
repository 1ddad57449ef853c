import { refuse } from '../errors/refuse.js';
import { folded } from '../values/search.js';
import { type Grid, MAX_TITLE_ROWS } from './grid.js';

/** The columns that one kind of sheet has. */
export interface Layout<Field extends string> {
  /** Each pattern matches a whole header, without its case, spaces and punctuation. */
  headers: Record<Field, RegExp>;
  /** A header's remark in brackets is passed over, but for these fields only if it matches. */
  harmlessRemarks?: Partial<Record<Field, RegExp>>;
  /** Several columns may be read as one of these. */
  repeatable?: Field[];
  /** A header row has one field of each. */
  needs: { anyOf: Field[]; zh: string; en: string }[];
  /** Whether a header that is not understood, in lower case, must not be passed over. */
  looksLikeLimit(header: string, holdsDates: boolean): boolean;
}

export interface SheetColumn<Field extends string> {
  index: number;
  header: string;
  field: Field | undefined;
}

const REMARK = /[([【].*?[)\]】]/g;

function fieldOf<Field extends string>(
  { headers, harmlessRemarks }: Layout<Field>,
  header: string,
): Field | undefined {
  const whole = folded(header.slice(0, 200));
  // "Until (exclusive)" or "End (UTC)" would be misread without its remark.
  const hasMeaningfulRemark = /[([【].*(utc|gmt|excl|不含|分钟|minute|每天|per day)/.test(whole);
  const bare = whole.replace(REMARK, '');
  // "手机号 Phone" says one thing twice.
  const halves = [bare.replace(/[^\p{Script=Han}]/gu, ''), bare.replace(/\p{Script=Han}/gu, '')];
  const read = (text: string): Field | undefined => {
    const key = text.replace(/[^\p{L}\p{N}]/gu, '');
    return (Object.keys(headers) as Field[]).find((field) => headers[field].test(key));
  };
  const [chinese, english] = halves.map(read);
  const remark = (whole.match(REMARK) ?? []).join('');
  const withoutRemark = read(bare) ?? (chinese === english ? chinese : undefined);
  const harmless: RegExp | undefined = withoutRemark && harmlessRemarks?.[withoutRemark];
  const isHarmless = harmless?.test(remark.replace(/[^\p{L}\p{N}]/gu, ''));
  // "Passcode (admin)" is the admin passcode.
  return (
    read(whole) ??
    read(remark + bare) ??
    (hasMeaningfulRemark || isHarmless === false ? undefined : withoutRemark)
  );
}

const missingFrom = <Field extends string>(
  { needs }: Layout<Field>,
  columns: SheetColumn<Field>[],
): Layout<Field>['needs'] =>
  needs.filter(({ anyOf }) => !columns.some(({ field }) => field && anyOf.includes(field)));

export interface Header<Field extends string> {
  row: number;
  columns: SheetColumn<Field>[];
  /** How many of them are understood. */
  score: number;
  missing: Layout<Field>['needs'];
}

/** The first row with all that is needed, or else the one that comes nearest. */
export function findHeader<Field extends string>(grid: Grid, layout: Layout<Field>): Header<Field> {
  let best: Header<Field> = { row: 0, columns: [], score: 0, missing: layout.needs };
  for (const [row, cells] of [...grid].slice(0, MAX_TITLE_ROWS)) {
    const columns = [...cells].map(([index, { text }]) => ({
      index,
      header: text.slice(0, 200),
      field: fieldOf(layout, text),
    }));
    const header = {
      row,
      columns,
      score: columns.filter(({ field }) => field).length,
      missing: missingFrom(layout, columns),
    };
    if (header.missing.length === 0) return header;
    if (header.score > best.score) best = header;
  }
  return best;
}

export function assertUnderstood<Field extends string>(
  { columns, missing }: Header<Field>,
  layout: Layout<Field>,
  holdsDates: (index: number) => boolean,
): void {
  if (missing[0]) throw refuse.noHeader(missing[0].zh, missing[0].en);
  for (const column of columns) {
    const { field, header } = column;
    if (
      !field &&
      layout.looksLikeLimit(folded(header.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ')), holdsDates(column.index))
    )
      throw refuse.unknownLimit(header);
    const first = columns.find((other) => other.field === field);
    if (field && first && first !== column && !layout.repeatable?.includes(field))
      throw refuse.columnTwice(first.header, header);
  }
}

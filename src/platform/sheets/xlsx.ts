// Readers of whole workbooks either drop a cell's format, which holds a passcode's leading zeros, or
// load all of it into memory. So this joins a zip reader, an XML stream and a formatter.
import { posix } from 'node:path';
import { refuse } from '../errors/refuse.js';
import type { Grid } from './grid.js';
import { readGrid, readTopRows } from './xlsx-grid.js';
import { isOn, XlsxParts } from './xlsx-parts.js';
import { sharedStrings, stylesOf } from './xlsx-tables.js';

// No workbook comes near this. It keeps a made-up one from filling the answer with warnings.
const MAX_SHEETS = 250;

export interface Worksheet {
  name: string;
  isHidden: boolean;
  read(): Promise<Grid>;
  /** Enough to find a header and a row below it. The limits of an import do not count here. */
  readTop(): Promise<Grid>;
}

/** The paths of the parts that one part refers to, by their id, and by their kind as in `/styles`. */
async function relationsOf(parts: XlsxParts, path: string): Promise<Map<string, string>> {
  const { dir, base } = posix.parse(path);
  const paths = new Map<string, string>();
  await parts.visit(posix.join(dir, '_rels', `${base}.rels`), {
    open: (_, { Id, Type = '', Target = '' }) => {
      const target = posix.resolve('/', dir, Target).slice(1).toLowerCase();
      if (Id) paths.set(Id, target).set(Type.replace(/.*\//, '/'), target);
    },
  });
  return paths;
}

/** The workbook's sheets, in order. */
export async function readXlsx(bytes: Buffer): Promise<Worksheet[]> {
  const parts = await XlsxParts.open(bytes);
  const mainPart = (await relationsOf(parts, '')).get('/officeDocument') ?? 'xl/workbook.xml';
  const paths = await relationsOf(parts, mainPart);
  const sheets = new Map<string, Pick<Worksheet, 'name' | 'isHidden'>>();
  let epoch = Date.UTC(1899, 11, 30);
  await parts.visit(mainPart, {
    open: (tag, attributes) => {
      const { date1904, name = '', state = '' } = attributes;
      if (tag === 'workbookPr' && isOn(date1904)) epoch = Date.UTC(1904, 0, 1);
      if (tag !== 'sheet') return;
      const [, id = ''] = Object.entries(attributes).find(([key]) => key.endsWith(':id')) ?? [];
      sheets.set(paths.get(id) ?? '', { name: name.slice(0, 100), isHidden: /hidden$/i.test(state) });
      if (sheets.size > MAX_SHEETS) throw refuse.fileTooLarge(String(MAX_SHEETS), '个工作表', 'sheets');
    },
  });
  const strings = await sharedStrings(parts, paths.get('/sharedStrings') ?? '');
  const workbook = { parts, strings, styles: await stylesOf(parts, paths.get('/styles') ?? ''), epoch };
  return [...sheets].map(([path, sheet]) => ({
    ...sheet,
    read: () => readGrid(workbook, path),
    readTop: () => readTopRows(workbook, path),
  }));
}

// Readers of whole workbooks either drop a cell's format, which holds a passcode's leading zeros, or
// load all of it into memory. So this joins a zip reader, an XML stream and a formatter.
import { refuse } from '../errors/refuse.js';
import { inSlices } from '../values/slices.js';
import type { WallClock } from '../values/time-zone.js';
import { type Cell, type Grid, put } from './grid.js';
import { builtInFormat, dateCell, numberCell } from './xlsx-cells.js';
import { XlsxParts } from './xlsx-parts.js';

interface Workbook {
  parts: XlsxParts;
  strings: string[];
  /** By the index of a cell's style. */
  formats: string[];
  epoch: WallClock;
}

const MAX_MERGES = 20_000;

/** Text outside `rPh`, which is a reading aid. */
const isText = (name?: string, parent?: string): boolean => name === 't' && parent !== 'rPh';

const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function placeOf(reference: string): { column: number; row: number } {
  const [, letters = '', row] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  if (!row) throw refuse.unreadableFile();
  return {
    column: Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    row: Number(row),
  };
}

async function sharedStrings(parts: XlsxParts, path: string): Promise<string[]> {
  const strings: string[] = [];
  let current = '';
  await parts.visit(path, {
    text: (text, name, parent) => (current += isText(name, parent) ? text : ''),
    close: (name) => {
      if (name !== 'si') return;
      strings.push(current);
      current = '';
    },
  });
  return strings;
}

async function formatsOf(parts: XlsxParts, path: string): Promise<string[]> {
  const [own, formats] = [new Map<string, string>(), [] as string[]];
  await parts.visit(path, {
    open: (name, { numFmtId = '0', formatCode = '' }, parent) => {
      if (name === 'numFmt' && parent === 'numFmts') own.set(numFmtId, formatCode);
      if (name === 'xf' && parent === 'cellXfs')
        formats.push(own.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
  });
  return formats;
}

function cellOf({ strings, formats, epoch }: Workbook, type: string, style: number, value: string): Cell {
  const pattern = formats[style] ?? 'General';
  if (type === 's') return { text: unescaped(strings[Number(value)] ?? '') };
  if (type === 'n') return numberCell(Number(value), pattern, epoch);
  if (type === 'd')
    return dateCell(Date.parse(value.includes('T') ? value.replace(/Z?$/, 'Z') : value), /h/i.test(pattern));
  if (type === 'b') return { text: value === '1' ? 'TRUE' : 'FALSE' };
  return { text: unescaped(value), isError: type === 'e' };
}

/** A cell that is merged downwards, such as one end date for a family, stands in each of its rows. */
async function fillMerged(grid: Grid, ranges: string[]): Promise<void> {
  await inSlices(ranges, (range) => {
    const [top, bottom] = range.split(':').map(placeOf);
    const cell = top && grid.get(top.row)?.get(top.column);
    if (!cell || !bottom || bottom.row === top.row) return;
    for (const [row, cells] of grid) if (row > top.row && row <= bottom.row) cells.set(top.column, cell);
  });
}

async function gridOf(workbook: Workbook, path: string): Promise<Grid> {
  const grid: Grid = new Map();
  const merged: string[] = [];
  let [row, column] = [0, -1];
  let cell = { type: 'n', style: 0, value: '', isFormula: false };
  await workbook.parts.visit(path, {
    open: (name, { r, t = 'n', s = '0', ref }) => {
      if (name === 'row') [row, column] = [r ? Number(r) : row + 1, -1];
      if (name === 'f') cell.isFormula = true;
      if (name === 'mergeCell' && ref && merged.push(ref) > MAX_MERGES) throw refuse.unreadableFile();
      if (name !== 'c') return;
      column = r ? placeOf(r).column : column + 1;
      cell = { type: t, style: Number(s), value: '', isFormula: false };
    },
    text: (text, name, parent) => (cell.value += name === 'v' || isText(name, parent) ? text : ''),
    close: (name) => {
      if (name !== 'c') return;
      if (!Number.isInteger(row)) throw refuse.unreadableFile();
      if (cell.value !== '') put(grid, row, column, cellOf(workbook, cell.type, cell.style, cell.value));
      else if (cell.isFormula && cell.type !== 'str') put(grid, row, column, { text: '=', isError: true });
    },
  });
  await fillMerged(grid, merged);
  return grid;
}

/** Each sheet that is not hidden, in order. */
export async function* readXlsx(bytes: Buffer): AsyncGenerator<Grid> {
  const parts = await XlsxParts.open(bytes);
  // By id, and by kind.
  const paths = new Map<string, string>();
  await parts.visit('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Type = '', Target = '' }) => {
      const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
      if (Id) paths.set(Id, path).set(Type.replace(/.*\//, '/'), path);
    },
  });
  const sheets: string[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  await parts.visit('xl/workbook.xml', {
    open: (name, attributes) => {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) epoch = Date.UTC(1904, 0, 1);
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      const [, id = ''] = Object.entries(attributes).find(([key]) => key.endsWith(':id')) ?? [];
      sheets.push(paths.get(id) ?? '');
    },
  });
  if (sheets.length === 0) throw refuse.unreadableFile();
  const strings = await sharedStrings(parts, paths.get('/sharedStrings') ?? '');
  const workbook = { parts, strings, formats: await formatsOf(parts, paths.get('/styles') ?? ''), epoch };
  for (const path of new Set(sheets)) yield await gridOf(workbook, path);
}

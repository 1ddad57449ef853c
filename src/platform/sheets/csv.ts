import { isUtf8 } from 'node:buffer';
import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { refuse } from '../errors/refuse.js';
import { pause } from '../values/slices.js';
import { type Grid, MAX_TITLE_ROWS, put, tooManyRows } from './grid.js';

const CHUNK = 16 * 1024;
/** The parser builds an error, which is slow, for each row that is not as wide as the first. */
const MAX_RAGGED_ROWS = 20_000;
/** How people keep a spreadsheet from reading text as a number. */
const KEPT_AS_TEXT = /^\s*(?:="(.*)"|'(\+?\d+))\s*$/s;
/** Many programs export a web page or XML, and call it `.xls`. */
const MARKUP =
  /^\s*(<(\?xml|!doctype|!--|html|head|meta|style|body|div|table|(ss:)?workbook)|mime-version:)/i;

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zero = bytes.indexOf(0);
  if (zero >= 0) return zero % 2 ? 'utf-16le' : 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // Nearly every Chinese character is two high bytes, while a Western accent stands alone among ASCII.
  const runs = bytes.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  // `Šá` is two, but the usual Chinese characters have no byte below 0xa0.
  const western = runs.filter((run) => run.length === 1 || (run.length < 4 && /[\x80-\x9f]/.test(run)));
  return western.length > runs.length / 2 ? 'windows-1252' : 'gb18030';
}

function decode(bytes: Buffer): string {
  try {
    const decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which lacks ’, Š and €.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw refuse.unreadableFile();
  }
}

async function* chunks(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK) {
    yield bytes.subarray(start, start + CHUNK);
    await pause();
  }
}

async function gridOf(text: Buffer, delimiter: string, filledRows = Infinity): Promise<Grid> {
  const grid: Grid = new Map();
  let records = 0;
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    skip_empty_lines: true,
    relax_quotes: true,
    trim: delimiter !== '\t',
    on_record: (cells: string[], { empty_lines, invalid_field_length }) => {
      const row = records + empty_lines + 1;
      if (invalid_field_length > MAX_RAGGED_ROWS) throw tooManyRows();
      // Ditto marks on two rows read as one quoted cell, which would swallow the second row.
      if (
        cells.some((cell) => /[\r\n]/.test(cell) && (cell.endsWith(delimiter) || cell.startsWith(delimiter)))
      )
        throw refuse.brokenCsv(row);
      records++;
      for (const [column, cell] of cells.entries())
        put(grid, row, column, { text: cell.replace(KEPT_AS_TEXT, '$1$2') });
      if (grid.size >= filledRows) throw new Error('enough');
      return null;
    },
  });
  await pipeline(chunks(text), parser.resume()).catch((error: unknown) => {
    if (filledRows === Infinity)
      throw error instanceof CsvError ? refuse.brokenCsv(records + parser.info.empty_lines + 1) : error;
  });
  return grid;
}

/** With the delimiter under which its first rows `score` best. */
export async function readCsv(bytes: Buffer, score: (grid: Grid) => number): Promise<Grid> {
  const decoded = decode(bytes);
  if (MARKUP.test(decoded)) throw refuse.unreadableFile();
  const text = Buffer.from(decoded);
  let best = { delimiter: ',', score: 0 };
  for (const delimiter of [',', ';', '\t']) {
    const tried = {
      delimiter,
      score: score(await gridOf(text.subarray(0, 4 * CHUNK), delimiter, MAX_TITLE_ROWS)),
    };
    if (tried.score > best.score) best = tried;
  }
  return gridOf(text, best.delimiter);
}

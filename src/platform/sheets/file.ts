// Opens an uploaded file, and of a workbook chooses the sheet to read.
import { Refusal } from '../errors/refusal.js';
import { refuse } from '../errors/refuse.js';
import { readCsv } from './csv.js';
import type { Grid } from './grid.js';
import { findHeader, refusedContact } from './headers.js';
import type { Layout } from './layout.js';
import { sheetWarning, type Warning } from './warning.js';
import { readXlsx, type Worksheet } from './xlsx.js';

const MAX_FILE_BYTES = 2 ** 20;

interface ChosenGrid {
  grid: Grid;
  warnings: Warning[];
}

/** What the first rows of a sheet show. */
interface Glance {
  sheet: Worksheet;
  hasRows: boolean;
  /** It has a whole header, and something below it. */
  fits: boolean;
  isWhole: boolean;
  score: number;
}

function bytesOf(file: string): Buffer {
  const base64 = file.replace(/^data:[^,]*;base64,/, '').replace(/\s/g, '');
  if (/[^\w+/-]/.test(base64.replace(/==?$/, ''))) throw refuse.notBase64();
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length > MAX_FILE_BYTES) throw refuse.fileTooLarge('1 MiB', '', 'for a file');
  return bytes;
}

async function glanceAt<Field extends string>(sheet: Worksheet, layout: Layout<Field>): Promise<Glance> {
  const grid = await sheet.readTop();
  const header = findHeader(grid, layout);
  const isWhole = header.missing.length === 0 && refusedContact(header, layout) === undefined;
  const fits = isWhole && [...grid.keys()].some((row) => row > header.row);
  return { sheet, hasRows: grid.size > 0, fits, isWhole, score: header.score };
}

/** The one visible sheet that fits. Where none does, the nearest, so that the refusal says what it lacks. */
async function chooseSheet<Field extends string>(bytes: Buffer, layout: Layout<Field>): Promise<ChosenGrid> {
  const glances: Glance[] = [];
  for (const sheet of await readXlsx(bytes)) glances.push(await glanceAt(sheet, layout));
  const visible = glances.filter(({ sheet }) => !sheet.isHidden);
  const [fitting, another] = visible.filter(({ fits }) => fits);
  if (another) throw refuse.severalSheets();
  const chosen =
    fitting ?? visible.find(({ isWhole }) => isWhole) ?? visible.sort((a, b) => b.score - a.score)[0];
  if (!chosen) throw refuse.unreadableFile();
  // Hidden sheets mostly hold the choices of drop-down lists.
  const skipped = glances.filter(
    (each) => each !== chosen && (each.sheet.isHidden ? each.fits : each.hasRows),
  );
  return {
    grid: await chosen.sheet.read(),
    warnings: skipped.map(({ sheet }) => sheetWarning.skippedSheet(sheet.name, chosen.sheet.name)),
  };
}

export async function readFile<Field extends string>(
  file: string,
  layout: Layout<Field>,
): Promise<ChosenGrid> {
  const bytes = bytesOf(file);
  const signature = bytes.subarray(0, 4).toString('hex');
  // An `.xls`, or a workbook with a password.
  if (signature === 'd0cf11e0') throw refuse.unreadableFile();
  if (signature !== '504b0304')
    return { grid: await readCsv(bytes, (grid) => findHeader(grid, layout).score), warnings: [] };
  return chooseSheet(bytes, layout).catch((error: unknown) => {
    throw error instanceof Refusal ? error : refuse.unreadableFile();
  });
}

import { stringify } from 'csv-stringify/browser/esm/sync';
import { CSV, spreadsheetText } from '../../../src/logs/exports/spreadsheet-text';
import { saveFile } from './save-file';

/** Text stays text in a spreadsheet, and a number can be summed there. */
export function saveSheet(name: string, rows: (string | number)[][]): void {
  const text = stringify(
    rows.map((cells) => cells.map((cell) => (typeof cell === 'string' ? spreadsheetText(cell) : cell))),
    // Without the byte-order mark, Excel would not read the file as UTF-8.
    { ...CSV, bom: true },
  );
  saveFile(name, new Blob([text], { type: 'text/csv' }));
}

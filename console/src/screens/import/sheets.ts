import { stringify } from 'csv-stringify/browser/esm/sync';
import { t } from 'i18next';
import type { ImportRow } from 'latchkey-sdk';
import { linkFor } from '../../access/invitation-link';
import { saveFile } from '../../ui/save-file';
import { CSV, spreadsheetText } from '../../../../src/logs/exports/spreadsheet-text';

export type Kind = 'doors' | 'people';

export const MAX_FILE_BYTES = 1024 * 1024;

export function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^.*,/s, ''));
    reader.onerror = () => reject(reader.error ?? new Error('The file cannot be read'));
    reader.readAsDataURL(file);
  });
}

function saveSheet(name: string, rows: string[][]): void {
  const text = stringify(
    rows.map((cells) => cells.map(spreadsheetText)),
    { ...CSV, bom: true },
  );
  saveFile(name, new Blob([text], { type: 'text/csv' }));
}

export const saveTemplate = (kind: Kind): void =>
  saveSheet(`latchkey-${kind}.csv`, [t(`import.${kind}.headers`).split(',')]);

/** One for each person, though they may have several rows. */
export const invitedOf = (rows: ImportRow[]): Map<string, ImportRow> =>
  new Map(rows.flatMap((row) => (row.code ? [[row.code, row]] : [])));

export function saveLinks(rows: ImportRow[]): void {
  const lines = [...invitedOf(rows)].map(([code, { values }]) => [
    values.Name ?? '',
    values.Phone ?? values.Email ?? '',
    linkFor(code),
  ]);
  saveSheet('latchkey-links.csv', [[t('common.name'), t('fields.identity'), t('link.link')], ...lines]);
}

import { stringify } from 'csv-stringify/browser/esm/sync';
import { t } from 'i18next';
import type { ImportRow } from 'latchkey-sdk';
import { linkTo } from '../../ui/link-to-send';
import { saveFile } from '../../ui/save-file';
import { BROWSER_ZONE, wallClockAt, zoneName } from '../../words/time';
import { CSV, spreadsheetText } from '../../../../src/logs/exports/spreadsheet-text';
import type { Kind } from './upload';

/** Without the byte-order mark, Excel would not read the file as UTF-8. */
function saveSheet(name: string, rows: string[][]): void {
  const text = stringify(
    rows.map((cells) => cells.map(spreadsheetText)),
    { ...CSV, bom: true },
  );
  saveFile(name, new Blob([text], { type: 'text/csv' }));
}

/** It has no example row, since one that was left in would be imported. */
export const saveTemplate = (kind: Kind): void =>
  saveSheet(`latchkey-${kind}.csv`, [t(`import.${kind}.headers`).split(',')]);

/** A row for each new link, by its code. Of a person's several rows, it is the first that has their name. */
export function invitedOf(rows: ImportRow[]): Map<string, ImportRow> {
  const invited = new Map<string, ImportRow>();
  for (const row of rows) if (row.code && !invited.get(row.code)?.values.Name) invited.set(row.code, row);
  return invited;
}

/** The file is read later and elsewhere, so it always names the year and the zone. */
const expiryInFile = (instant: string): string =>
  t('time.inZone', { text: wallClockAt(instant, BROWSER_ZONE), zone: zoneName(BROWSER_ZONE) });

export function saveLinks(rows: ImportRow[]): void {
  const headers = [t('import.person'), t('fields.identity'), t('link.link'), t('import.expiry.header')];
  const lines = [...invitedOf(rows)].map(([code, { values, expiresAt }]) => [
    values.Name ?? '',
    values.Phone ?? values.Email ?? '',
    linkTo('join', code),
    expiresAt ? expiryInFile(expiresAt) : '',
  ]);
  saveSheet('latchkey-links.csv', [headers, ...lines]);
}

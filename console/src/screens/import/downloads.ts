import { t } from 'i18next';
import type { ImportRow } from 'latchkey-sdk';
import { linkTo } from '../../ui/link-to-send';
import { saveSheet } from '../../ui/save-sheet';
import { BROWSER_ZONE, wallClockAt, zoneName } from '../../words/time';
import type { Kind } from './upload';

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

// What the preview says about a row besides its values, and which rows need to be seen first.
import { t } from 'i18next';
import type { ImportRow, ImportWarning } from 'latchkey-sdk';
import { explainCode, unframed } from '../../api/refusals';
import { showInstant } from '../../words/time';
import { type DoorNames, unlistedOf } from './cell-words';
import { type Column, isPasscode } from './columns';
import type { Report } from './upload';

export interface RowNote {
  tone: 'fault' | 'warning' | 'plain';
  text: string;
  /** The header of the cell that it is about. */
  header: string | undefined;
}

/** The server's own words name the value at fault. */
const SPECIFIC = ['invalid_field', 'missing_field', 'machine_not_found', 'group_not_found', 'user_not_found'];

export const isAbout = ({ header }: RowNote, { headers }: Column): boolean =>
  header !== undefined && headers.includes(header);

export const isRefused = ({ status }: ImportRow): boolean => status === 'refused';

export const hasOpenLink = ({ warnings = [] }: ImportRow): boolean =>
  warnings.some(({ code }) => code === 'not_accepted');

export const hasUnlisted = ({ stillHas = [], stillInGroups = [] }: ImportRow): boolean =>
  stillHas.length + stillInGroups.length > 0;

/** A whole building may have open links, which must not bury a mistyped phone. */
export const unusualWarningsOf = ({ warnings = [] }: ImportRow): ImportWarning[] =>
  warnings.filter(({ code }) => code !== 'not_accepted');

const URGENCIES: ((row: ImportRow) => boolean)[] = [
  isRefused,
  (row) => unusualWarningsOf(row).length > 0,
  hasUnlisted,
  ({ kept = [] }) => kept.length > 0,
  hasOpenLink,
  () => true,
];

const rankOf = (row: ImportRow): number => URGENCIES.findIndex((applies) => applies(row));

export const urgentFirst = (rows: ImportRow[]): ImportRow[] => rows.toSorted((a, b) => rankOf(a) - rankOf(b));

export function faultsOf({ ErrorCode, column, Msg = '', otherFaults = [] }: ImportRow): RowNote[] {
  return (ErrorCode ? [{ ErrorCode, column, Msg }, ...otherFaults] : []).map((fault) => ({
    tone: 'fault',
    text: SPECIFIC.includes(fault.ErrorCode) ? unframed(fault.Msg) : explainCode(fault.ErrorCode),
    header: fault.column,
  }));
}

function whyKept(field: string): string {
  if (isPasscode(field)) return t('import.kept.passcode');
  if (field === 'Mac') return t('import.kept.deleted');
  if (field === 'Doors') return t('import.kept.doors');
  // A renewal's start is kept although its cell has changed.
  if (field === 'StartTime') return t('import.kept.start');
  return field === 'Period' ? t('import.kept.period') : t('import.kept.value');
}

function unlistedWords({ choices, Applied }: Report, doors: string): string {
  if (!choices.Replace) return t('import.unlisted.stays', { doors });
  return Applied ? t('import.unlisted.ended', { doors }) : t('import.unlisted.ends', { doors });
}

export function notesOf(row: ImportRow, report: Report, columns: Column[], names: DoorNames): RowNote[] {
  const { warnings = [], kept = [], expiresAt, values } = row;
  const headerOf = (field: string): string | undefined =>
    columns.find((column) => column.field === field)?.headers[0];
  const notes = faultsOf(row);
  for (const { column, Msg } of warnings) notes.push({ tone: 'warning', text: Msg, header: column });
  if (hasUnlisted(row))
    notes.push({
      tone: 'warning',
      text: unlistedWords(report, unlistedOf(row, names)),
      header: headerOf('Doors'),
    });
  for (const { field, headers } of columns) {
    const header = headers.find((each) => kept.includes(each));
    if (header !== undefined) notes.push({ tone: 'plain', text: whyKept(field), header });
  }
  if (expiresAt)
    notes.push({
      tone: 'plain',
      text: t('import.expiry.row', { time: showInstant(expiresAt) }),
      header: headerOf(values.Phone ? 'Phone' : 'Email'),
    });
  return notes;
}

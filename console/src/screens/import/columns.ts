import type { ImportColumn } from 'latchkey-sdk';

/** A column of the preview: one value, with the headers of the sheet's columns that it is read from. */
export interface Column {
  field: string;
  headers: string[];
}

export const isPasscode = (field: string): boolean => field === 'UserPass' || field === 'AdminPass';

/** Several columns of doors are shown as one, and so are a first and a last name. */
export function columnsOf(columns: ImportColumn[]): Column[] {
  const headers = new Map<string, string[]>();
  for (const { header, readAs } of columns) {
    const field = readAs === 'FirstName' || readAs === 'LastName' ? 'Name' : readAs;
    if (field) headers.set(field, [...(headers.get(field) ?? []), header]);
  }
  return [...headers].map(([field, ofField]) => ({ field, headers: ofField }));
}

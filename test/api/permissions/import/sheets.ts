import { DAY, HOUR } from '../../../support/wait';

/** The date on the machines' clock, `days` from now. */
export const day = (days) => new Date(Date.now() + days * DAY + 8 * HOUR).toISOString().slice(0, 10);

const HEADERS = ['Phone', 'Name', 'Door', 'Level', 'From', 'Until'];

/** Each row is an object whose keys are headers. */
export const sheet = (rows, headers = HEADERS) =>
  [headers, ...rows.map((row) => headers.map((header) => `"${row[header] ?? ''}"`))].join('\n');

export async function importRows(by, rows, options = {}) {
  return (await by.importSheet('People', sheet(rows), options)).Rows;
}

export const importRow = async (by, row, options) => (await importRows(by, [row], options))[0];

export async function mayEnter(user, Mac, days) {
  const At = days === undefined ? undefined : `${day(days)} 12:00`;
  return (await user.call('checkAccess', { Mac, At })).Access.allowed;
}

export const codesOf = ({ warnings = [] }) => warnings.map(({ code }) => code);

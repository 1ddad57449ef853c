// Reads a file as the two imports do, without a server. A row is what was understood of it, or why it was refused.
import { MACHINE_SHEET, readMachineRow } from '../../src/machines/import/machine-rows';
import { PEOPLE_SHEET } from '../../src/permissions/import/people-sheet';
import { readPersonRow } from '../../src/permissions/import/person-rows';
import { readSheet } from '../../src/platform/sheets/sheet';

const clock = (time) => time && new Date(time.wallClock - (time.offset ?? 0)).toISOString().slice(0, 16);
const unlessEmpty = (list) => (list.length > 0 ? list : undefined);

export const peopleSheet = (file) => readSheet(Buffer.from(file).toString('base64'), PEOPLE_SHEET);
export const machineSheet = (file) => readSheet(Buffer.from(file).toString('base64'), MACHINE_SHEET);

const understood = ({ rows }, readRow) =>
  rows.map((row) => {
    const values = { row: row.number };
    try {
      const { start, end } = readRow(row, values);
      return {
        ...values,
        start: clock(start),
        end: clock(end),
        doors: unlessEmpty(row.readAll('Doors', ({ text }) => text)),
        warnings: unlessEmpty(row.warnings.map(({ code, column = '' }) => `${code} ${column}`.trim())),
      };
    } catch (error) {
      return error.message;
    }
  });

export const people = async (file) => understood(await peopleSheet(file), readPersonRow);
export const machines = async (file) => understood(await machineSheet(file), readMachineRow);

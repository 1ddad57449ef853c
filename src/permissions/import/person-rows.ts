import { emailIdentity, type Identity, identityOf } from '../../access/identity.js';
import type { ImportValues } from '../../generated/models.js';
import { refuse } from '../../platform/errors/refuse.js';
import { textOf } from '../../platform/sheets/cell-values.js';
import { boundOf, type Period, periodOf } from '../../platform/sheets/dates.js';
import type { Cell } from '../../platform/sheets/grid.js';
import { isOddPhone, phoneOf } from '../../platform/sheets/phone-cells.js';
import type { SheetRow } from '../../platform/sheets/sheet-row.js';
import { sheetWarning } from '../../platform/sheets/warning.js';
import { bareEmail, isEmail } from '../../platform/values/email.js';
import { InvalidValue } from '../../platform/values/invalid-value.js';
import { folded } from '../../platform/values/search.js';
import { halfWidth } from '../../platform/values/text.js';
import type { PersonField } from './people-sheet.js';

const MAX_NAME_LENGTH = 100;

/** The names of levels 1 to 4, in order. */
const LEVEL_NAMES = [
  /^(1|超级管理员|superadmin(istrator)?)$/,
  /^(2|管理员|admin(istrator)?|manager)$/,
  /^(3|(普通)?用户|住户|租客|user|tenant|resident)$/,
  /^(4|访客|游客|客人|临时用户|guest|visitor)$/,
];

function levelOf({ text }: Cell): number {
  const word = folded(text).replace(/\s|^level|级$|\.0+$/g, '');
  const level = LEVEL_NAMES.findIndex((names) => names.test(word)) + 1;
  if (level === 0) throw new InvalidValue('notLevel');
  return level;
}

function emailOf(cell: Cell): string {
  const email = bareEmail(halfWidth(textOf(cell, 254)));
  if (!isEmail(email)) throw new InvalidValue('notEmail');
  return email;
}

function nameIn(row: SheetRow<PersonField>): string | undefined {
  const [whole, first, last] = (['Name', 'FirstName', 'LastName'] as const).map((field) =>
    row.read(field, (cell) => textOf(cell, MAX_NAME_LENGTH)),
  );
  if (first === undefined || last === undefined) return whole ?? first ?? last;
  // A Chinese name starts with the family's, and has no space.
  const text = /^\p{Script=Han}+$/u.test(first + last) ? last + first : `${first} ${last}`;
  return row.read('FirstName', () => textOf({ text }, MAX_NAME_LENGTH));
}

function phoneIn(row: SheetRow<PersonField>): string | undefined {
  return row.read('Phone', (cell, { header }) => {
    const phone = phoneOf(cell);
    if (isOddPhone(cell, phone)) row.warnings.push(sheetWarning.oddPhone(header));
    return phone;
  });
}

function periodIn(row: SheetRow<PersonField>): Period {
  const [start, end, period] = row.gather(
    () => row.read('StartTime', (cell, { dateOrder }) => boundOf(cell, 'start', dateOrder)),
    () => row.read('EndTime', (cell, { dateOrder }) => boundOf(cell, 'end', dateOrder)),
    () => row.read('Period', (cell, { dateOrder }) => periodOf(cell, dateOrder)),
  );
  return period ?? { start, end };
}

/** What a row asks for. */
export interface PersonRow extends Period {
  row: SheetRow<PersonField>;
  identity: Identity;
  /** If the row has both a phone and an address, the one that does not name the person. */
  otherIdentity: Identity | undefined;
  name: string | undefined;
  level: number | undefined;
}

/** Fills `values` as it goes, so that a refused row shows what was understood of it. */
export function readPersonRow(row: SheetRow<PersonField>, values: ImportValues): PersonRow {
  const readIdentity = (): void => {
    values.Phone = phoneIn(row);
    if (values.Phone === undefined) values.Email = row.read('Email', emailOf);
    if ((values.Phone ?? values.Email) === undefined) throw refuse.missing(row.headerOf('Phone', 'Email'));
  };
  const [, , , { start, end }] = row.gather(
    () => (values.Name = nameIn(row)),
    readIdentity,
    () => (values.Permission = row.read('Permission', levelOf)),
    () => periodIn(row),
    () => row.assertNothingAstray('Doors'),
  );
  if (end === null) values.NoEnd = true;
  return {
    row,
    identity: identityOf(values),
    otherIdentity: values.Phone ? row.read('Email', ({ text }) => emailIdentity(text)) : undefined,
    name: values.Name,
    level: values.Permission,
    start,
    end,
  };
}

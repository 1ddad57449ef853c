// Reads a sheet of people into rows that name a person and their doors. Nothing is locked or written yet.
import type { ImportReport } from '../../http/import-report.js';
import type { Reader } from '../../platform/database/queries.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { codeIn } from '../../platform/sheets/cell-values.js';
import type { Sheet } from '../../platform/sheets/sheet.js';
import type { SheetRow } from '../../platform/sheets/sheet-row.js';
import { groupBy } from '../../platform/values/collections.js';
import { folded } from '../../platform/values/search.js';
import { inSlices } from '../../platform/values/slices.js';
import type { DoorNames } from './door-names.js';
import { type Door, doorKey } from './doors.js';
import type { PersonField } from './people-sheet.js';
import { type PersonRow, readPersonRow } from './person-rows.js';
import { settleSecondContacts } from './second-contacts.js';
import { warning } from './warnings.js';

const MAX_PAIRS = 50_000;

export type PeopleReport = ImportReport<PersonField>;

export interface NamedDoor {
  door: Door;
  /** Of the column that names it. */
  header: string;
}

export interface Entry {
  asked: PersonRow;
  doors: NamedDoor[];
  /** Named in a column of rooms that is not read. They are not given, and not ended by `Replace` either. */
  mentioned: Door[];
  /** Its cell in such a column names no door, and so could mean any. */
  hasUnknownRoom: boolean;
  /** Whoever has the row's `otherIdentity`. */
  otherUserId?: number;
}

export function assertFewPairs(pairs: number): void {
  if (pairs > MAX_PAIRS)
    throw refuse.fileTooLarge('50,000', '对人员与设备', 'pairs of a person and a machine');
}

export const contactHeader = ({ row, identity }: PersonRow): string =>
  row.headerOf(identity.kind === 'phone' ? 'Phone' : 'Email');

const doorsIn = (row: SheetRow<PersonField>, field: PersonField, names: DoorNames): NamedDoor[] =>
  row
    .readAll(field, (cell, { header }) =>
      // A spreadsheet makes a date of the room 1-2, which then names no door.
      names
        .namedBy(cell.shows ? cell.text : codeIn(cell, Infinity), header)
        .map((door) => ({ door, header })),
    )
    .flat();

type UnreadRooms = Pick<Entry, 'mentioned' | 'hasUnknownRoom'>;

/** Beside a column of doors, `Room` may be only an address. It is read if all its cells name doors. */
async function settleRooms(
  { columns, rows }: Sheet<PersonField>,
  names: DoorNames,
  report: PeopleReport,
): Promise<(row: SheetRow<PersonField>) => UnreadRooms> {
  const mentioned = new Map<SheetRow<PersonField>, Door[]>();
  const unknown = new Set<SheetRow<PersonField>>();
  const rooms = columns.filter(({ field }) => field === 'Room');
  const isOnlySource = rooms.length === 1 && !columns.some(({ field }) => field === 'Doors');
  for (const room of rooms) room.field = isOnlySource ? 'Doors' : undefined;
  for (const room of isOnlySource ? [] : rooms) {
    room.field = 'Room';
    const strays: SheetRow<PersonField>[] = [];
    const named: Door[] = [];
    await inSlices(rows, (row) => {
      const refusal = refusalOf(() => {
        const doors = doorsIn(row, 'Room', names).map(({ door }) => door);
        named.push(...doors);
        mentioned.set(row, [...(mentioned.get(row) ?? []), ...doors]);
      });
      if (refusal?.code === 'machine_not_found') strays.push(row);
    });
    room.field = strays.length === 0 ? 'Doors' : undefined;
    if (!strays[0] || named.length === 0) continue;
    report.warn('file', warning.skippedRooms(room.header, strays[0].number));
    for (const row of strays) unknown.add(row);
  }
  return (row) => ({ mentioned: mentioned.get(row) ?? [], hasUnknownRoom: unknown.has(row) });
}

/** A family often has one phone. But one account cannot hold two people's keys to one door. */
async function checkSharedContacts(entries: Entry[], report: PeopleReport): Promise<void> {
  const named = entries.filter(({ asked }) => asked.name !== undefined);
  const nameOf = ({ asked }: Entry): string => folded(asked.name ?? '').replaceAll(' ', '');
  /** Each of these with the first that has another name. */
  const clashesIn = (some: Entry[]): [Entry, Entry][] => {
    const [first, second] = [...groupBy(some, nameOf).values()].map(([entry]) => entry);
    if (!first || !second) return [];
    return some.map((entry) => [entry, nameOf(entry) === nameOf(first) ? second : first]);
  };
  await inSlices(
    groupBy(named, ({ asked }) => `${asked.identity.kind} ${asked.identity.key}`).values(),
    (same) => {
      const atDoors = groupBy(
        same.flatMap((entry) => entry.doors.map(({ door }) => ({ entry, key: doorKey(door) }))),
        ({ key }) => key,
      );
      const refused = new Map([...atDoors.values()].flatMap((at) => clashesIn(at.map(({ entry }) => entry))));
      for (const [entry, other] of clashesIn(same)) {
        const { row } = entry.asked;
        const header = contactHeader(entry.asked);
        const rival = refused.get(entry);
        if (rival)
          report.refuse(row, header, refuse.invalid(header, 'sharedWithRow', rival.asked.row.number));
        else report.warn(row, warning.sameContact(header, other.asked.row.number));
      }
    },
  );
}

/** Returns the rows that could be read. The others are refused in `report`. */
export async function readEntries(
  db: Reader,
  sheet: Sheet<PersonField>,
  names: DoorNames,
  report: PeopleReport,
): Promise<Entry[]> {
  const unreadRoomsOf = await settleRooms(sheet, names, report);
  const entries: Entry[] = [];
  let named = 0;
  await inSlices(sheet.rows, (row) =>
    report.attempt(row, row.headerOf('Doors'), () => {
      const { values } = report.of(row);
      const readDoors = (): NamedDoor[] => {
        const found = doorsIn(row, 'Doors', names);
        // The doors of a refused row count too, since the answer shows them.
        assertFewPairs((named += found.length));
        if (found.length === 0) throw refuse.missing(row.headerOf('Doors'));
        const doors = [...new Map(found.map((each) => [doorKey(each.door), each])).values()];
        values.Groups = doors.flatMap(({ door }) => door.group?.name ?? []);
        values.Macs = doors.flatMap(({ door }) => door.machine?.mac ?? []);
        for (const { door } of doors) if (door.machine) report.nameMachine(door.machine);
        return doors;
      };
      const [asked, doors] = row.gather(() => readPersonRow(row, values), readDoors);
      entries.push({ asked, doors, ...unreadRoomsOf(row) });
    }),
  );
  await checkSharedContacts(entries, report);
  await settleSecondContacts(db, names.managerId, entries);
  return entries;
}

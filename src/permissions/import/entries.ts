// Reads a sheet of people into rows that name a person and their doors. Nothing is locked or written yet.
import { findUserIds } from '../../access/people.js';
import type { ImportReport } from '../../http/import-report.js';
import type { Reader } from '../../platform/database/queries.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { codeIn } from '../../platform/sheets/cell-values.js';
import type { Sheet } from '../../platform/sheets/sheet.js';
import type { SheetRow } from '../../platform/sheets/sheet-row.js';
import { chunksOf, groupBy } from '../../platform/values/collections.js';
import { folded } from '../../platform/values/search.js';
import { inSlices } from '../../platform/values/slices.js';
import type { DoorNames } from './door-names.js';
import { type Door, doorKey } from './doors.js';
import type { PersonField } from './people-sheet.js';
import { type PersonRow, readPersonRow } from './person-rows.js';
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
  /** Whoever has the address beside the row's phone. */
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

/** Beside a column of doors, `Room` may be only an address. It is read if all its cells name doors. Returns what the others name. */
async function settleRooms(
  { columns, rows }: Sheet<PersonField>,
  names: DoorNames,
  report: PeopleReport,
): Promise<Map<SheetRow<PersonField>, Door[]>> {
  const mentioned = new Map<SheetRow<PersonField>, Door[]>();
  const rooms = columns.filter(({ field }) => field === 'Room');
  const isOnlySource = rooms.length === 1 && !columns.some(({ field }) => field === 'Doors');
  for (const room of rooms) room.field = isOnlySource ? 'Doors' : undefined;
  if (isOnlySource) return mentioned;
  for (const room of rooms) {
    room.field = 'Room';
    const strays: number[] = [];
    const named: Door[] = [];
    await inSlices(rows, (row) => {
      const refusal = refusalOf(() => {
        const doors = doorsIn(row, 'Room', names).map(({ door }) => door);
        named.push(...doors);
        mentioned.set(row, [...(mentioned.get(row) ?? []), ...doors]);
      });
      if (refusal?.code === 'machine_not_found') strays.push(row.number);
    });
    room.field = strays.length === 0 ? 'Doors' : undefined;
    if (strays[0] && named.length > 0) report.warn('file', warning.skippedRooms(room.header, strays[0]));
  }
  return mentioned;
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

async function findOtherUsers(db: Reader, entries: Entry[]): Promise<void> {
  const withAddress = entries.filter(({ asked }) => asked.otherEmail);
  await inSlices(chunksOf(withAddress, 250), async (some) => {
    const ids = await findUserIds(
      db,
      some.map(({ asked }) => ({ Email: asked.otherEmail })),
    );
    for (const [index, entry] of some.entries()) entry.otherUserId = ids[index];
  });
}

/** Returns the rows that could be read. The others are refused in `report`. */
export async function readEntries(
  db: Reader,
  sheet: Sheet<PersonField>,
  names: DoorNames,
  report: PeopleReport,
): Promise<Entry[]> {
  const mentioned = await settleRooms(sheet, names, report);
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
      entries.push({ asked, doors, mentioned: mentioned.get(row) ?? [] });
    }),
  );
  await checkSharedContacts(entries, report);
  await findOtherUsers(db, entries);
  return entries;
}

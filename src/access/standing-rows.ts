// The columns that a standing is read from. Each is named once, in the function that reads it.
import type { CreditAccount } from '../platform/database/entities/credit-account.js';
import type { Machine } from '../platform/database/entities/machine.js';
import type { Plain } from '../platform/database/queries.js';
import { inSlices } from '../platform/values/slices.js';
import { DEVICE_SEEN_AT, DEVICES_WITH_GATEWAYS } from './device-online.js';
import type { Charge, HeldRecord, LiveMachine, Pair, Standing } from './standing.js';

export type MachineRow = Omit<LiveMachine, 'timeZone' | 'holds'> & Pick<Machine, 'timeZone'>;

export type RecordRow = Plain<Omit<HeldRecord, 'id' | 'moneyCents'>> &
  Pick<CreditAccount, 'runningCharges' | 'adjustedCents'> & {
    recordId: number | null;
    recordCents: number;
    chargedCents: number | null;
  };

/** `Standings` fills in its holds. */
export const machineOf = (row: MachineRow, usualZone: string): LiveMachine => ({
  id: row.id,
  mac: row.mac,
  macKey: row.macKey,
  name: row.name,
  type: row.type,
  moneyCents: row.moneyCents,
  adminPass: row.adminPass,
  userPass: row.userPass,
  ownerId: row.ownerId,
  timeZone: row.timeZone ?? usualZone,
  passcodeDueAt: row.passcodeDueAt,
  hourlyRateCents: row.hourlyRateCents,
  maxUseMinutes: row.maxUseMinutes,
  maxReserveMinutes: row.maxReserveMinutes,
  maxReservations: row.maxReservations,
  heldUntil: row.heldUntil,
  notifyOfUse: row.notifyOfUse,
  passcodeLeadMinutes: row.passcodeLeadMinutes,
  deviceKind: row.deviceKind,
  remoteOpen: row.remoteOpen,
  deviceSeenAt: row.deviceSeenAt,
  holds: [],
});

const recordOf = (id: number, row: RecordRow): HeldRecord => ({
  id,
  level: row.level,
  startsAt: row.startsAt,
  endsAt: row.endsAt,
  moneyCents: row.recordCents,
  schedule: row.schedule,
  maxUses: row.maxUses,
  usesTaken: row.usesTaken,
  additive: row.additive === 1,
  givenUp: row.givenUp === 1,
  levelGivenUp: row.levelGivenUp,
  demotes: row.demotes === 1,
  groupId: row.groupId,
  leftGroupId: row.leftGroupId,
  memberId: row.memberId,
  byHand: row.byHand,
  imported: row.imported === 1,
});

/** `special` has the SQL of each value that is not simply a column of that name, or null if it is read apart. */
const selectList = (table: string, read: object, special: Record<string, string | null>): string =>
  Object.keys(read)
    .filter((column) => special[column] !== null)
    .map((column) => special[column] ?? `${table}.${column}`)
    .join(', ');

/** Of `machines m`. */
export const MACHINE = selectList('m', machineOf({} as MachineRow, ''), {
  deviceSeenAt: `CASE WHEN m.deviceKind IS NOT NULL
    THEN (SELECT ${DEVICE_SEEN_AT} FROM ${DEVICES_WITH_GATEWAYS} WHERE d.machineId = m.id) END AS deviceSeenAt`,
  holds: null,
});

/** Of `permission_records r`, and of what `SPENDING` joins to it. Two have another name, since a machine has them too. */
export const RECORD = `${selectList('r', recordOf(0, {} as RecordRow), { id: 'r.id AS recordId', moneyCents: 'r.moneyCents AS recordCents' })},
  c.chargedCents, c.runningCharges, c.adjustedCents`;

export const SPENDING = 'LEFT JOIN credit_accounts c ON c.userId = r.userId AND c.machineId = r.machineId';

/** One standing for each key, in the order of their oldest records. `start` makes it from its first row, without records. */
export async function standingsIn<Row extends RecordRow>(
  rows: Row[],
  keyOf: (row: Row) => number | string,
  start: (row: Row) => Standing,
): Promise<Standing[]> {
  const standings = new Map<number | string, Standing>();
  const oldestFirst = rows.sort((a, b) => (a.recordId ?? 0) - (b.recordId ?? 0));
  await inSlices(oldestFirst, (row) => {
    const key = keyOf(row);
    const standing = standings.get(key) ?? start(row);
    standings.set(key, standing);
    if (row.recordId !== null) standing.records.push(recordOf(row.recordId, row));
    if (row.chargedCents === null) return;
    standing.spending ??= {
      chargedCents: row.chargedCents,
      running: JSON.parse(row.runningCharges ?? '[]') as Charge[],
      adjustedCents: row.adjustedCents,
    };
  });
  return [...standings.values()];
}

/** A condition that both engines answer from an index of users and machines, and its values. */
export const isOneOf = (table: string, pairs: Pair[]): [condition: string, values: number[]] => [
  `(${pairs.map(() => `${table}.userId = ? AND ${table}.machineId = ?`).join(' OR ') || 'FALSE'})`,
  pairs.flatMap(({ userId, machineId }) => [userId, machineId]),
];

import { Injectable } from '@nestjs/common';
import { Settings } from '../platform/config/settings.js';
import { batched } from '../platform/database/batched.js';
import { Database } from '../platform/database/database.js';
import type { Machine } from '../platform/database/entities/machine.js';
import { type Parameter, type Reader, Transaction } from '../platform/database/queries.js';
import { chunksOf, distinct, groupBy } from '../platform/values/collections.js';
import { Lookup } from '../platform/values/lookup.js';
import { byMac, type Mac, macKeys } from '../platform/values/mac.js';
import { flatMapInSlices, inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import { callerIfUser } from './caller.js';
import { loadHolds } from './hold-rows.js';
import { isManager } from './in-force.js';
import {
  isOneOf,
  MACHINE,
  machineOf,
  type MachineRow,
  RECORD,
  type RecordRow,
  SPENDING,
  standingsIn,
} from './standing-rows.js';
import {
  type LiveMachine,
  machinesOf,
  type Pair,
  pairKey,
  type Place,
  type Standing,
  WEAKEST_MANAGER,
  standingByMac,
} from './standing.js';
import { hasAccessFrom } from './timeline/timeline.js';

// A machine and its user's records come from one statement. Read apart, a revoked user could get
// their old record together with the new passcode.
const OF_USERS = `SELECT r.userId, ${MACHINE}, ${RECORD} FROM permission_records r JOIN machines m ON m.id = r.machineId
  ${SPENDING} WHERE r.userId IN (?) AND m.deletedAt IS NULL`;
const AT_MACHINES = `SELECT ${MACHINE}, ${RECORD} FROM machines m
  LEFT JOIN permission_records r ON r.machineId = m.id AND r.userId = ? ${SPENDING} WHERE m.deletedAt IS NULL`;
const BY_MAC = `${AT_MACHINES} AND m.macKey IN (?)`;
const BY_ID = `${AT_MACHINES} AND m.id IN (?)`;

const BY_USER = 'permission_records_user';
const BY_MACHINE = 'permission_records_machine';

const USERS_AT_ONCE = 50;
/** With more rows than this, each user's are read separately, so that nobody waits for a whole building's. */
const SHARED_ROWS = 1000;
const MACHINES_AT_ONCE = 250;
/** A machine with more records of one user is read by itself, since a statement in a transaction holds up everyone. */
const CROWDED = 50;

export async function lockMachines(tx: Transaction, machineIds: number[]): Promise<void> {
  await tx.rows(`SELECT id FROM machines WHERE id IN (?) ORDER BY id ${tx.dialect.forUpdate}`, machineIds);
}

/** Loads standings. Deleted machines have none. Each method says whose standings it gives, and where. */
@Injectable()
export class Standings {
  private readonly loadTogether = batched(
    async (userIds: number[]) => {
      const rows = await this.database.rows<MachineRow & RecordRow & Pair>(
        `${OF_USERS} LIMIT ${SHARED_ROWS}`,
        userIds,
      );
      const byUser = groupBy(rows, ({ userId }) => userId);
      return rows.length < SHARED_ROWS
        ? userIds.map((userId) => ({ userId, rows: byUser.get(userId) ?? [] }))
        : [];
    },
    ({ userId }) => userId,
  );

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
  ) {}

  /** The user's, wherever they have a record. Outside a transaction, lookups that arrive together share a statement. */
  async ofUser(db: Reader, userId: number): Promise<Standing[]> {
    if (!(db instanceof Transaction)) {
      const shared = await this.loadTogether(userId);
      return this.standingsOf(db, userId, shared?.rows ?? (await db.rows(OF_USERS, [userId])));
    }
    const sql =
      'SELECT machineId, COUNT(*) AS records FROM permission_records WHERE userId = ? GROUP BY machineId';
    const held = await db.rows<{ machineId: number; records: number }>(sql, userId);
    const ordinary = held.flatMap(({ machineId, records }) => (records > CROWDED ? [] : machineId));
    const standings = await this.atMachines(db, userId, ordinary);
    for (const { machineId } of held.filter(({ records }) => records > CROWDED))
      standings.push(...(await this.atMachines(db, userId, [machineId])));
    return standings;
  }

  async managedBy(db: Reader, userId: number, now: Instant): Promise<Standing[]> {
    return (await this.ofUser(db, userId)).filter((standing) => isManager(standing, now));
  }

  /** The machines of `managedBy`, far more cheaply: only one that is not plainly managed is loaded and judged. */
  async placesManagedBy(db: Reader, userId: number, now: Instant): Promise<Place[]> {
    const rows = await db.rows<Pick<Machine, 'id' | 'timeZone'> & { isPlain: number }>(
      `SELECT m.id, m.timeZone, r.isPlain FROM (
         SELECT machineId, MIN(level <= ${WEAKEST_MANAGER} AND schedule IS NULL AND maxUses IS NULL
           AND COALESCE(startsAt <= ?, 1) AND COALESCE(endsAt > ?, 1)) AS isPlain
         FROM permission_records WHERE userId = ? GROUP BY machineId HAVING MIN(level) <= ${WEAKEST_MANAGER}
       ) r JOIN machines m ON m.id = r.machineId WHERE m.deletedAt IS NULL`,
      now,
      now,
      userId,
    );
    const doubtful = rows.filter(({ isPlain }) => !isPlain).map(({ id }) => id);
    const judged = doubtful.length > 0 ? await this.atMachines(db, userId, doubtful) : [];
    return [
      ...rows
        .filter(({ isPlain }) => isPlain)
        .map(({ id, timeZone }) => ({ machine: { id, timeZone: timeZone ?? this.settings.timeZone } })),
      ...judged.filter((standing) => isManager(standing, now)),
    ];
  }

  /** The user's, at each of these machines that exists, with or without a record. */
  async atMacs(db: Reader, userId: number, macs: Mac[]): Promise<Standing[]> {
    const found = await this.standingsOf(db, userId, await db.rows(BY_MAC, userId, macKeys(macs)));
    const named = new Set(macs.map(standingByMac(found)));
    return found.filter((standing) => named.has(standing));
  }

  async atMachines(db: Reader, userId: number, machineIds: number[]): Promise<Standing[]> {
    const rows: (MachineRow & RecordRow)[][] = [];
    // On SQLite, only a read outside a transaction can leave the main thread.
    for (const some of db instanceof Transaction
      ? chunksOf(distinct(machineIds), MACHINES_AT_ONCE)
      : [machineIds])
      rows.push(await db.rows(BY_ID, userId, some));
    return this.standingsOf(db, userId, rows.flat());
  }

  /** As `atMachines`, after locking them. Every change to a machine's access starts here. */
  async lock(tx: Transaction, userId: number, machineIds: number[]): Promise<Standing[]> {
    await lockMachines(tx, machineIds);
    return this.atMachines(tx, userId, machineIds);
  }

  async lockMacs(tx: Transaction, userId: number, macs: Mac[]): Promise<Standing[]> {
    const sql = 'SELECT id, macKey FROM machines WHERE macKey IN (?)';
    const find = byMac(
      await tx.rows<Pick<Machine, 'id' | 'macKey'>>(sql, macKeys(macs)),
      ({ macKey }) => macKey,
    );
    const ids = distinct(macs.flatMap((mac) => find(mac)?.id ?? []));
    return ids.length === 0 ? [] : this.lock(tx, userId, ids);
  }

  /**
   * Locks these machines against changes but not against each other's reports. It leaves out one that is being changed,
   * and reads no holds.
   */
  async shareMacKeys(tx: Transaction, keys: string[]): Promise<LiveMachine[]> {
    const rows = await tx.rows<MachineRow>(
      `SELECT ${MACHINE} FROM machines m WHERE m.macKey IN (?) ${tx.dialect.forShareIfFree}`,
      distinct(keys),
    );
    return rows.map((row) => machineOf(row, this.settings.timeZone));
  }

  /** For a few pairs of a user and a machine. A pair without a record is left out. */
  ofPairs(db: Reader, machines: LiveMachine[], pairs: Pair[]): Promise<Standing[]> {
    const [isWanted, values] = isOneOf('r', pairs);
    return this.loadHolders(db, machines, BY_USER, `r.machineId + 0 IN (?) AND ${isWanted}`, ...values);
  }

  /** Another user's standing at a machine that is already loaded. */
  async of(db: Reader, machine: LiveMachine, userId: number): Promise<Standing> {
    return (await this.ofHolders(db, [machine], userId))[0] ?? { userId, machine, records: [] };
  }

  /** Everyone's who has a record for these machines, or one such user's. */
  ofHolders(db: Reader, machines: LiveMachine[], userId?: number): Promise<Standing[]> {
    return userId === undefined
      ? this.loadHolders(db, machines, BY_MACHINE, 'r.machineId IN (?)')
      : this.loadHolders(db, machines, BY_USER, 'r.machineId IN (?) AND r.userId = ?', userId);
  }

  /** Who may have access at these machines at some time in a period. Guests who left before it cost nothing. */
  async currentUserIds(
    db: Reader,
    machineIds: number[],
    since: Instant,
    until = Number.MAX_SAFE_INTEGER,
  ): Promise<number[]> {
    // The levels are listed one by one, so that the search of the index goes on to `endsAt`.
    const select = `SELECT userId FROM permission_records ${db.dialect.useIndex('permission_records_current')}
      WHERE machineId IN (?) AND spent = 0 AND level IN (0, 1, 2, 3, 4) AND COALESCE(startsAt < ?, 1)`;
    const rows = await db.rows<{ userId: number }>(
      `${select} AND endsAt IS NULL UNION ${select} AND endsAt > ?`,
      machineIds,
      until,
      machineIds,
      until,
      since,
    );
    return rows.map(({ userId }) => userId);
  }

  /** Everyone's who may have access at these machines now or later. */
  async ofCurrentUsers(db: Reader, machines: LiveMachine[], now: Instant): Promise<Standing[]> {
    const ids = machines.map(({ id }) => id);
    return this.ofUsersAt(db, machines, await this.currentUserIds(db, ids, now));
  }

  /** Those who have access now or later, leaving credit and holds aside. */
  async userIdsWithAccessFrom(db: Reader, machine: LiveMachine, now: Instant): Promise<number[]> {
    return flatMapInSlices(await this.ofCurrentUsers(db, [machine], now), (standing) =>
      hasAccessFrom(standing, now) ? [standing.userId] : [],
    );
  }

  /** These users', wherever they have a record for one of these machines. */
  async ofUsersAt(db: Reader, machines: LiveMachine[], userIds: number[]): Promise<Standing[]> {
    const found: Standing[][] = [];
    // With two long lists on the index, an engine would try every pair of them. The `+ 0` keeps one off it.
    const where = `r.machineId ${machines.length > 1 ? '+ 0' : ''} IN (?) AND r.userId IN (?)`;
    await inSlices(chunksOf(userIds, USERS_AT_ONCE), async (some) =>
      found.push(await this.loadHolders(db, machines, BY_USER, where, some)),
    );
    return found.flat();
  }

  /** Everyone's who has a manager's record for this machine, in force or not. */
  async ofManagers(db: Reader, machine: LiveMachine): Promise<Standing[]> {
    const rows = await db.rows<{ userId: number }>(
      `SELECT userId FROM permission_records ${db.dialect.useIndex(BY_MACHINE)}
       WHERE machineId = ? AND level <= ${WEAKEST_MANAGER}`,
      machine.id,
    );
    return this.ofUsersAt(db, [machine], distinct(rows.map(({ userId }) => userId)));
  }

  async managerIds(db: Reader, machine: LiveMachine, now: Instant): Promise<number[]> {
    const candidates = await this.ofManagers(db, machine);
    return candidates.filter((standing) => isManager(standing, now)).map(({ userId }) => userId);
  }

  private async standingsOf(
    db: Reader,
    userId: number,
    rows: (MachineRow & RecordRow)[],
  ): Promise<Standing[]> {
    const standings = await standingsIn(
      rows,
      ({ id }) => id,
      (row) => ({ userId, machine: machineOf(row, this.settings.timeZone), records: [] }),
    );
    // They are read after the passcodes, so a closure that came before a new passcode is always seen with it.
    await loadHolds(db, machinesOf(standings), Date.now());
    if (callerIfUser(db, userId)?.scope === 'access')
      for (const standing of standings) standing.usesAccessKey = true;
    return standings;
  }

  /** The machines' ids fill the first `?` of `where`. */
  private async loadHolders(
    db: Reader,
    machines: LiveMachine[],
    index: string,
    where: string,
    ...parameters: Parameter[]
  ): Promise<Standing[]> {
    const byId = Lookup.of(machines);
    const rows = await db.rows<RecordRow & Pair>(
      `SELECT r.userId, r.machineId, ${RECORD} FROM permission_records r ${db.dialect.useIndex(index)} ${SPENDING} WHERE ${where}`,
      distinct(machines.map(({ id }) => id)),
      ...parameters,
    );
    return standingsIn(
      rows,
      ({ machineId, userId }) => pairKey(machineId, userId),
      ({ machineId, userId }) => ({ userId, machine: byId.get(machineId), records: [] }),
    );
  }
}

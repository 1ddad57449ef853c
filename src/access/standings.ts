import { Injectable } from '@nestjs/common';
import { Settings } from '../platform/config/settings.js';
import type { CreditAccount } from '../platform/database/entities/credit-account.js';
import type { Machine } from '../platform/database/entities/machine.js';
import type { Parameter, Plain, Session, Transaction } from '../platform/database/session.js';
import { chunksOf } from '../platform/values/collections.js';
import type { Mac } from '../platform/values/mac.js';
import { inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import { isManager } from './in-force.js';
import {
  type Charge,
  type HeldRecord,
  type LiveMachine,
  type Place,
  type Standing,
  WEAKEST_MANAGER,
} from './standing.js';

type RecordRow = Plain<Omit<HeldRecord, 'id' | 'moneyCents'>> &
  Pick<CreditAccount, 'runningCharges' | 'adjustedCents'> & {
    recordId: number | null;
    recordCents: number;
    chargedCents: number | null;
  };
type MachineRow = Omit<LiveMachine, 'timeZone'> & Pick<Machine, 'timeZone'>;

const MACHINE = `m.id, m.mac, m.macKey, m.name, m.type, m.moneyCents, m.adminPass, m.userPass, m.ownerId,
  m.timeZone, m.passcodeDueAt, m.hourlyRateCents, m.maxUseMinutes, m.notifyOfUse`;
const RECORD = `r.id AS recordId, r.level, r.startsAt, r.endsAt, r.moneyCents AS recordCents, r.schedule,
  r.maxUses, r.usesTaken, r.additive, r.givenUp, r.levelGivenUp, r.revokedAfterId, r.groupId, r.memberId, r.levelHeld, r.imported,
  c.chargedCents, c.runningCharges, c.adjustedCents`;
const SPENDING = 'LEFT JOIN credit_accounts c ON c.userId = r.userId AND c.machineId = r.machineId';

// A machine and its user's records come from one statement. Read apart, a revoked user could get
// their old record together with the new passcode.
const OF_USER = `SELECT ${MACHINE}, ${RECORD} FROM permission_records r JOIN machines m ON m.id = r.machineId
  ${SPENDING} WHERE r.userId = ? AND m.deletedAt IS NULL`;
const AT_MACHINES = `SELECT ${MACHINE}, ${RECORD} FROM machines m
  LEFT JOIN permission_records r ON r.machineId = m.id AND r.userId = ? ${SPENDING} WHERE m.deletedAt IS NULL`;
const BY_MAC = `${AT_MACHINES} AND m.macKey IN (?)`;
const BY_ID = `${AT_MACHINES} AND m.id IN (?)`;

const USERS_AT_ONCE = 50;

/** Loads standings. Deleted machines have none. */
@Injectable()
export class Standings {
  constructor(private readonly settings: Settings) {}

  /** Wherever the user has a record. */
  ofUser(db: Session, userId: number): Promise<Standing[]> {
    return this.load(db, OF_USER, userId);
  }

  async managedBy(db: Session, userId: number, now: Instant): Promise<Standing[]> {
    return (await this.ofUser(db, userId)).filter((standing) => isManager(standing, now));
  }

  /** The machines of `managedBy`, far more cheaply: only one that is not plainly managed is loaded and judged. */
  async placesManagedBy(db: Session, userId: number, now: Instant): Promise<Place[]> {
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

  /** At each of these machines that exists, with or without a record. */
  atMacs(db: Session, userId: number, macs: Mac[]): Promise<Standing[]> {
    return this.load(
      db,
      BY_MAC,
      userId,
      macs.map(({ key }) => key),
    );
  }

  atMachines(db: Session, userId: number, machineIds: number[]): Promise<Standing[]> {
    return this.load(db, BY_ID, userId, machineIds);
  }

  /** As `atMachines`, after locking them. Every change to a machine's access starts here. */
  async lock(tx: Transaction, userId: number, machineIds: number[]): Promise<Standing[]> {
    await tx.rows(`SELECT id FROM machines WHERE id IN (?) ORDER BY id ${tx.dialect.forUpdate}`, machineIds);
    return this.atMachines(tx, userId, machineIds);
  }

  async lockMacs(tx: Transaction, userId: number, macs: Mac[]): Promise<Standing[]> {
    const found = await tx.rows<{ id: number }>(
      'SELECT id FROM machines WHERE macKey IN (?)',
      macs.map(({ key }) => key),
    );
    return found.length === 0
      ? []
      : this.lock(
          tx,
          userId,
          found.map(({ id }) => id),
        );
  }

  /** Another user's standing at a machine that is already loaded. */
  async of(db: Session, machine: LiveMachine, userId: number): Promise<Standing> {
    return (await this.ofHolders(db, [machine], userId))[0] ?? { userId, machine, records: [] };
  }

  /** Of everyone with a record for these machines, or of one such user. */
  ofHolders(db: Session, machines: LiveMachine[], userId?: number): Promise<Standing[]> {
    return userId === undefined
      ? this.loadHolders(db, machines, 'r.machineId IN (?)')
      : this.loadHolders(db, machines, 'r.machineId IN (?) AND r.userId = ?', userId);
  }

  /** Of those of these users who have a record for these machines. */
  async ofUsersAt(db: Session, machines: LiveMachine[], userIds: number[]): Promise<Standing[]> {
    const found: Standing[][] = [];
    // With both lists on the index, an engine would try every pair of them.
    await inSlices(chunksOf(userIds, USERS_AT_ONCE), async (some) =>
      found.push(await this.loadHolders(db, machines, 'r.machineId + 0 IN (?) AND r.userId IN (?)', some)),
    );
    return found.flat();
  }

  async managerIds(db: Session, machine: LiveMachine, now: Instant): Promise<number[]> {
    const everManaged = `r.machineId IN (?) AND r.userId IN (SELECT userId FROM permission_records WHERE machineId = ? AND level <= ${WEAKEST_MANAGER})`;
    const candidates = await this.loadHolders(db, [machine], everManaged, machine.id);
    return candidates.filter((standing) => isManager(standing, now)).map(({ userId }) => userId);
  }

  private async load(
    db: Session,
    sql: string,
    userId: number,
    ...parameters: Parameter[]
  ): Promise<Standing[]> {
    const standings = new Map<number, Standing>();
    for (const row of oldestFirst(await db.rows<MachineRow & RecordRow>(sql, userId, ...parameters))) {
      const standing = standings.get(row.id) ?? { userId, machine: this.machineOf(row), records: [] };
      standings.set(row.id, addRecord(standing, row));
    }
    return [...standings.values()];
  }

  /** The machines' ids fill the first `?` of `where`. */
  private async loadHolders(
    db: Session,
    machines: LiveMachine[],
    where: string,
    ...parameters: Parameter[]
  ): Promise<Standing[]> {
    const byId = new Map(machines.map((machine) => [machine.id, machine]));
    const rows = await db.rows<RecordRow & { userId: number; machineId: number }>(
      `SELECT r.userId, r.machineId, ${RECORD} FROM permission_records r ${SPENDING} WHERE ${where}`,
      [...byId.keys()],
      ...parameters,
    );
    const standings = new Map<string, Standing>();
    for (const row of oldestFirst(rows)) {
      const key = `${row.machineId} ${row.userId}`;
      const machine = byId.get(row.machineId);
      if (machine)
        standings.set(
          key,
          addRecord(standings.get(key) ?? { userId: row.userId, machine, records: [] }, row),
        );
    }
    return [...standings.values()];
  }

  private machineOf(row: MachineRow): LiveMachine {
    return {
      id: row.id,
      mac: row.mac,
      macKey: row.macKey,
      name: row.name,
      type: row.type,
      moneyCents: row.moneyCents,
      adminPass: row.adminPass,
      userPass: row.userPass,
      ownerId: row.ownerId,
      timeZone: row.timeZone ?? this.settings.timeZone,
      passcodeDueAt: row.passcodeDueAt,
      hourlyRateCents: row.hourlyRateCents,
      maxUseMinutes: row.maxUseMinutes,
      notifyOfUse: row.notifyOfUse,
    };
  }
}

const oldestFirst = <Row extends RecordRow>(rows: Row[]): Row[] =>
  rows.sort((a, b) => (a.recordId ?? 0) - (b.recordId ?? 0));

function addRecord(standing: Standing, row: RecordRow): Standing {
  if (row.recordId !== null) {
    standing.records.push({
      id: row.recordId,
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
      revokedAfterId: row.revokedAfterId,
      groupId: row.groupId,
      memberId: row.memberId,
      levelHeld: row.levelHeld,
      imported: row.imported === 1,
    });
  }
  if (row.chargedCents !== null) {
    standing.spending ??= {
      chargedCents: row.chargedCents,
      running: JSON.parse(row.runningCharges ?? '[]') as Charge[],
      adjustedCents: row.adjustedCents,
    };
  }
  return standing;
}

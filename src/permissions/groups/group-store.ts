import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { isManager } from '../../access/in-force.js';
import { machineIds } from '../../access/machine-lists.js';
import { NO_ACCESS, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Settings } from '../../platform/config/settings.js';
import { GroupMachine } from '../../platform/database/entities/group-machine.js';
import type { Group } from '../../platform/database/entities/group.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { decodeSchedule } from '../../platform/values/schedule.js';
import { mapInSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { newestInvitationId, STILL_IN_GROUP } from '../invitations/offers.js';
import { GroupWatcher, leavesAt } from './group-watcher.js';

const MAX_MACHINES = 200;
const MAX_MEMBERS = 2000;
const MAX_PAIRS = 20_000;
/** The schedule is copied into each pair's record, audit entry and push, so long schedules allow fewer pairs. */
const MAX_RANGES_OF_PAIRS = 7 * MAX_PAIRS;

/** A group, with one user's standings at its machines. */
export interface FoundGroup {
  group: Pick<Group, keyof Group>;
  /** The user's standings at its machines, in its order. */
  actors: Standing[];
  /** They created it, or manage all of its machines. */
  isVisible: boolean;
}

export interface LockedGroup extends FoundGroup {
  /** The user's standings at machines that have left it, where a record that it gave is still running or was set by hand. */
  departed: Standing[];
}

/** The standings that a draft needs for these groups. */
export const actorsOf = (groups: LockedGroup[]): Standing[] =>
  groups.flatMap(({ actors, departed }) => [...actors, ...departed]);

export function assertFits({ schedule }: Pick<Group, 'schedule'>, machines: number, members: number): void {
  if (machines > MAX_MACHINES) throw refuse.groupTooLarge(MAX_MACHINES, '台设备', 'machines');
  if (members > MAX_MEMBERS) throw refuse.groupTooLarge(MAX_MEMBERS, '名成员', 'members');
  const ranges = schedule === null ? 1 : decodeSchedule(schedule).length;
  const maxPairs = Math.min(MAX_PAIRS, Math.floor(MAX_RANGES_OF_PAIRS / ranges));
  if (machines * members <= maxPairs) return;
  const [zh, en] =
    maxPairs < MAX_PAIRS
      ? [`(Schedule有${ranges}个时段时)`, `, with ${ranges} ranges in its Schedule`]
      : ['', ''];
  throw refuse.groupTooLarge(maxPairs, `对设备与成员${zh}`, `pairs of a machine and a member${en}`);
}

const machinesOf = (db: Reader, groupIds: number[]): Promise<GroupMachine[]> =>
  db.rows('SELECT * FROM group_machines WHERE groupId IN (?) ORDER BY place', groupIds);

/** Finds and locks groups. */
@Injectable()
export class GroupStore {
  constructor(
    private readonly settings: Settings,
    private readonly standings: Standings,
    private readonly watcher: GroupWatcher,
  ) {}

  /** Every change to a group starts here. It locks the groups, and then their machines. */
  async lockAll(tx: Transaction, userId: number, ids: number[]): Promise<LockedGroup[]> {
    if (ids.length === 0) return [];
    const groups = await this.load(tx, ids, tx.dialect.forUpdate);
    const rows = await machinesOf(tx, ids);
    const locked = await this.standings.lock(tx, userId, distinct(rows.map(({ machineId }) => machineId)));
    const due = new Set(
      rows.filter((row) => (row.leavesAt ?? Infinity) <= Date.now()).map(({ machineId }) => machineId),
    );
    for (const standing of locked)
      if (due.has(standing.machine.id)) await this.watcher.releaseIfDue(contextOf(tx, standing));
    const left = await tx.rows<{ leftGroupId: number; machineId: number }>(
      `SELECT DISTINCT leftGroupId, machineId FROM permission_records ${tx.dialect.useIndex('permission_records_left')}
       WHERE leftGroupId IN (?) AND level < ${NO_ACCESS} AND (endsAt IS NULL OR endsAt > ? OR byHand IS NOT NULL)`,
      ids,
      Date.now(),
    );
    const former =
      left.length === 0
        ? []
        : await this.standings.lock(
            tx,
            userId,
            left.map(({ machineId }) => machineId),
          );
    return this.asSeenBy(userId, groups, await machinesOf(tx, ids), locked).map((found) => {
      const hasLeft = new Set(
        left.filter((row) => row.leftGroupId === found.group.id).map((row) => row.machineId),
      );
      for (const id of machineIds(found.actors)) hasLeft.delete(id);
      return { ...found, departed: former.filter(({ machine }) => hasLeft.has(machine.id)) };
    });
  }

  async lock(tx: Transaction, userId: number, id: number): Promise<LockedGroup> {
    // Without locks first, so that a stranger holds up nobody's machines.
    await this.find(tx, userId, id);
    const [open] = await this.lockAll(tx, userId, [id]);
    if (!open?.isVisible) throw refuse.noGroup(id);
    return open;
  }

  async find(db: Reader, userId: number, id: number): Promise<FoundGroup> {
    const rows = await machinesOf(db, [id]);
    const own = await this.standings.atMachines(
      db,
      userId,
      rows.map(({ machineId }) => machineId),
    );
    const [open] = this.asSeenBy(userId, await this.load(db, [id]), rows, own);
    if (!open?.isVisible) throw refuse.noGroup(id);
    return open;
  }

  /** The user's own groups, and those whose machines are all among `managed`. */
  async visibleTo(db: Reader, userId: number, managed: Standing[], now: Instant): Promise<Group[]> {
    const covered = await db.rows<Pick<GroupMachine, 'groupId'>>(
      `SELECT groupId FROM group_machines gm
       WHERE groupId IN (SELECT groupId FROM group_machines WHERE machineId IN (?)) AND ${STILL_IN_GROUP}
       GROUP BY groupId HAVING SUM(CASE WHEN machineId IN (?) THEN 0 ELSE 1 END) = 0`,
      machineIds(managed),
      now,
      machineIds(managed),
    );
    const live = 'SELECT * FROM access_groups WHERE deletedAt IS NULL';
    return db.rows(
      `${live} AND creatorId = ? UNION ${live} AND id IN (?)`,
      userId,
      covered.map(({ groupId }) => groupId),
    );
  }

  /** Locks the groups of `visibleTo` but not their machines, and returns their ids. */
  async lockVisibleRows(tx: Transaction, userId: number, managed: Standing[]): Promise<number[]> {
    const ids = (await this.visibleTo(tx, userId, managed, Date.now())).map(({ id }) => id);
    if (ids.length > 0) await this.load(tx, ids, tx.dialect.forUpdate);
    return ids;
  }

  /** Replaces the group's machines with those of `actors`, which are the creator's standings. */
  async setMachines(tx: Transaction, groupId: number, actors: Standing[], now: Instant): Promise<void> {
    const joined = new Map(
      (await machinesOf(tx, [groupId])).map((row) => [row.machineId, row.lastInvitationId]),
    );
    const newest = await newestInvitationId(tx);
    await tx.orm.delete(GroupMachine, { groupId });
    await tx.insertAll(
      GroupMachine,
      await mapInSlices(actors.entries(), ([place, actor]) => ({
        groupId,
        machineId: actor.machine.id,
        place,
        leavesAt: leavesAt(actor, now),
        lastInvitationId: joined.get(actor.machine.id) ?? newest,
      })),
    );
  }

  /** The clock by which a member's window is read. */
  zoneOf({ actors }: FoundGroup): string {
    return actors[0]?.machine.timeZone ?? this.settings.timeZone;
  }

  private load(db: Reader, ids: number[], lock = ''): Promise<Group[]> {
    return db.rows(
      `SELECT * FROM access_groups WHERE id IN (?) AND deletedAt IS NULL ORDER BY id ${lock}`,
      ids,
    );
  }

  private asSeenBy(userId: number, groups: Group[], rows: GroupMachine[], own: Standing[]): FoundGroup[] {
    const now = Date.now();
    const byMachine = new Map(own.map((standing) => [standing.machine.id, standing]));
    const byGroup = groupBy(
      rows.filter((row) => (row.leavesAt ?? Infinity) > now),
      ({ groupId }) => groupId,
    );
    return groups.map((group) => {
      const actors = (byGroup.get(group.id) ?? []).flatMap(({ machineId }) => byMachine.get(machineId) ?? []);
      const managesAll = actors.length > 0 && actors.every((actor) => isManager(actor, now));
      return { group, actors, isVisible: group.creatorId === userId || managesAll };
    });
  }
}

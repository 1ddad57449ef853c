import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { GroupMachine } from '../../platform/database/entities/group-machine.js';
import type { Group } from '../../platform/database/entities/group.js';
import { distinct } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { ownEnd } from '../own-end.js';
import { NO_ACCESS, NOBODY, type RecordChange, type Standing } from '../standing.js';
import { Standings } from '../standings.js';
import { type ChangeContext, operatorContext } from './context.js';
import { InvitationWatch } from './invitation-watch.js';

const SWEEP_BATCH = 50;

/** When a machine leaves the groups of this creator. */
export function leavesAt(creator: Standing, now: Instant): Instant | null {
  const end = ownEnd(creator, NO_ACCESS, now);
  return end === Infinity ? null : end;
}

/** Takes a machine out of a group whose creator no longer has a say over it. */
@Injectable()
export class GroupWatch {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly invitations: InvitationWatch,
  ) {}

  /** Call after a change to the records of users who may have created groups. */
  async review(context: ChangeContext, changes: RecordChange[]): Promise<void> {
    const { tx, machine, now } = context;
    const creators = new Map(changes.map(({ after }) => [after.userId, after]));
    const rows = await tx.rows<GroupMachine & Pick<Group, 'creatorId'>>(
      'SELECT gm.*, g.creatorId FROM group_machines gm JOIN access_groups g ON g.id = gm.groupId WHERE gm.machineId = ?',
      machine.id,
    );
    for (const { groupId, creatorId, leavesAt: stored } of rows) {
      const creator = creators.get(creatorId);
      if (!creator) continue;
      const next = leavesAt(creator, now);
      // Their access may have run out unseen, and a new grant does not bring the machine back.
      if ([stored, next].some((at) => at !== null && at <= now)) await this.release(context, [groupId]);
      else if (next !== stored)
        await tx.orm.update(GroupMachine, { groupId, machineId: machine.id }, { leavesAt: next });
    }
  }

  /** For a machine that is deleted or transferred. */
  async releaseFromAll(context: ChangeContext): Promise<void> {
    const rows = await context.tx.orm.findBy(GroupMachine, { machineId: context.machine.id });
    await this.release(
      context,
      rows.map(({ groupId }) => groupId),
    );
  }

  async releaseIfDue(context: ChangeContext): Promise<void> {
    const rows = await context.tx.rows<GroupMachine>(
      'SELECT groupId FROM group_machines WHERE machineId = ? AND leavesAt <= ?',
      context.machine.id,
      context.now,
    );
    await this.release(
      context,
      rows.map(({ groupId }) => groupId),
    );
  }

  /** Where a creator's access has simply run out. Returns true if more machines may be waiting. */
  async sweep(): Promise<boolean> {
    const due = await this.database.rows<GroupMachine>(
      `SELECT machineId FROM group_machines WHERE leavesAt <= ? LIMIT ${SWEEP_BATCH}`,
      Date.now(),
    );
    await inSlices(distinct(due.map(({ machineId }) => machineId)), (machineId) =>
      this.database.write(async (tx) => {
        const [locked] = await this.standings.lock(tx, NOBODY, [machineId]);
        if (locked) await this.releaseIfDue(operatorContext(tx, locked));
      }),
    );
    return due.length === SWEEP_BATCH;
  }

  /** The records stay, for the machine's managers to see and end. */
  private async release(context: ChangeContext, groupIds: number[]): Promise<void> {
    const { tx, machine } = context;
    if (groupIds.length === 0) return;
    await tx.run('DELETE FROM group_machines WHERE groupId IN (?) AND machineId = ?', groupIds, machine.id);
    await tx.run(
      'UPDATE permission_records SET groupId = NULL, memberId = NULL WHERE machineId = ? AND groupId IN (?)',
      machine.id,
      groupIds,
    );
    for (const groupId of groupIds)
      if (!(await tx.orm.existsBy(GroupMachine, { groupId })))
        await this.invitations.revokeAllTo(context, groupId);
  }
}

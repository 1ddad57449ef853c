import { Injectable } from '@nestjs/common';
import { type AccessChange, AccessChanges } from '../../access/changes/access-changes.js';
import { type ChangeContext, operatorContext } from '../../access/changes/context.js';
import { ownEnd } from '../../access/own-end.js';
import { NO_ACCESS, NOBODY, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Database } from '../../platform/database/database.js';
import { GroupMachine } from '../../platform/database/entities/group-machine.js';
import type { Group } from '../../platform/database/entities/group.js';
import { distinct } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { InvitationWatcher } from '../invitations/invitation-watcher.js';
import { managersAffectedBy } from '../managers-affected.js';
import { boundAt } from './windows.js';

const SWEEP_BATCH = 50;

/** When a machine leaves the groups of this creator. */
export const leavesAt = (creator: Standing, now: Instant): Instant | null =>
  boundAt(ownEnd(creator, NO_ACCESS, now));

/** Takes a machine out of a group when it changes hands, or when the group's creator stops managing it. */
@Injectable()
export class GroupWatcher {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly invitations: InvitationWatcher,
    changes: AccessChanges,
  ) {
    changes.register('groups', (context, change) => this.follow(context, change));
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

  async releaseIfDue(context: ChangeContext): Promise<void> {
    for (const row of await this.groupsAt(context))
      if ((row.leavesAt ?? Infinity) <= context.now) await this.release(context, row.groupId);
  }

  private async follow(context: ChangeContext, change: AccessChange): Promise<void> {
    const { tx, machine, now } = context;
    const leavesAll =
      change.kind === 'deletion' || (change.kind === 'machine' && change.before.ownerId !== machine.ownerId);
    const managers = await managersAffectedBy(this.standings, context, change);
    if (!leavesAll && managers.length === 0) return;
    for (const { groupId, creatorId, leavesAt: stored } of await this.groupsAt(context)) {
      const creator = managers.find(({ userId }) => userId === creatorId);
      const next = creator ? leavesAt(creator, now) : stored;
      // Their access may have run out since the last sweep, and a new grant does not bring the machine back.
      if (leavesAll || Math.min(stored ?? Infinity, next ?? Infinity) <= now)
        await this.release(context, groupId);
      else if (next !== stored)
        await tx.orm.update(GroupMachine, { groupId, machineId: machine.id }, { leavesAt: next });
    }
  }

  private groupsAt({ tx, machine }: ChangeContext): Promise<(GroupMachine & Pick<Group, 'creatorId'>)[]> {
    return tx.rows(
      'SELECT gm.*, g.creatorId FROM group_machines gm JOIN access_groups g ON g.id = gm.groupId WHERE gm.machineId = ?',
      machine.id,
    );
  }

  /** The records stay, for the machine's managers to see and end. They remember the group that gave them. */
  private async release(context: ChangeContext, groupId: number): Promise<void> {
    const { tx, machine } = context;
    await tx.orm.delete(GroupMachine, { groupId, machineId: machine.id });
    await tx.run(
      'UPDATE permission_records SET leftGroupId = groupId, groupId = NULL WHERE machineId = ? AND groupId = ?',
      machine.id,
      groupId,
    );
    if (!(await tx.orm.existsBy(GroupMachine, { groupId })))
      await this.invitations.reviewGroup(context, groupId);
  }
}

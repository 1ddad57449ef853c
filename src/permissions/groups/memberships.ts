import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import type { Cause } from '../../access/changes/access-changes.js';
import type { Occasion } from '../../access/changes/context.js';
import { Drafts } from '../../access/changes/drafts.js';
import { Journal } from '../../access/changes/journal.js';
import { lockAccount, type UserRef } from '../../access/people.js';
import { openTerms } from '../../access/standing.js';
import { readTerms, withCleared } from '../../access/terms.js';
import type { SkippedMachine, SkippedMember } from '../../generated/models.js';
import type { AddGroupMembersRequest, RemoveGroupMembersRequest } from '../../generated/requests.js';
import { GroupMachine } from '../../platform/database/entities/group-machine.js';
import { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Transaction } from '../../platform/database/queries.js';
import { inSlices } from '../../platform/values/slices.js';
import { newestInvitationId } from '../invitations/offers.js';
import { actorsOf, GroupStore } from './group-store.js';
import { membershipNotes, Roster } from './roster.js';
import { windowOf } from './windows.js';

/** A manager changing who is in a group. */
@Injectable()
export class Memberships {
  constructor(
    private readonly store: GroupStore,
    private readonly journal: Journal,
    private readonly drafts: Drafts,
  ) {}

  add(
    tx: Transaction,
    caller: Caller,
    { GroupId, Members }: AddGroupMembersRequest,
  ): Promise<SkippedMember[]> {
    return this.change(tx, caller, GroupId, Members, 'manager', async (roster, userId, sent, path) => {
      const member = roster.member(userId);
      const base = { ...openTerms(roster.open.group.level), ...(member && windowOf(member)) };
      const window = windowOf(
        readTerms(sent, withCleared(sent, base, path), this.store.zoneOf(roster.open), path),
      );
      const names = (bound: 'StartTime' | 'EndTime'): boolean =>
        sent[bound] !== undefined || (sent.Clear?.includes(bound) ?? false);
      await roster.put(
        userId,
        window,
        { start: names('StartTime'), end: names('EndTime') },
        sent.Phone !== undefined,
      );
    });
  }

  remove(
    tx: Transaction,
    caller: Caller,
    { GroupId, Members }: RemoveGroupMembersRequest,
  ): Promise<SkippedMember[]> {
    return this.change(tx, caller, GroupId, Members, 'group', (roster, userId) => roster.remove(userId));
  }

  /** Takes the user out of those of these groups that they are in. Returns where a record had to be left. */
  async leave(
    tx: Transaction,
    caller: Caller,
    groupIds: number[],
    userId: number,
  ): Promise<SkippedMachine[]> {
    if (groupIds.length === 0) return [];
    const joined = await tx.orm.findBy(GroupMember, { userId, leftAt: IsNull() });
    const ids = joined.map(({ groupId }) => groupId).filter((id) => groupIds.includes(id));
    const groups = (await this.store.lockAll(tx, caller.id, ids)).filter(({ isVisible }) => isVisible);
    if (groups.length === 0) return [];
    const draft = await this.drafts.start(tx, caller.id, actorsOf(groups), [userId], Date.now());
    for (const open of groups) await (await Roster.of(draft, open)).remove(userId);
    await this.drafts.save(draft, 'group');
    const names = new Map(actorsOf(groups).map(({ machine }) => [machine.mac, machine.name]));
    return draft.skipped.map(({ Mac, ErrorCode }) => ({ Mac, MachineName: names.get(Mac) ?? '', ErrorCode }));
  }

  /** For an account that is deleted or blocked. It leaves their records to the caller. */
  async leaveAll(occasion: Occasion, userId: number): Promise<void> {
    const { tx, now } = occasion;
    const joined = await tx.orm.findBy(GroupMember, { userId, leftAt: IsNull() });
    const left = { leftAt: now, lastInvitationId: await newestInvitationId(tx) };
    await tx.orm.update(GroupMember, { userId, leftAt: IsNull() }, left);
    for (const member of joined) {
      const machines = await tx.orm.findBy(GroupMachine, { groupId: member.groupId });
      await this.journal.note(
        occasion,
        membershipNotes(
          'group.left',
          member,
          machines.map(({ machineId }) => machineId),
        ),
      );
    }
  }

  private async change<Sent extends UserRef>(
    tx: Transaction,
    caller: Caller,
    groupId: number,
    members: Sent[],
    cause: Cause,
    apply: (roster: Roster, userId: number, sent: Sent, path: string) => Promise<void>,
  ): Promise<SkippedMember[]> {
    const open = await this.store.lock(tx, caller.id, groupId);
    const named: { userId: number; sent: Sent; path: string }[] = [];
    await inSlices(members.entries(), async ([index, sent]) => {
      const path = `Members[${index}]`;
      named.push({ userId: await lockAccount(tx, sent, path), sent, path });
    });
    const draft = await this.drafts.start(
      tx,
      caller.id,
      actorsOf([open]),
      named.map(({ userId }) => userId),
      Date.now(),
    );
    const roster = await Roster.of(draft, open);
    await inSlices(named, ({ userId, sent, path }) => apply(roster, userId, sent, path));
    await this.drafts.save(draft, cause);
    return draft.skipped;
  }
}

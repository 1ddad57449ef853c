import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import { Drafts } from '../../access/changes/drafts.js';
import type { Cause } from '../../access/changes/record-writer.js';
import { lockTarget, type UserRef } from '../../access/people.js';
import { openTerms } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { readTerms, withCleared } from '../../access/terms.js';
import type { SkippedMember } from '../../generated/models.js';
import type { AddGroupMembersRequest, RemoveGroupMembersRequest } from '../../generated/requests.js';
import { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Transaction } from '../../platform/database/session.js';
import { inSlices } from '../../platform/values/slices.js';
import { GroupStore } from './group-store.js';
import { Roster } from './roster.js';
import { windowOf } from './windows.js';

/** A manager changing who is in a group. */
@Injectable()
export class Memberships {
  constructor(
    private readonly store: GroupStore,
    private readonly standings: Standings,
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
      await roster.put(userId, window, {
        sharesContact: sent.Phone !== undefined,
        namesEnd: names('EndTime'),
      });
      if (member) roster.noteShortfalls(member, { start: names('StartTime'), end: names('EndTime') });
    });
  }

  remove(
    tx: Transaction,
    caller: Caller,
    { GroupId, Members }: RemoveGroupMembersRequest,
  ): Promise<SkippedMember[]> {
    return this.change(tx, caller, GroupId, Members, 'group', (roster, userId) => roster.remove(userId));
  }

  /** Locks the groups that the user is in and the caller may change. Returns a function that takes them out. */
  async lockForLeaver(tx: Transaction, caller: Caller, userId: number): Promise<() => Promise<void>> {
    const joined = await tx.orm.findBy(GroupMember, { userId, leftAt: IsNull() });
    if (joined.length === 0) return () => Promise.resolve();
    const managed = await this.standings.managedBy(tx, caller.id, Date.now());
    const visible = await this.store.visibleTo(tx, caller.id, managed, Date.now());
    const ids = visible.map(({ id }) => id).filter((id) => joined.some(({ groupId }) => groupId === id));
    const groups = (await this.store.lockAll(tx, caller.id, ids)).filter(({ isVisible }) => isVisible);
    return async () => {
      const draft = await this.drafts.start(
        tx,
        caller.id,
        groups.flatMap(({ actors }) => actors),
        [userId],
        Date.now(),
      );
      for (const open of groups) await (await Roster.of(draft, open)).remove(userId);
      await this.drafts.save(draft, 'group');
    };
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
      named.push({ userId: await lockTarget(tx, sent, path), sent, path });
    });
    const draft = await this.drafts.start(
      tx,
      caller.id,
      open.actors,
      named.map(({ userId }) => userId),
      Date.now(),
    );
    const roster = await Roster.of(draft, open);
    await inSlices(named, ({ userId, sent, path }) => apply(roster, userId, sent, path));
    await this.drafts.save(draft, cause);
    return draft.skipped;
  }
}

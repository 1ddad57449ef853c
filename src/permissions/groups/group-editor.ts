import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import { Drafts } from '../../access/changes/drafts.js';
import { InvitationWatch } from '../../access/changes/invitation-watch.js';
import { assertMayGive } from '../../access/grant-rules.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { liveInvitationsTo } from '../../access/offers.js';
import { openTerms, type Standing } from '../../access/standing.js';
import { readTerms } from '../../access/terms.js';
import type { SkippedMember } from '../../generated/models.js';
import type { GroupEdit, NewGroup } from '../../generated/requests.js';
import { GroupMember } from '../../platform/database/entities/group-member.js';
import { Group } from '../../platform/database/entities/group.js';
import type { Transaction } from '../../platform/database/session.js';
import { refuse } from '../../platform/errors/refuse.js';
import { inSlices } from '../../platform/values/slices.js';
import { editTerms, endRecords, extendToMachine } from './group-records.js';
import { assertFits, GroupStore, type OpenGroup } from './group-store.js';
import { membersOf } from './roster.js';

const MAX_GROUPS = 200;

function termsAfter(
  sent: Pick<GroupEdit, 'Permission' | 'Schedule' | 'Clear'>,
  group: Pick<Group, 'level' | 'schedule'>,
): Pick<Group, 'level' | 'schedule'> {
  const isCleared = sent.Clear?.includes('Schedule');
  if (isCleared && sent.Schedule) throw refuse.invalid('Group.Schedule', 'setAndCleared');
  const base = { ...openTerms(sent.Permission ?? group.level), schedule: isCleared ? null : group.schedule };
  const { level, schedule } = readTerms(sent, base, 'UTC', 'Group');
  return { level, schedule };
}

/** A group's creator making, changing and deleting it. */
@Injectable()
export class GroupEditor {
  constructor(
    private readonly store: GroupStore,
    private readonly lists: MachineLists,
    private readonly drafts: Drafts,
    private readonly invitations: InvitationWatch,
  ) {}

  async create(tx: Transaction, caller: Caller, sent: NewGroup): Promise<Group> {
    const terms = termsAfter(sent, { level: sent.Permission, schedule: null });
    if ((await tx.orm.countBy(Group, { creatorId: caller.id, deletedAt: IsNull() })) >= MAX_GROUPS)
      throw refuse.tooManyGroups(MAX_GROUPS);
    const actors = await this.lists.lockAllManaged(tx, caller, sent.MacList);
    const now = Date.now();
    assertFits(terms, actors.length, 0);
    for (const actor of actors) assertMayGive(actor, terms.level, now);
    const row = { creatorId: caller.id, name: sent.Name, ...terms, deletedAt: null };
    const id = await tx.insert(Group, row);
    await this.store.setMachines(tx, id, actors, now);
    return { ...row, id };
  }

  async update(
    tx: Transaction,
    caller: Caller,
    sent: GroupEdit,
  ): Promise<{ group: Group; skipped: SkippedMember[] }> {
    const open = await this.lockOwn(tx, caller, sent.GroupId);
    const group = { ...open.group, name: sent.Name ?? open.group.name, ...termsAfter(sent, open.group) };
    const actors = sent.MacList ? await this.lists.lockAllManaged(tx, caller, sent.MacList) : open.actors;
    // Also terms that the group has already: a member who was skipped then may be within reach now.
    const terms = {
      ...(sent.Permission !== undefined && { level: group.level }),
      ...((sent.Schedule ?? sent.Clear?.[0]) && { schedule: group.schedule }),
    };
    return { group, skipped: await this.reshape(tx, open, group, actors, terms) };
  }

  async delete(tx: Transaction, caller: Caller, groupId: number): Promise<SkippedMember[]> {
    const open = await this.lockOwn(tx, caller, groupId);
    const deletedAt = Date.now();
    const skipped = await this.reshape(tx, open, { ...open.group, name: '', deletedAt }, []);
    await tx.orm.update(GroupMember, { groupId, leftAt: IsNull() }, { leftAt: deletedAt });
    return skipped;
  }

  private async lockOwn(tx: Transaction, caller: Caller, id: number): Promise<OpenGroup> {
    const open = await this.store.lock(tx, caller.id, id);
    if (open.group.creatorId !== caller.id) throw refuse.notGroupCreator();
    return open;
  }

  /** Makes the group `group`, with the machines of `actors`. Of its terms, only `terms` reach the records that stay. */
  private async reshape(
    tx: Transaction,
    old: OpenGroup,
    group: Group,
    actors: Standing[],
    terms: Partial<Pick<Group, 'level' | 'schedule'>> = {},
  ): Promise<SkippedMember[]> {
    const members = await membersOf(tx, group.id, tx.dialect.forShare);
    assertFits(group, actors.length, members.length);
    const now = Date.now();
    const [had, has] = [new Set(machineIds(old.actors)), new Set(machineIds(actors))];
    const touched = [
      ...old.actors.filter(({ machine }) => !has.has(machine.id)),
      ...actors.filter(({ machine }) => !had.has(machine.id) || Object.keys(terms).length > 0),
    ];
    const draft = await this.drafts.start(
      tx,
      group.creatorId,
      touched,
      members.map(({ userId }) => userId),
      now,
    );
    const leftBehind: number[] = [];
    await inSlices(touched, async (actor) => {
      const { id } = actor.machine;
      if (has.has(id) && (!had.has(id) || terms.level !== undefined)) assertMayGive(actor, group.level, now);
      await inSlices(members, (member) => {
        const target = draft.of(id, member.userId);
        if (!had.has(id)) extendToMachine(draft, target, group, member);
        else if (has.has(id)) editTerms(draft, target, member, terms);
        else if (!endRecords(draft, target, member))
          leftBehind.push(
            ...target.records.filter(({ memberId }) => memberId === member.id).map((record) => record.id),
          );
      });
    });
    await this.drafts.save(draft, 'group');
    // Out of the group's reach, they are for the machine's managers to see and end.
    await tx.run('UPDATE permission_records SET groupId = NULL, memberId = NULL WHERE id IN (?)', leftBehind);
    const invited = touched.length > 0 ? await liveInvitationsTo(tx, group.id, now) : [];
    // Before the change too, or it would revive one whose creator's access ran out unseen.
    const dead = new Set(actors.length === 0 ? invited : await this.invitations.unbacked(draft, invited));
    await this.invitations.revokeWhole(draft, [...dead]);
    await tx.orm.update(Group, { id: group.id }, group);
    await this.store.setMachines(tx, group.id, actors, now);
    const left = invited.filter((invitation) => !dead.has(invitation));
    await this.invitations.revokeWhole(draft, await this.invitations.unbacked(draft, left));
    return draft.skipped;
  }
}

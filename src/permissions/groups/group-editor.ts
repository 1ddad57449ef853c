import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import type { Draft } from '../../access/changes/draft.js';
import { Drafts } from '../../access/changes/drafts.js';
import { assertMayGive } from '../../access/grant-rules.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { NO_ACCESS, openTerms, type Standing } from '../../access/standing.js';
import { readTerms } from '../../access/terms.js';
import type { SkippedMember } from '../../generated/models.js';
import type { GroupEdit, NewGroup } from '../../generated/requests.js';
import { GroupMember } from '../../platform/database/entities/group-member.js';
import { Group } from '../../platform/database/entities/group.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { distinct } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { InvitationWatcher } from '../invitations/invitation-watcher.js';
import { endRecords, extendToMachine, followTerms } from './group-records.js';
import { actorsOf, assertFits, GroupStore, type LockedGroup } from './group-store.js';
import { membershipNotes, membersOf } from './roster.js';

const MAX_GROUPS = 200;

/** An SQL condition on a record that still gives something. The `?` is the present. */
const RUNNING = `level < ${NO_ACCESS} AND (endsAt IS NULL OR endsAt > ?)`;

/** Calls `change` for each of a draft's users at each of these machines. */
type Visit = (
  actors: Standing[],
  change: (target: Standing, member?: GroupMember) => unknown,
) => Promise<void>;

function without(actors: Standing[], others: Standing[]): Standing[] {
  const ids = new Set(machineIds(others));
  return actors.filter(({ machine }) => !ids.has(machine.id));
}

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
    private readonly invitations: InvitationWatcher,
  ) {}

  async create(tx: Transaction, caller: Caller, sent: NewGroup): Promise<Group> {
    const terms = termsAfter(sent, { level: sent.Permission, schedule: null });
    if ((await tx.orm.countBy(Group, { creatorId: caller.id, deletedAt: IsNull() })) >= MAX_GROUPS)
      throw refuse.tooManyGroups(MAX_GROUPS);
    const actors = await this.lists.lockAllManaged(tx, caller, sent.MacList);
    const now = Date.now();
    assertFits(terms, actors.length, 0);
    for (const actor of actors) assertMayGive(actor, terms.level, now);
    const row = { creatorId: caller.id, name: sent.Name, ...terms, revision: 0, deletedAt: null };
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
    const terms = termsAfter(sent, open.group);
    const isRevised = terms.level !== open.group.level || terms.schedule !== open.group.schedule;
    const revision = open.group.revision + Number(isRevised);
    const group = { ...open.group, name: sent.Name ?? open.group.name, ...terms, revision };
    const actors = sent.MacList ? await this.lists.lockAllManaged(tx, caller, sent.MacList) : open.actors;
    const members = await membersOf(tx, group.id, tx.dialect.forShare);
    assertFits(group, actors.length, members.length);

    const leaving = without(open.actors, actors);
    const joining = without(actors, open.actors);
    // Also terms that the group has already: a member who was skipped then may be within reach now.
    const namesTerms = (sent.Permission ?? sent.Schedule ?? sent.Clear?.[0]) !== undefined;
    const staying = namesTerms ? without(actors, joining) : [];
    await tx.run(
      'UPDATE permission_records SET groupId = leftGroupId, leftGroupId = NULL WHERE leftGroupId = ? AND machineId IN (?)',
      group.id,
      machineIds(joining),
    );
    const { draft, visit } = await this.startDraft(tx, group, members, [...leaving, ...joining, ...staying]);
    for (const actor of sent.Permission === undefined ? joining : actors)
      assertMayGive(actor, group.level, draft.now);
    await visit(leaving, (target) => endRecords(draft, target, group));
    await visit(joining, (target, member) => {
      // Someone who was removed while the machine was away may still have a record on it.
      if (endRecords(draft, target, group, member) && member)
        extendToMachine(draft, draft.latest(target), group, member);
    });
    await visit(staying, (target, member) => member && followTerms(draft, target, group, member));
    await this.save(draft, group, leaving);
    await this.store.setMachines(tx, group.id, actors, draft.now);
    if (leaving.length + joining.length > 0 || isRevised) await this.invitations.reviewGroup(draft, group.id);
    return { group, skipped: draft.skipped };
  }

  /** Its name and its list of machines stay, for its invitations to be listed by. */
  async delete(tx: Transaction, caller: Caller, groupId: number): Promise<SkippedMember[]> {
    const open = await this.lockOwn(tx, caller, groupId);
    const members = await membersOf(tx, groupId, tx.dialect.forShare);
    const { draft, visit } = await this.startDraft(tx, open.group, members, actorsOf([open]));
    await visit(actorsOf([open]), (target) => endRecords(draft, target, open.group));
    for (const member of members)
      draft.notes.push(...membershipNotes('group.left', member, machineIds(open.actors)));
    await this.save(draft, { ...open.group, deletedAt: draft.now }, open.actors);
    await tx.orm.update(GroupMember, { groupId, leftAt: IsNull() }, { leftAt: draft.now });
    await this.invitations.revoke(draft, await this.invitations.lockOpenTo(draft, groupId));
    return draft.skipped;
  }

  private async lockOwn(tx: Transaction, caller: Caller, id: number): Promise<LockedGroup> {
    const open = await this.store.lock(tx, caller.id, id);
    if (open.group.creatorId !== caller.id) throw refuse.notGroupCreator();
    return open;
  }

  /** A draft for the members, and for whoever else still holds one of the group's records at these machines. */
  private async startDraft(
    tx: Transaction,
    group: Group,
    members: GroupMember[],
    actors: Standing[],
  ): Promise<{ draft: Draft; visit: Visit }> {
    const now = Date.now();
    const holders = await tx.rows<{ userId: number }>(
      `SELECT DISTINCT userId FROM permission_records WHERE machineId IN (?) AND COALESCE(groupId, leftGroupId) = ? AND ${RUNNING}`,
      machineIds(actors),
      group.id,
      now,
    );
    const memberOf = new Map(members.map((member) => [member.userId, member]));
    const userIds = distinct([...members, ...holders].map(({ userId }) => userId));
    const draft = await this.drafts.start(tx, group.creatorId, actors, userIds, now);
    const visit: Visit = (some, change) =>
      inSlices(some, ({ machine }) =>
        inSlices(userIds, (userId) => change(draft.of(machine.id, userId), memberOf.get(userId))),
      );
    return { draft, visit };
  }

  private async save(draft: Draft, group: Group, leaving: Standing[]): Promise<void> {
    const { tx, now } = draft;
    await this.drafts.save(draft, 'group');
    await tx.orm.update(Group, { id: group.id }, group);
    // A record that had to be skipped loses its `groupId`, and is for the machine's managers to see and end.
    await tx.run(
      `UPDATE permission_records SET leftGroupId = groupId, groupId = CASE WHEN ${RUNNING} THEN NULL ELSE groupId END
       WHERE machineId IN (?) AND groupId = ?`,
      now,
      machineIds(leaving),
      group.id,
    );
  }
}

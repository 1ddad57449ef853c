import { Injectable } from '@nestjs/common';
import { machineIds } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import { machinesOf } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { UserViews } from '../../access/user-views.js';
import type * as models from '../../generated/models.js';
import type {
  AddGroupMembersRequest,
  CreateGroupRequest,
  GroupMembersRequest,
  GroupRequest,
  ListGroupsRequest,
  RemoveGroupMembersRequest,
  UpdateGroupRequest,
} from '../../generated/requests.js';
import type { GroupsHandler } from '../../generated/routes/groups.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { usersOf } from '../../logs/filters.js';
import { Database } from '../../platform/database/database.js';
import type { Group } from '../../platform/database/entities/group.js';
import { pageOf } from '../../platform/database/paging.js';
import type { Reader } from '../../platform/database/queries.js';
import { groupBy } from '../../platform/values/collections.js';
import { isoBound } from '../../platform/values/format-time.js';
import { Lookup } from '../../platform/values/lookup.js';
import { decodeSchedule } from '../../platform/values/schedule.js';
import { mapInSlices } from '../../platform/values/slices.js';
import { STILL_IN_GROUP } from '../invitations/offers.js';
import { GroupEditor } from './group-editor.js';
import { isExcluded } from './group-records.js';
import { GroupStore } from './group-store.js';
import { Memberships } from './memberships.js';
import { membersOf } from './roster.js';

async function groupViews(db: Reader, groups: Group[]): Promise<Lookup<models.Group>> {
  const ids = groups.map(({ id }) => id);
  const machines = await db.rows<{ groupId: number; mac: string }>(
    `SELECT gm.groupId, m.mac FROM group_machines gm JOIN machines m ON m.id = gm.machineId
     WHERE gm.groupId IN (?) AND ${STILL_IN_GROUP} ORDER BY gm.groupId, gm.place`,
    ids,
    Date.now(),
  );
  const counts = await db.rows<{ groupId: number; members: number }>(
    'SELECT groupId, COUNT(*) AS members FROM group_members WHERE groupId IN (?) AND leftAt IS NULL GROUP BY groupId',
    ids,
  );
  const macs = groupBy(machines, ({ groupId }) => groupId);
  const members = new Map(counts.map((count) => [count.groupId, count.members]));
  return Lookup.of(
    groups.map(({ id, name, creatorId, level, schedule }) => ({
      id,
      name,
      creatorId,
      permission: level,
      schedule: schedule === null ? null : decodeSchedule(schedule),
      macs: macs.get(id)?.map(({ mac }) => mac) ?? [],
      members: members.get(id) ?? 0,
    })),
  );
}

@Injectable()
export class GroupsService implements GroupsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly store: GroupStore,
    private readonly editor: GroupEditor,
    private readonly memberships: Memberships,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  createGroup(request: CreateGroupRequest, call: ChangeCall): Promise<models.Answer<models.GroupResponse>> {
    return call.commit(async (tx) => {
      const group = await this.editor.create(tx, call.caller, request.Group);
      return { Group: (await groupViews(tx, [group])).get(group.id) };
    });
  }

  updateGroup(
    request: UpdateGroupRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.UpdateGroupResponse>> {
    return call.commit(async (tx) => {
      const { group, skipped } = await this.editor.update(tx, call.caller, request.Group);
      return { Group: (await groupViews(tx, [group])).get(group.id), Skipped: skipped };
    });
  }

  deleteGroup({ GroupId }: GroupRequest, call: ChangeCall): Promise<models.Answer<models.SkippedResponse>> {
    return call.commit(async (tx) => ({ Skipped: await this.editor.delete(tx, call.caller, GroupId) }));
  }

  addGroupMembers(
    request: AddGroupMembersRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.SkippedResponse>> {
    return call.commit(async (tx) => ({ Skipped: await this.memberships.add(tx, call.caller, request) }));
  }

  removeGroupMembers(
    request: RemoveGroupMembersRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.SkippedResponse>> {
    return call.commit(
      async (tx) => ({ Skipped: await this.memberships.remove(tx, call.caller, request) }),
      async () => (await this.store.find(this.database, call.caller.id, request.GroupId)).actors.length > 0,
    );
  }

  async listGroups(
    request: ListGroupsRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.GroupsResponse>> {
    const { database } = this;
    const now = Date.now();
    const managed = await this.standings.managedBy(database, caller.id, now);
    const visible = await this.store.visibleTo(database, caller.id, managed, now);
    const { rows, NextCursor } = pageOf(
      visible.filter(
        ({ creatorId }) => request.Own === undefined || request.Own === (creatorId === caller.id),
      ),
      ({ id }) => id,
      request,
    );
    const views = await groupViews(database, rows);
    return { Groups: rows.map(({ id }) => views.get(id)), NextCursor };
  }

  async getGroup(
    { GroupId }: GroupRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.GetGroupResponse>> {
    const { group, actors } = await this.store.find(this.database, caller.id, GroupId);
    const now = Date.now();
    const Machines = actors.map((own) => this.machineViews.of(caller, own, now));
    return { Group: (await groupViews(this.database, [group])).get(group.id), Machines };
  }

  async listGroupMembers(
    request: GroupMembersRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.GroupMembersResponse>> {
    const { database } = this;
    const { group, actors } = await this.store.find(database, caller.id, request.GroupId);
    const sought = await usersOf(database, request.UserList);
    const members = (await membersOf(database, group.id)).filter(
      ({ userId }) => sought?.includes(userId) ?? true,
    );
    const { rows, NextCursor } = pageOf(members, ({ id }) => id, request);
    const machines = machinesOf(actors);
    const userIds = rows.map(({ userId }) => userId);
    const now = Date.now();
    const standings = groupBy(
      await this.standings.ofUsersAt(database, machines, userIds),
      ({ userId }) => userId,
    );
    const users = await this.userViews.lookup(caller, userIds, now);
    const Members = await mapInSlices(rows, (member) => {
      const included = new Set(
        machineIds(standings.get(member.userId)?.filter((each) => !isExcluded(each, member, now)) ?? []),
      );
      return {
        User: users.get(member.userId),
        StartsAt: isoBound(member.startsAt),
        EndsAt: isoBound(member.endsAt),
        excludedFrom: machines.filter(({ id }) => !included.has(id)).map(({ mac }) => mac),
      };
    });
    return { Members, NextCursor };
  }
}

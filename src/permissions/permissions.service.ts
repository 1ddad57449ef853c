import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { changesAnything } from '../access/changes/record-writer.js';
import { MachineLists } from '../access/machine-lists.js';
import { MachineViews, recordViews } from '../access/machine-views.js';
import { findUserIds, namesEveryone, searchFor } from '../access/people.js';
import { Standings } from '../access/standings.js';
import { UserViews } from '../access/user-views.js';
import type {
  Answer,
  MachinePermissionsResponse,
  MyPermissionsResponse,
  PermissionChangeResponse,
  PermissionRecord,
} from '../generated/models.js';
import type {
  GrantRequest,
  MachinePermissionsRequest,
  MachinesRequest,
  UpdatePermissionRequest,
} from '../generated/requests.js';
import type { PermissionsHandler } from '../generated/routes/permissions.js';
import type { Call, ChangeCall } from '../http/call.js';
import { Database } from '../platform/database/database.js';
import { refuse } from '../platform/errors/refuse.js';
import { Grants, type ManagedChange } from './grants.js';

const byId = (a: PermissionRecord, b: PermissionRecord): number => a.PermissionId - b.PermissionId;

@Injectable()
export class PermissionsService implements PermissionsHandler {
  constructor(
    private readonly database: Database,
    private readonly grants: Grants,
    private readonly lists: MachineLists,
    private readonly standings: Standings,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  grantPermission({ UserList }: GrantRequest, call: ChangeCall): Promise<Answer<PermissionChangeResponse>> {
    return call.commit(async (tx) =>
      this.answerFor(call.caller, await this.grants.grant(tx, call.caller, UserList, call.hasIdempotencyKey)),
    );
  }

  updatePermission(
    { UserPermissionList }: UpdatePermissionRequest,
    call: ChangeCall,
  ): Promise<Answer<PermissionChangeResponse>> {
    return call.commit(async (tx) =>
      this.answerFor(call.caller, await this.grants.edit(tx, call.caller, UserPermissionList)),
    );
  }

  async listMyPermissions(
    { MacList }: MachinesRequest,
    { caller }: Call,
  ): Promise<Answer<MyPermissionsResponse>> {
    const standings = await this.lists.withRecord(caller, MacList);
    const now = Date.now();
    const records = standings.flatMap((standing) =>
      recordViews(standing, this.machineViews.of(caller, standing, now), now),
    );
    return { PermissionDetail: records.sort(byId) };
  }

  async listMachinePermissions(
    request: MachinePermissionsRequest,
    { caller }: Call,
  ): Promise<Answer<MachinePermissionsResponse>> {
    const now = Date.now();
    const managed = await this.lists.managed(caller, request.MacList, now, refuse.noMachine);
    const filter = request.PhoneList ?? request.UserList ?? {};
    const isFiltered = searchFor(filter) !== undefined && !namesEveryone(filter);
    const [userId] = isFiltered ? await findUserIds(this.database, [filter]) : [];
    if (isFiltered && userId === undefined) return { PermissionDetail: [] };

    const holders = await this.standings.ofHolders(
      this.database,
      managed.map(({ machine }) => machine),
      userId,
    );
    const users = await this.userViews.lookup(
      caller,
      holders.map((holder) => holder.userId),
      now,
    );
    const machines = this.machineViews.lookup(caller, managed, now);
    const searchedPhone = isFiltered ? filter.Phone : undefined;
    const records = holders.flatMap((holder) => {
      const user = users.get(holder.userId);
      const User = searchedPhone === undefined ? user : { ...user, phone: searchedPhone };
      return recordViews(holder, machines.get(holder.machine.id), now).map((record) => ({ ...record, User }));
    });
    return { PermissionDetail: records.sort(byId) };
  }

  private answerFor(caller: Caller, change: ManagedChange): Answer<PermissionChangeResponse> {
    const now = Date.now();
    const Machine = this.machineViews.of(caller, change.actor, now);
    return { Changed: changesAnything(change), PermissionDetail: recordViews(change.after, Machine, now) };
  }
}

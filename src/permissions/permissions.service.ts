import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { changesAnything } from '../access/changes/record-writer.js';
import { MachineLists } from '../access/machine-lists.js';
import { MachineViews, recordViews } from '../access/machine-views.js';
import { findUserIds, namesEveryone, searchFor } from '../access/people.js';
import { machinesOf, type Standing } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { recordsThatGive } from '../access/timeline.js';
import { UserViews } from '../access/user-views.js';
import type {
  Answer,
  MachinePermissionsResponse,
  MyPermissionsPage,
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
import { pageOf } from '../platform/database/paging.js';
import { refuse } from '../platform/errors/refuse.js';
import { distinct } from '../platform/values/collections.js';
import { inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import { Grants, type ManagedChange } from './grants.js';

/** The standings that have a record on the page, and a function that gives the views of those records. */
async function recordsPage(
  standings: Standing[],
  request: MachinesRequest,
  now: Instant,
): Promise<{
  shown: Standing[];
  views: <View extends PermissionRecord>(viewsOf: (standing: Standing) => View[]) => Promise<View[]>;
  NextCursor: string | null;
}> {
  const holders = new Map<number, Standing>();
  await inSlices(standings, (standing) => {
    for (const { id } of request.Current ? recordsThatGive(standing, now) : standing.records)
      holders.set(id, standing);
  });
  const { rows, NextCursor } = pageOf([...holders.keys()], (id) => id, request);
  const shown = distinct(rows.flatMap((id) => holders.get(id) ?? []));
  return {
    shown,
    async views(viewsOf) {
      const byId = new Map<number, ReturnType<typeof viewsOf>[number]>();
      await inSlices(shown, (standing) => {
        for (const view of viewsOf(standing)) byId.set(view.PermissionId, view);
      });
      return rows.flatMap((id) => byId.get(id) ?? []);
    },
    NextCursor,
  };
}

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
    return call.commit(
      async (tx) =>
        this.answerFor(
          call.caller,
          await this.grants.grant(tx, call.caller, UserList, call.hasIdempotencyKey),
        ),
      () => this.grants.isRevocation(call.caller, UserList),
    );
  }

  updatePermission(
    { UserPermissionList }: UpdatePermissionRequest,
    call: ChangeCall,
  ): Promise<Answer<PermissionChangeResponse>> {
    return call.commit(
      async (tx) => this.answerFor(call.caller, await this.grants.edit(tx, call.caller, UserPermissionList)),
      () => this.grants.isRevocation(call.caller, UserPermissionList),
    );
  }

  async listMyPermissions(request: MachinesRequest, { caller }: Call): Promise<Answer<MyPermissionsPage>> {
    const standings = await this.lists.withRecord(caller, request.MacList);
    const now = Date.now();
    const { views, NextCursor } = await recordsPage(standings, request, now);
    const PermissionDetail = await views((standing) =>
      recordViews(standing, this.machineViews.of(caller, standing, now), now),
    );
    return { PermissionDetail, NextCursor };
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
    if (isFiltered && userId === undefined) return { PermissionDetail: [], NextCursor: null };

    const holders =
      request.Current && userId === undefined
        ? await this.standings.ofCurrentUsers(this.database, machinesOf(managed), now)
        : await this.standings.ofHolders(this.database, machinesOf(managed), userId);
    const { shown, views, NextCursor } = await recordsPage(holders, request, now);
    const users = await this.userViews.lookup(
      caller,
      shown.map((holder) => holder.userId),
      now,
    );
    const machines = this.machineViews.lookup(caller, managed, now);
    const searchedPhone = isFiltered ? filter.Phone : undefined;
    const PermissionDetail = await views((holder) => {
      const user = users.get(holder.userId);
      const User = searchedPhone === undefined ? user : { ...user, phone: searchedPhone };
      return recordViews(holder, machines.get(holder.machine.id), now).map((record) =>
        Object.assign(record, { User }),
      );
    });
    return { PermissionDetail, NextCursor };
  }

  private answerFor(caller: Caller, change: ManagedChange): Answer<PermissionChangeResponse> {
    const now = Date.now();
    const Machine = this.machineViews.of(caller, change.actor, now);
    return { Changed: changesAnything(change), PermissionDetail: recordViews(change.after, Machine, now) };
  }
}

import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { changesAnything } from '../access/changes/record-writer.js';
import { hasEnded, levelAt } from '../access/in-force.js';
import { machineIds, MachineLists } from '../access/machine-lists.js';
import { MachineViews, recordViews } from '../access/machine-views.js';
import { findUserIds, namesEveryone, searchFor } from '../access/people.js';
import { type HeldRecord, machinesOf, type Standing, withoutHolds } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { recordsThatGive } from '../access/timeline/timeline.js';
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
  PermissionEdit,
  UpdatePermissionRequest,
} from '../generated/requests.js';
import type { PermissionsHandler } from '../generated/routes/permissions.js';
import type { Call, ChangeCall } from '../http/call.js';
import { Database } from '../platform/database/database.js';
import { type Page, pageOf } from '../platform/database/paging.js';
import type { Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { distinct } from '../platform/values/collections.js';
import { instantOf } from '../platform/values/parse-time.js';
import { flatMapInSlices, inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import { changedSince } from './changed-since.js';
import { Grants, type ManagedChange } from './grants.js';
import { recordsByKind } from './overviews/record-kinds.js';

/** A page of records, and the standings that they belong to. */
async function recordsPage(
  standings: Standing[],
  request: MachinesRequest,
  now: Instant,
  isWanted: (record: HeldRecord, standing: Standing) => boolean = () => true,
): Promise<Page<number> & { shown: Standing[] }> {
  const holders = new Map<number, Standing>();
  await inSlices(standings, (standing) => {
    for (const record of request.Current ? recordsThatGive(standing, now) : standing.records)
      if (isWanted(record, standing)) holders.set(record.id, standing);
  });
  const page = pageOf([...holders.keys()], (id) => id, request);
  return { ...page, shown: distinct(page.rows.flatMap((id) => holders.get(id) ?? [])) };
}

function inOrderOf<View extends PermissionRecord>(ids: number[], views: View[]): View[] {
  const byId = new Map(views.map((view) => [view.PermissionId, view]));
  return ids.flatMap((id) => byId.get(id) ?? []);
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
    { UserPermissionList, DryRun }: UpdatePermissionRequest,
    call: ChangeCall,
  ): Promise<Answer<PermissionChangeResponse>> {
    if (DryRun) return call.commit((tx) => this.preview(tx, call.caller, UserPermissionList));
    return call.commit(
      async (tx) => this.answerFor(call.caller, await this.grants.edit(tx, call.caller, UserPermissionList)),
      () => this.grants.isRevocation(call.caller, UserPermissionList),
    );
  }

  async listMyPermissions(request: MachinesRequest, { caller }: Call): Promise<Answer<MyPermissionsPage>> {
    const standings = await this.lists.withRecord(caller, request.MacList);
    const now = Date.now();
    const { rows, shown, NextCursor } = await recordsPage(standings, request, now);
    const views = await flatMapInSlices(shown, (standing) =>
      recordViews(standing, this.machineViews.of(caller, standing, now), now),
    );
    return { PermissionDetail: inOrderOf(rows, views), NextCursor };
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

    const given = request.GivenBy === undefined ? undefined : await this.givenBy(request.GivenBy, managed);
    if (given?.size === 0) return { PermissionDetail: [], NextCursor: null };
    const recent =
      request.GivenSince && (await changedSince(this.database, managed, request.GivenSince, request.GivenBy));
    const { EndingAfter } = request;
    const isWanted = (record: HeldRecord, { machine }: Standing): boolean =>
      given?.has(record.id) !== false &&
      recent?.has(record.id) !== false &&
      !(EndingAfter && hasEnded(record, instantOf(EndingAfter, machine.timeZone)));
    const holders =
      request.Current && userId === undefined
        ? await this.standings.ofCurrentUsers(this.database, machinesOf(managed), now)
        : await this.standings.ofHolders(this.database, machinesOf(managed), userId);
    const { rows, shown, NextCursor } = await recordsPage(holders, request, now, isWanted);
    const users = await this.userViews.lookup(
      caller,
      shown.map((holder) => holder.userId),
      now,
    );
    const machines = this.machineViews.lookup(caller, managed, now);
    const searchedPhone = isFiltered ? filter.Phone : undefined;
    const views = await flatMapInSlices(shown, (holder) => {
      const user = users.get(holder.userId);
      const User = searchedPhone === undefined ? user : { ...user, phone: searchedPhone };
      return recordViews(holder, machines.get(holder.machine.id), now).map((record) =>
        Object.assign(record, { User }),
      );
    });
    return { PermissionDetail: inOrderOf(rows, views), NextCursor };
  }

  /** The ids of the records. */
  private async givenBy(grantorId: number, managed: Standing[]): Promise<Set<number>> {
    // The `+ 0` keeps the search on the grantor's index.
    const sql =
      'SELECT id FROM permission_records WHERE grantorId = ? AND userId <> grantorId AND machineId + 0 IN (?)';
    const rows = await this.database.rows<{ id: number }>(sql, grantorId, machineIds(managed));
    return new Set(rows.map(({ id }) => id));
  }

  private async preview(
    tx: Transaction,
    caller: Caller,
    edit: PermissionEdit,
  ): Promise<Answer<PermissionChangeResponse>> {
    const undo = await tx.savepoint();
    const change = await this.grants.edit(tx, caller, edit, true);
    // Naming someone by their phone is remembered.
    await undo();
    const now = Date.now();
    const { Records, Closures } = recordsByKind(
      change.after,
      this.machineViews.of(caller, change.actor, now),
      now,
    );
    const levels = {
      levelBefore: levelAt(withoutHolds(change.before), now),
      level: levelAt(withoutHolds(change.after), now),
    };
    return { ...this.answerFor(caller, change), Afterwards: { ...levels, Records, Closures } };
  }

  private answerFor(caller: Caller, change: ManagedChange): Answer<PermissionChangeResponse> {
    const now = Date.now();
    const Machine = this.machineViews.of(caller, change.actor, now);
    return { Changed: changesAnything(change), PermissionDetail: recordViews(change.after, Machine, now) };
  }
}

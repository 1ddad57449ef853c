import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews, publicMachine } from '../../access/machine-views.js';
import { MACHINE, machineOf, type MachineRow } from '../../access/standing-rows.js';
import type { LiveMachine, Place } from '../../access/standing.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, AuditAction, AuditLogResponse, AuditState, Machine } from '../../generated/models.js';
import type { AuditLogRequest } from '../../generated/requests.js';
import type { AuditHandler } from '../../generated/routes/audit.js';
import type { Call } from '../../http/call.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import type { AuditEntry } from '../../platform/database/entities/audit-entry.js';
import { newestPage } from '../../platform/database/paging.js';
import { distinct } from '../../platform/values/collections.js';
import { isoTime } from '../../platform/values/format-time.js';
import { isAll } from '../../platform/values/text.js';
import { type Searchable, sourcesOf, usersOf } from '../filters.js';

const AUDIT: Searchable = {
  time: 'createdAt',
  byId: ['audit_entries_machine', undefined],
  byTime: ['audit_entries_period', 'audit_entries_user'],
};

/** The one entry in which each of these machines left this owner. */
const lastEntriesOf = (ownerId: number): Searchable => ({
  time: 'createdAt',
  byId: [undefined, undefined],
  byTime: ['audit_entries_former', 'audit_entries_former'],
  and: `formerOwnerId = ${ownerId}`,
});

const stateOf = (stored: string | null): AuditState | null =>
  stored === null ? null : (JSON.parse(stored) as AuditState);

@Injectable()
export class AuditService implements AuditHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  async listAuditLog(request: AuditLogRequest, { caller }: Call): Promise<Answer<AuditLogResponse>> {
    const now = Date.now();
    const managed = await this.lists.managedPlaces(caller, request.MacList, now);
    const asksForFormer = request.IncludeFormer && request.MacList.some(({ Mac }) => isAll(Mac.key));
    const former = asksForFormer
      ? await this.formerMachines(caller, managed)
      : new Map<number, LiveMachine>();
    const formerPlaces = [...former.values()].map((machine) => ({ machine }));
    const userIds = await usersOf(this.database, request.UserList);
    const actions = request.Actions?.length ? distinct(request.Actions) : undefined;
    const sources = [
      ...sourcesOf({ ...AUDIT, actions }, managed, request, userIds),
      ...sourcesOf({ ...lastEntriesOf(caller.id), actions }, formerPlaces, request, userIds),
    ];
    const page = await newestPage<AuditEntry>(this.database, 'audit_entries', '*', sources, request);
    const { standings, rows: ofManaged } = await this.lists.ofPage(
      caller,
      managed,
      page.rows.filter(({ machineId }) => !former.has(machineId)),
    );
    const rows = [...ofManaged, ...page.rows.filter(({ machineId }) => former.has(machineId))].sort(
      (a, b) => a.id - b.id,
    );
    const people = rows.flatMap(({ actorId, userId }) => [actorId, userId]).filter((id) => id !== null);
    const users = await this.userViews.lookup(caller, people, now);
    const machines = this.machineViews.lookup(caller, standings, now);
    const viewOf = (id: number): Machine => {
      const gone = former.get(id);
      return gone ? publicMachine(gone) : machines.get(id);
    };
    const AuditLog = rows.map((entry) => ({
      id: entry.id,
      at: isoTime(entry.createdAt),
      action: entry.action as AuditAction,
      Actor: entry.actorId === null ? null : users.get(entry.actorId),
      via: entry.actorId === null ? 'operator' : entry.via,
      keyName: entry.keyName ?? undefined,
      User: entry.userId === null ? null : users.get(entry.userId),
      Machine: viewOf(entry.machineId),
      before: stateOf(entry.stateBefore),
      after: stateOf(entry.stateAfter),
    }));
    return { AuditLog, NextCursor: page.NextCursor };
  }

  /** By id, those that the caller has deleted or transferred and does not manage again. */
  private async formerMachines(caller: Caller, managed: Place[]): Promise<Map<number, LiveMachine>> {
    const rows = await this.database.rows<MachineRow>(
      `SELECT ${MACHINE} FROM machines m WHERE m.id IN (SELECT machineId FROM audit_entries WHERE formerOwnerId = ?)`,
      caller.id,
    );
    const former = new Map(rows.map((row) => [row.id, machineOf(row, this.settings.timeZone)]));
    for (const id of machineIds(managed)) former.delete(id);
    return former;
  }
}

import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { machineIds, MachineLists } from '../access/machine-lists.js';
import { MachineViews } from '../access/machine-views.js';
import { contactsOf, namesEveryone } from '../access/people.js';
import type { Place } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { UserViews } from '../access/user-views.js';
import type { MachineLogRequest, UserLogRequest } from '../generated/requests.js';
import type { LogsHandler } from '../generated/routes/logs.js';
import type { Call } from '../http/call.js';
import { Database } from '../platform/database/database.js';
import type { LogEntry } from '../platform/database/entities/log-entry.js';
import { newestPage, type Page } from '../platform/database/paging.js';
import type { Plain } from '../platform/database/queries.js';
import { gmtTime, isoTime } from '../platform/values/format-time.js';
import { namedUsers, searchableLog, sourcesOf, timeSearches, usersOf, visitedBy } from './filters.js';
import { reporterNames, sourceOf } from './reporters.js';
import { latestPage, LOG_COLUMNS } from './time-order.js';
import type * as models from '../generated/models.js';

type LogRequest = MachineLogRequest | UserLogRequest;

/** The entries of some machines: everyone's, or these users'. */
interface Part {
  places: Place[];
  userIds: number[] | undefined;
}

@Injectable()
export class LogsService implements LogsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  async listMachineLog(
    request: MachineLogRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.MachineLogResponse>> {
    const managed = await this.lists.managedPlaces(caller, request.MacList, Date.now());
    const userIds = await usersOf(this.database, request.UserList);
    const searched = await visitedBy(this.database, userIds, managed);
    const { rows, NextCursor } = await this.page(caller, managed, [{ places: searched, userIds }], request);
    return { MachineLog: rows, NextCursor };
  }

  async listUserLog(
    request: UserLogRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.UserLogResponse>> {
    const { database } = this;
    const named = await namedUsers(database, request.UserList);
    const isEveryone = request.UserList.some(namesEveryone);
    const managed = await this.standings.placesManagedBy(database, caller.id, Date.now());
    const managedIds = new Set(machineIds(managed));
    // Whoever has reported at a machine is in contact with it, so this narrows the search to where entries can be.
    const contacts = await contactsOf(database, isEveryone ? [caller.id] : named);
    const atManaged = new Set(contacts.map(({ machineId }) => machineId).filter((id) => managedIds.has(id)));
    const ownElsewhere = contacts.filter(
      ({ userId, machineId }) => userId === caller.id && !managedIds.has(machineId),
    );
    const visited = await this.standings.atMachines(
      database,
      caller.id,
      ownElsewhere.map(({ machineId }) => machineId),
    );
    const searched = isEveryone ? managed : managed.filter(({ machine }) => atManaged.has(machine.id));
    const parts = [
      { places: searched, userIds: isEveryone ? undefined : named },
      { places: visited, userIds: [caller.id] },
    ];
    const { rows, NextCursor } = await this.page(caller, [...managed, ...visited], parts, request);
    return { UserLog: rows, NextCursor };
  }

  private find(parts: Part[], request: LogRequest): Promise<Page<Plain<LogEntry>>> {
    const log = searchableLog(request.Authorized);
    if (request.Order === 'time') {
      const searches = parts.flatMap(({ places, userIds }) => timeSearches(log, places, request, userIds));
      return latestPage(this.database, searches, request);
    }
    const sources = parts.flatMap(({ places, userIds }) => sourcesOf(log, places, request, userIds));
    return newestPage<Plain<LogEntry>>(this.database, 'log_entries', LOG_COLUMNS, sources, request);
  }

  private async page(
    caller: Caller,
    places: Place[],
    parts: Part[],
    request: LogRequest,
  ): Promise<Page<models.LogEntry>> {
    const page = await this.find(parts, request);
    const { standings, rows } = await this.lists.ofPage(caller, places, page.rows);
    const users = await this.userViews.lookupAuthors(caller, rows);
    const reporterOf = await reporterNames(this.database, rows);
    const machines = this.machineViews.lookup(caller, standings, Date.now());
    const entries = rows.map((entry) => ({
      id: entry.id,
      action: String(entry.action),
      actiomTime: gmtTime(entry.occurredAt),
      receivedAt: isoTime(entry.receivedAt ?? entry.occurredAt),
      authorized: entry.authorized === 1,
      clockSuspect: entry.clockSuspect === 1,
      source: sourceOf(entry),
      reportedBy: entry.reportedBy,
      reportedByName: reporterOf(entry),
      Machine: machines.get(entry.machineId),
      User: users.get(entry.userId),
    }));
    return { rows: entries, NextCursor: page.NextCursor };
  }
}

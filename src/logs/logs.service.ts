import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { machineIds, MachineLists } from '../access/machine-lists.js';
import { MachineViews } from '../access/machine-views.js';
import { contactsOf, findUserIds, namesEveryone, searchFor } from '../access/people.js';
import type { Standing } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { UserViews } from '../access/user-views.js';
import type * as models from '../generated/models.js';
import type { MachinesPageRequest, UserFilter, UserLogRequest } from '../generated/requests.js';
import type { LogsHandler } from '../generated/routes/logs.js';
import type { Call } from '../http/call.js';
import { Database } from '../platform/database/database.js';
import type { LogEntry } from '../platform/database/entities/log-entry.js';
import { newestPage, type Page, type PageRequest, type Source } from '../platform/database/paging.js';
import type { Plain } from '../platform/database/session.js';
import { refuse } from '../platform/errors/refuse.js';
import { gmtTime, isoTime } from '../platform/values/format-time.js';

const COLUMNS = 'id, userId, machineId, action, occurredAt, receivedAt, authorized, clockSuspect, reportedBy';

const atMachines = (ids: number[]): Source => ({
  index: 'log_entries_machine',
  where: 'machineId IN (?)',
  parameters: [ids],
});

const ofUsers = (userIds: number[], ids: number[]): Source => ({
  index: 'log_entries_user',
  where: 'userId IN (?) AND machineId IN (?)',
  parameters: [userIds, ids],
});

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
    request: MachinesPageRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.MachineLogResponse>> {
    const managed = await this.lists.managed(caller, request.MacList, Date.now());
    const { rows, NextCursor } = await this.page(caller, managed, [atMachines(machineIds(managed))], request);
    return { MachineLog: rows, NextCursor };
  }

  async listUserLog(
    request: UserLogRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.UserLogResponse>> {
    const { database } = this;
    const named = await this.namedUsers(request.UserList);
    const isEveryone = request.UserList.some(namesEveryone);
    const managed = await this.standings.managedBy(database, caller.id, Date.now());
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
    const sources = [
      isEveryone ? atMachines([...managedIds]) : ofUsers(named, [...atManaged]),
      ofUsers([caller.id], machineIds(visited)),
    ];
    const { rows, NextCursor } = await this.page(caller, [...managed, ...visited], sources, request);
    return { UserLog: rows, NextCursor };
  }

  private async namedUsers(list: UserFilter[]): Promise<number[]> {
    const filters = list.filter((filter) => !namesEveryone(filter));
    const ids = await findUserIds(this.database, filters);
    const found = filters.map((filter, index) => {
      const sought = searchFor(filter)?.sent;
      if (sought === undefined) throw refuse.missing(`UserList[${list.indexOf(filter)}].UserId`);
      const id = ids[index];
      if (id === undefined) throw refuse.noUser(sought);
      return id;
    });
    return [...new Set(found)];
  }

  private async page(
    caller: Caller,
    standings: Standing[],
    sources: Source[],
    request: PageRequest,
  ): Promise<Page<models.LogEntry>> {
    const { rows, NextCursor } = await newestPage<Plain<LogEntry>>(
      this.database,
      'log_entries',
      COLUMNS,
      sources,
      request,
    );
    const users = await this.userViews.lookupAuthors(caller, rows);
    const machines = this.machineViews.lookup(caller, standings, Date.now());
    const entries = rows.map((entry) => ({
      id: entry.id,
      action: String(entry.action),
      actiomTime: gmtTime(entry.occurredAt),
      receivedAt: isoTime(entry.receivedAt ?? entry.occurredAt),
      authorized: entry.authorized === 1,
      clockSuspect: entry.clockSuspect === 1,
      reportedBy: entry.reportedBy,
      Machine: machines.get(entry.machineId),
      User: users.get(entry.userId),
    }));
    return { rows: entries, NextCursor };
  }
}

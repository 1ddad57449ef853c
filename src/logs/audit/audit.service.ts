import { Injectable } from '@nestjs/common';
import { MachineLists } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, AuditAction, AuditLogResponse, AuditState } from '../../generated/models.js';
import type { AuditLogRequest } from '../../generated/requests.js';
import type { AuditHandler } from '../../generated/routes/audit.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import type { AuditEntry } from '../../platform/database/entities/audit-entry.js';
import { newestPage } from '../../platform/database/paging.js';
import { isoTime } from '../../platform/values/format-time.js';
import { type Searchable, sourcesOf, usersOf } from '../filters.js';

const AUDIT: Searchable = {
  time: 'createdAt',
  byId: ['audit_entries_machine', undefined],
  byTime: ['audit_entries_period', 'audit_entries_user'],
};

const stateOf = (stored: string | null): AuditState | null =>
  stored === null ? null : (JSON.parse(stored) as AuditState);

@Injectable()
export class AuditService implements AuditHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  async listAuditLog(request: AuditLogRequest, { caller }: Call): Promise<Answer<AuditLogResponse>> {
    const now = Date.now();
    const managed = await this.lists.managedPlaces(caller, request.MacList, now);
    const sources = sourcesOf(AUDIT, managed, request, await usersOf(this.database, request.UserList));
    const page = await newestPage<AuditEntry>(this.database, 'audit_entries', '*', sources, request);
    const { standings, rows } = await this.lists.ofPage(caller, managed, page.rows);
    const people = rows.flatMap(({ actorId, userId }) => [actorId, userId]).filter((id) => id !== null);
    const users = await this.userViews.lookup(caller, people, now);
    const machines = this.machineViews.lookup(caller, standings, now);
    const AuditLog = rows.map((entry) => ({
      id: entry.id,
      at: isoTime(entry.createdAt),
      action: entry.action as AuditAction,
      Actor: entry.actorId === null ? null : users.get(entry.actorId),
      User: entry.userId === null ? null : users.get(entry.userId),
      Machine: machines.get(entry.machineId),
      before: stateOf(entry.stateBefore),
      after: stateOf(entry.stateAfter),
    }));
    return { AuditLog, NextCursor: page.NextCursor };
  }
}

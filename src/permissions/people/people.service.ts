import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { ALL_MACHINES, machineIds, MachineLists } from '../../access/machine-lists.js';
import { currentHolders, type Reach } from '../../access/people.js';
import { type Place, sharedZone } from '../../access/standing.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, PeopleResponse, Person } from '../../generated/models.js';
import type { ListPeopleRequest } from '../../generated/requests.js';
import type { PeopleHandler } from '../../generated/routes/people.js';
import type { Call } from '../../http/call.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { USE } from '../../platform/database/entities/log-entry.js';
import type { User } from '../../platform/database/entities/user.js';
import { pageOf } from '../../platform/database/paging.js';
import { distinct } from '../../platform/values/collections.js';
import { isoBound } from '../../platform/values/format-time.js';
import { instantOf } from '../../platform/values/parse-time.js';
import { Search } from '../../platform/values/search.js';
import type { Instant } from '../../platform/values/time-zone.js';

const endOf = (reach: Reach | undefined): Instant | null =>
  reach && reach.ending === reach.machines ? reach.endsAt : null;

const isBefore = (end: Instant | null | undefined, limit: Instant | undefined): boolean =>
  limit === undefined || (end ?? Infinity) < limit;

@Injectable()
export class PeopleService implements PeopleHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly userViews: UserViews,
  ) {}

  async listPeople(request: ListPeopleRequest, { caller }: Call): Promise<Answer<PeopleResponse>> {
    const now = Date.now();
    const managed = await this.lists.managedPlaces(caller, request.MacList ?? ALL_MACHINES, now);
    const ids = machineIds(managed);
    const matching = await this.matching(managed, request, now);
    const userIds = await this.search(caller, matching, request, now);
    const { rows, NextCursor } = pageOf(userIds, (id) => id, request);
    const users = await this.userViews.lookup(caller, rows, now);
    const holders = await currentHolders(this.database, await this.sharedWith(rows, ids), now);
    const reach = new Map(holders.map((holder) => [holder.userId, holder]));
    const lastUses = await this.lastUses(rows, new Set(ids));
    const People = rows.map((id): Person => ({
      User: users.get(id),
      machines: reach.get(id)?.machines ?? 0,
      accessEndsAt: isoBound(endOf(reach.get(id))),
      firstAccessEndsAt: isoBound(reach.get(id)?.firstAccessEndsAt ?? null),
      lastUsedAt: isoBound(lastUses.get(id) ?? null),
    }));
    return { People, Total: userIds.length, NextCursor };
  }

  /** Without a filter that is everyone with a record. A filter reads only those who still have access. */
  private async matching(managed: Place[], request: ListPeopleRequest, now: Instant): Promise<number[]> {
    const { database } = this;
    const { Current, EndingBefore, AnyEndingBefore } = request;
    if (!Current && !EndingBefore && !AnyEndingBefore) {
      const everyone = await database.rows<{ userId: number }>(
        `SELECT DISTINCT userId FROM permission_records ${database.dialect.useIndex('permission_records_machine')} WHERE machineId IN (?)`,
        machineIds(managed),
      );
      const applicants = await database.rows<{ userId: number }>(
        'SELECT DISTINCT userId FROM applications WHERE machineId IN (?)',
        request.IncludeApplicants ? machineIds(managed) : [],
      );
      return distinct([...everyone, ...applicants].map(({ userId }) => userId));
    }
    const zone = sharedZone(managed.map(({ machine }) => machine)) ?? this.settings.timeZone;
    const last = EndingBefore && instantOf(EndingBefore, zone);
    const first = AnyEndingBefore && instantOf(AnyEndingBefore, zone);
    return (await currentHolders(database, machineIds(managed), now))
      .filter((reach) => isBefore(endOf(reach), last) && isBefore(reach.firstAccessEndsAt, first))
      .map(({ userId }) => userId);
  }

  /** Leaves out the caller and deleted accounts too. */
  private async search(
    caller: Caller,
    userIds: number[],
    { Search: sought, AccountsOnly }: ListPeopleRequest,
    now: Instant,
  ): Promise<number[]> {
    const users = await this.database.rows<Pick<User, 'id' | 'name' | 'phone' | 'email'>>(
      `SELECT id ${sought === undefined ? '' : ', name, phone, email'} FROM users WHERE id IN (?) AND deletedAt IS NULL
       ${AccountsOnly ? 'AND passId IS NULL' : ''}`,
      userIds.filter((id) => id !== caller.id),
    );
    if (sought === undefined) return users.map(({ id }) => id);
    const search = new Search(sought);
    const byName = users.filter(({ name }) => search.findsText(name)).map(({ id }) => id);
    const byContact = users
      .filter(({ phone, email }) => search.findsPhone(phone) || search.findsText(email))
      .map(({ id }) => id);
    const shown = await this.userViews.inContact(caller, byContact, now);
    return distinct([...byName, ...byContact.filter((id) => shown.has(id))]);
  }

  /** Those of these machines where one of the users has a record. */
  private async sharedWith(userIds: number[], ids: number[]): Promise<number[]> {
    const rows = await this.database.rows<{ machineId: number }>(
      'SELECT DISTINCT machineId FROM permission_records WHERE userId IN (?)',
      userIds,
    );
    const theirs = new Set(rows.map(({ machineId }) => machineId));
    return ids.filter((id) => theirs.has(id));
  }

  /** It goes through `contacts`, which has a row for each machine where a user has reported. */
  private async lastUses(userIds: number[], ids: Set<number>): Promise<Map<number, Instant>> {
    const { database } = this;
    const rows = await database.rows<{ userId: number; machineId: number; usedAt: Instant | null }>(
      `SELECT c.userId, c.machineId, (
         SELECT l.occurredAt FROM log_entries l ${database.dialect.useIndex('log_entries_time')}
         WHERE l.userId = c.userId AND l.machineId = c.machineId AND l.action = ${USE} ORDER BY l.occurredAt DESC LIMIT 1
       ) AS usedAt FROM contacts c WHERE c.userId IN (?)`,
      userIds,
    );
    const latest = new Map<number, Instant>();
    for (const { userId, machineId, usedAt } of rows)
      if (ids.has(machineId) && usedAt !== null && usedAt > (latest.get(userId) ?? -Infinity))
        latest.set(userId, usedAt);
    return latest;
  }
}

import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { sharedZone } from '../../access/standing.js';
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
import { parseMac } from '../../platform/values/mac.js';
import { instantOf } from '../../platform/values/parse-time.js';
import { Search } from '../../platform/values/search.js';
import type { Instant } from '../../platform/values/time-zone.js';

const ALL = [{ Mac: parseMac('All') }];

interface Reach {
  userId: number;
  machines: number;
  /** At how many of them the access has an end. */
  ending: number;
  endsAt: Instant | null;
  firstAccessEndsAt: Instant | null;
}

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
    const managed = await this.lists.managedPlaces(caller, request.MacList ?? ALL, now);
    const ids = machineIds(managed);
    let userIds = await this.holdersAt(ids, caller, request.Search, now);
    const { EndingBefore, AnyEndingBefore } = request;
    if (EndingBefore ?? AnyEndingBefore) {
      const zone = sharedZone(managed.map(({ machine }) => machine)) ?? this.settings.timeZone;
      const [last, first] = [EndingBefore, AnyEndingBefore].map((time) => time && instantOf(time, zone));
      const ofAll = await this.reachAt(ids, now);
      userIds = userIds.filter(
        (id) => isBefore(endOf(ofAll.get(id)), last) && isBefore(ofAll.get(id)?.firstAccessEndsAt, first),
      );
    }
    const { rows, NextCursor } = pageOf(userIds, (id) => id, request);
    const users = await this.userViews.lookup(caller, rows, now);
    const reach = await this.reachAt(await this.sharedWith(rows, ids), now);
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

  private async holdersAt(
    ids: number[],
    caller: Caller,
    sought: string | undefined,
    now: Instant,
  ): Promise<number[]> {
    const { database } = this;
    const users = await database.rows<Pick<User, 'id' | 'name' | 'phone' | 'email'>>(
      `SELECT u.id ${sought === undefined ? '' : ', u.name, u.phone, u.email'} FROM (
         SELECT DISTINCT userId FROM permission_records ${database.dialect.useIndex('permission_records_machine')}
         WHERE machineId IN (?)) r JOIN users u ON u.id = r.userId WHERE u.id <> ? AND u.deletedAt IS NULL`,
      ids,
      caller.id,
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

  /** Whoever has access now or later holds the user passcode, set or not, until that access ends. */
  private async reachAt(ids: number[], now: Instant): Promise<Map<number, Reach>> {
    const rows = await this.database.rows<Reach>(
      `SELECT userId, COUNT(*) AS machines, COUNT(dueAt) AS ending, MAX(dueAt) AS endsAt, MIN(dueAt) AS firstAccessEndsAt
       FROM passcode_holders WHERE machineId IN (?) AND passcode = 'userPass' AND (dueAt IS NULL OR dueAt > ?) GROUP BY userId`,
      ids,
      now,
    );
    return new Map(rows.map((row) => [row.userId, row]));
  }

  /** Whoever has reported at a machine is in contact with it. */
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

import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { loadDemotions } from '../../access/demotions.js';
import { balance, hasEnded } from '../../access/in-force.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews, recordViews } from '../../access/machine-views.js';
import { machinesWithRecord, requireUserId } from '../../access/people.js';
import { type HeldRecord, NO_ACCESS, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { recordsThatGive } from '../../access/timeline/timeline.js';
import { verdictAt } from '../../access/verdict.js';
import type {
  Answer,
  Machine,
  PermissionRecord,
  UserAccess,
  UserAccessResponse,
} from '../../generated/models.js';
import type { UserAccessRequest } from '../../generated/requests.js';
import { Database } from '../../platform/database/database.js';
import { pageOf } from '../../platform/database/paging.js';
import { isoBound } from '../../platform/values/format-time.js';
import { toYuan } from '../../platform/values/money.js';
import { Search } from '../../platform/values/search.js';
import { mapInSlices } from '../../platform/values/slices.js';
import { isAll } from '../../platform/values/text.js';
import type { Instant } from '../../platform/values/time-zone.js';

const MAX_RECORDS = 20;

function recordsOf(
  standing: Standing,
  Machine: Machine,
  now: Instant,
): Pick<UserAccess, 'Records' | 'Closures'> {
  const giving = recordsThatGive(standing, now);
  const closures = standing.records.filter(
    (record) =>
      record.level >= NO_ACCESS &&
      !record.additive &&
      !hasEnded(record, now) &&
      record.id > (giving[0]?.id ?? Infinity),
  );
  const views = recordViews(standing, Machine, now);
  const newestOf = (records: HeldRecord[]): PermissionRecord[] => {
    const ids = new Set(records.map(({ id }) => id));
    return views
      .filter(({ PermissionId }) => ids.has(PermissionId))
      .filter(({ Active }, index) => Active || index >= ids.size - MAX_RECORDS);
  };
  return { Records: newestOf(giving), Closures: newestOf(closures) };
}

/** Where one user can get in, and why not. */
@Injectable()
export class UserAccessLists {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
  ) {}

  async page(caller: Caller, request: UserAccessRequest): Promise<Answer<UserAccessResponse>> {
    const { database } = this;
    const now = Date.now();
    const userId = request.UserList ? await requireUserId(database, request.UserList, 'UserList') : caller.id;
    const found = await this.machinesFor(caller, userId, request, now);
    const { rows, NextCursor } = pageOf(found, (id) => id, request);
    const own = await this.standings.atMachines(database, caller.id, rows);
    const theirs =
      userId === caller.id
        ? own
        : await this.standings.ofHolders(
            database,
            own.map(({ machine }) => machine),
            userId,
          );
    const machines = this.views.lookup(caller, own, now);
    const useStartedAt = await this.runningUses(theirs, now);
    const demotions = await loadDemotions(database, rows, [userId]);
    // Two passes, since each may scan a standing's whole future.
    const judged = await mapInSlices(
      theirs.toSorted((a, b) => a.machine.id - b.machine.id),
      (standing) => ({ standing, Access: verdictAt(standing, now, demotions) }),
    );
    const Machines = await mapInSlices(judged, ({ standing, Access }): UserAccess => {
      const Machine = machines.get(standing.machine.id);
      return {
        Machine,
        Access,
        ...recordsOf(standing, Machine, now),
        balance: toYuan(balance(standing, now)),
        useStartedAt: isoBound(useStartedAt.get(Machine.id) ?? null),
      };
    });
    return { Machines, Total: found.length, NextCursor };
  }

  private async machinesFor(
    caller: Caller,
    userId: number,
    request: UserAccessRequest,
    now: Instant,
  ): Promise<number[]> {
    const { MacList, Managed } = request;
    const isOwn = userId === caller.id;
    const named = MacList?.filter(({ Mac }) => !isAll(Mac.key)) ?? [];
    const namedIds = new Set(
      machineIds(
        await (isOwn ? this.lists.withRecord(caller, named) : this.lists.managed(caller, named, now)),
      ),
    );
    const managed = new Set(machineIds(await this.standings.placesManagedBy(this.database, caller.id, now)));
    const search = request.Search === undefined ? undefined : new Search(request.Search);
    return (await machinesWithRecord(this.database, userId))
      .filter(({ id }) => named.length !== MacList?.length || namedIds.has(id))
      .filter(({ id }) => (managed.has(id) ? Managed !== false : isOwn && Managed !== true))
      .filter((machine) => !search || search.findsMachine(machine))
      .map(({ id }) => id);
  }

  /** When each began, by machine. */
  private async runningUses(standings: Standing[], now: Instant): Promise<Map<number, Instant>> {
    const charges = standings.flatMap(({ spending }) => spending?.running ?? []);
    const uses = await this.database.rows<{ machineId: number; startedAt: Instant }>(
      'SELECT machineId, startedAt FROM metered_uses WHERE id IN (?) AND stopped = 0 AND endsAt > ?',
      charges.map(({ useId }) => useId),
      now,
    );
    return new Map(uses.map(({ machineId, startedAt }) => [machineId, startedAt]));
  }
}

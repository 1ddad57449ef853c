import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { MachineLists } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import type { Place } from '../../access/standing.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, UsageResponse, UseCountsResponse } from '../../generated/models.js';
import type { MachineUsageRequest, MyUsageRequest, UseCountsRequest } from '../../generated/requests.js';
import type { UsageHandler } from '../../generated/routes/usage.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import type { MeteredUse } from '../../platform/database/entities/metered-use.js';
import { newestPage, type PageRequest, type Source } from '../../platform/database/paging.js';
import type { Plain } from '../../platform/database/queries.js';
import { isoTime } from '../../platform/values/format-time.js';
import { toYuan } from '../../platform/values/money.js';
import { type Searchable, sourcesOf, usersOf, visitedBy } from '../filters.js';
import { costSoFar, isRunning } from './pairing.js';
import { useOf } from './re-pairing.js';
import { countUses } from './use-counts.js';

const RATED = 'rated = 1';
const USES: Searchable = {
  time: 'startedAt',
  byId: ['metered_uses_machine', 'metered_uses_user'],
  byTime: ['metered_uses_period', 'metered_uses_time'],
  and: RATED,
};

@Injectable()
export class UsageService implements UsageHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  async listMyUsage(request: MyUsageRequest, { caller }: Call): Promise<Answer<UsageResponse>> {
    const standings = await this.lists.withRecord(caller, request.MacList);
    return this.page(caller, standings, sourcesOf(USES, standings, request, [caller.id]), request);
  }

  async listMachineUsage(request: MachineUsageRequest, { caller }: Call): Promise<Answer<UsageResponse>> {
    const managed = await this.lists.managedPlaces(caller, request.MacList, Date.now());
    const userIds = await usersOf(this.database, request.UserList);
    const searched = await visitedBy(this.database, userIds, managed);
    const uses =
      request.Stopped === undefined
        ? USES
        : { ...USES, and: `${RATED} AND stopped = ${Number(request.Stopped)}` };
    return this.page(caller, managed, sourcesOf(uses, searched, request, userIds), request);
  }

  async getUseCounts(request: UseCountsRequest, { caller }: Call): Promise<Answer<UseCountsResponse>> {
    const now = Date.now();
    const managed = await this.lists.managedPlaces(caller, request.MacList, now);
    const filter = {
      userIds: await usersOf(this.database, request.UserList),
      authorized: request.Authorized,
    };
    return { Days: await countUses(this.database, managed, request, filter, now) };
  }

  private async page(
    caller: Caller,
    places: Place[],
    sources: Source[],
    request: PageRequest,
  ): Promise<Answer<UsageResponse>> {
    const { rows: page, NextCursor } = await newestPage<Plain<MeteredUse>>(
      this.database,
      'metered_uses',
      '*',
      sources,
      request,
    );
    const { standings, rows } = await this.lists.ofPage(caller, places, page);
    const now = Date.now();
    const users = await this.userViews.lookupAuthors(caller, rows);
    const machines = this.machineViews.lookup(caller, standings, now);
    const Usage = rows.map(useOf).map((use) => ({
      id: use.id,
      Machine: machines.get(use.machineId),
      User: users.get(use.userId),
      startedAt: isoTime(use.startedAt),
      ...(isRunning(use, now)
        ? { endedAt: null, endedBy: null, cost: 0 }
        : {
            endedAt: isoTime(use.endsAt),
            endedBy: use.stopped ? 'stop' : 'limit',
            cost: toYuan(use.costCents),
          }),
      costSoFar: toYuan(isRunning(use, now) ? costSoFar(use, now) : use.costCents),
      hourlyRate: toYuan(use.rateCents),
      corrected: use.corrected,
    }));
    return { Usage, NextCursor };
  }
}

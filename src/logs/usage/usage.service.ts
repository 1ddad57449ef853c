import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import type { Standing } from '../../access/standing.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, UsageResponse } from '../../generated/models.js';
import type { MachinesPageRequest } from '../../generated/requests.js';
import type { UsageHandler } from '../../generated/routes/usage.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import type { MeteredUse } from '../../platform/database/entities/metered-use.js';
import { newestPage, type PageRequest, type Source } from '../../platform/database/paging.js';
import type { Plain } from '../../platform/database/session.js';
import { isoTime } from '../../platform/values/format-time.js';
import { toYuan } from '../../platform/values/money.js';
import { isRunning } from './pairing.js';
import { useOf } from './re-pairing.js';

@Injectable()
export class UsageService implements UsageHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly machineViews: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  async listMyUsage(request: MachinesPageRequest, { caller }: Call): Promise<Answer<UsageResponse>> {
    const standings = await this.lists.withRecord(caller, request.MacList);
    const where = 'userId = ? AND machineId IN (?) AND rated = 1';
    return this.page(
      caller,
      standings,
      { index: 'metered_uses_user', where, parameters: [caller.id, machineIds(standings)] },
      request,
    );
  }

  async listMachineUsage(request: MachinesPageRequest, { caller }: Call): Promise<Answer<UsageResponse>> {
    const managed = await this.lists.managed(caller, request.MacList, Date.now());
    const where = 'machineId IN (?) AND rated = 1';
    return this.page(
      caller,
      managed,
      { index: 'metered_uses_machine', where, parameters: [machineIds(managed)] },
      request,
    );
  }

  private async page(
    caller: Caller,
    standings: Standing[],
    source: Source,
    request: PageRequest,
  ): Promise<Answer<UsageResponse>> {
    const { rows, NextCursor } = await newestPage<Plain<MeteredUse>>(
      this.database,
      'metered_uses',
      '*',
      [source],
      request,
    );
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
      hourlyRate: toYuan(use.rateCents),
      corrected: use.corrected,
    }));
    return { Usage, NextCursor };
  }
}

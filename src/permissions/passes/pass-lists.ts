import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { ALL_MACHINES, machineIds, MachineLists } from '../../access/machine-lists.js';
import { namesOf } from '../../access/people.js';
import { sharedZone } from '../../access/standing.js';
import type * as models from '../../generated/models.js';
import type { ListPassesRequest } from '../../generated/requests.js';
import { spanIn } from '../../logs/filters.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import type { Machine } from '../../platform/database/entities/machine.js';
import { pageOf } from '../../platform/database/paging.js';
import { chunksOf, distinct } from '../../platform/values/collections.js';
import { Search } from '../../platform/values/search.js';
import { pause } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { loadProblems } from './pass-problems.js';
import { findPasses, type StoredPass } from './pass-rows.js';
import { PassViews } from './pass-views.js';

const READ_AT_ONCE = 200;

/** The passes at a manager's machines. */
@Injectable()
export class PassLists {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly views: PassViews,
  ) {}

  async page(caller: Caller, request: ListPassesRequest): Promise<models.Answer<models.PassesResponse>> {
    const { database } = this;
    const { Limit, Search: sought, WithProblems } = request;
    const now = Date.now();
    const found: models.Pass[] = [];
    const size = sought !== undefined || WithProblems ? READ_AT_ONCE : Math.min(READ_AT_ONCE, Limit + 1);
    for (const ids of chunksOf(await this.candidates(caller, request, now), size)) {
      let passes = await findPasses(database, 'id IN (?)', ids);
      if (sought !== undefined) passes = await this.matching(passes, new Search(sought));
      if (WithProblems) {
        const problemsOf = await loadProblems(database, passes, now);
        passes = passes.filter((pass) => problemsOf(pass).length > 0);
      }
      found.push(...(await this.views.forManager(database, caller, passes)));
      // One more than a page tells whether there is another.
      if (found.length > Limit || ids.length < size) break;
      await pause();
    }
    const { rows, NextCursor } = pageOf(found, ({ id }) => id, request);
    return { Passes: rows, NextCursor };
  }

  /** The ids, newest first. */
  private async candidates(caller: Caller, request: ListPassesRequest, now: Instant): Promise<number[]> {
    const {
      MacList = ALL_MACHINES,
      PassId,
      Unended,
      WithProblems,
      Cursor = Number.MAX_SAFE_INTEGER,
    } = request;
    const managed = await this.lists.managedPlaces(caller, MacList, now);
    const zone = sharedZone(managed.map(({ machine }) => machine)) ?? this.settings.timeZone;
    const { start, end } = spanIn(zone, request);
    const rows = await this.database.rows<{ id: number }>(
      `SELECT p.id FROM pass_doors d JOIN passes p ON p.id = d.passId
       WHERE d.machineId IN (?) AND d.passId BETWEEN ? AND ? AND p.endsAt > ? AND COALESCE(p.startsAt < ?, 1) AND p.overAt > ?`,
      machineIds(managed),
      PassId ?? 0,
      Math.min(PassId ?? Infinity, Cursor - 1),
      start,
      end,
      Unended === true || WithProblems ? now : Number.MIN_SAFE_INTEGER,
    );
    return distinct(rows.map(({ id }) => id)).sort((a, b) => b - a);
  }

  private async matching(passes: StoredPass[], search: Search): Promise<StoredPass[]> {
    const names = await namesOf(
      this.database,
      passes.map(({ userId }) => userId),
    );
    const machines = await this.database.rows<Pick<Machine, 'id' | 'name' | 'mac'>>(
      'SELECT id, name, mac FROM machines WHERE id IN (?)',
      distinct(passes.flatMap((pass) => pass.machineIds)),
    );
    const sought = new Set(machines.filter((machine) => search.findsMachine(machine)).map(({ id }) => id));
    return passes.filter(
      (pass) =>
        search.findsText(names.get(pass.userId) ?? null) || pass.machineIds.some((id) => sought.has(id)),
    );
  }
}

import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { assertManager } from '../../access/grant-rules.js';
import { withHoldsIn } from '../../access/hold-rows.js';
import { isOwner } from '../../access/in-force.js';
import { MachineLists } from '../../access/machine-lists.js';
import type { LiveMachine } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { accessSpans } from '../../access/timeline/timeline.js';
import { isTooCostlyToScan } from '../../access/timeline/weight.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, TimelineResponse, TimelineRow } from '../../generated/models.js';
import type { TimelineRequest } from '../../generated/requests.js';
import { assertWithinDays, spanIn } from '../../logs/filters.js';
import { Database } from '../../platform/database/database.js';
import { pageOf } from '../../platform/database/paging.js';
import { refuse } from '../../platform/errors/refuse.js';
import { chunksOf } from '../../platform/values/collections.js';
import { isoTime } from '../../platform/values/format-time.js';
import type { Span } from '../../platform/values/schedule.js';
import { inSlices } from '../../platform/values/slices.js';

const MAX_DAYS = 14;

type Row = Omit<TimelineRow, 'User'> & { userId: number };

/** Who can use one machine in a period. */
@Injectable()
export class Timelines {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly userViews: UserViews,
  ) {}

  async page(caller: Caller, request: TimelineRequest): Promise<Answer<TimelineResponse>> {
    const now = Date.now();
    const own = await this.lists.one(caller, request.Mac);
    assertManager(own, now, request.Mac.text);
    const { machine } = own;
    const period = spanIn(machine.timeZone, request);
    assertWithinDays(period, machine.timeZone, MAX_DAYS);
    const found = await this.newestRows(await withHoldsIn(this.database, machine, period), period, request);
    const { rows, NextCursor } = pageOf(found, ({ userId }) => userId, request);
    const users = await this.userViews.lookup(
      caller,
      rows.map(({ userId }) => userId),
      now,
    );
    return { People: rows.map(({ userId, ...row }) => ({ User: users.get(userId), ...row })), NextCursor };
  }

  /** More than a page, if there are more. Nobody further back is judged. */
  private async newestRows(
    machine: LiveMachine,
    period: Span,
    { Limit, Cursor = Infinity }: TimelineRequest,
  ): Promise<Row[]> {
    const candidates = await this.standings.currentUserIds(
      this.database,
      [machine.id],
      period.start,
      period.end,
    );
    const rows: Row[] = [];
    const userIds = candidates.filter((id) => id < Cursor).sort((a, b) => b - a);
    for (const some of chunksOf(userIds, Limit + 1)) {
      await inSlices(await this.standings.ofUsersAt(this.database, [machine], some), (standing) => {
        if (isTooCostlyToScan(standing, period.start, period.end))
          throw refuse.invalid('From', 'tooFarBack', standing.userId);
        const Spans = accessSpans(standing, period).map(({ start, end, level }) => ({
          startsAt: isoTime(start),
          endsAt: isoTime(end),
          level,
        }));
        if (Spans.length > 0) rows.push({ userId: standing.userId, isOwner: isOwner(standing), Spans });
      });
      if (rows.length > Limit) break;
    }
    return rows;
  }
}

import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { MachineLists } from '../../access/machine-lists.js';
import type { Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Targets } from '../../access/targets.js';
import { UserViews } from '../../access/user-views.js';
import type { Answer, StatementResponse, UsageTotalsResponse } from '../../generated/models.js';
import type { StatementRequest, UsageTotalsRequest } from '../../generated/requests.js';
import type { StatementsHandler } from '../../generated/routes/statements.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { pageOf } from '../../platform/database/paging.js';
import { refuse } from '../../platform/errors/refuse.js';
import { groupBy } from '../../platform/values/collections.js';
import { SECOND } from '../../platform/values/duration.js';
import { isoTime } from '../../platform/values/format-time.js';
import { toYuan } from '../../platform/values/money.js';
import type { Span } from '../../platform/values/schedule.js';
import { spanIn, zonePeriods } from '../filters.js';
import { endedWithin, type Statement, statementOf } from './statement.js';

const MAX_READS = 5;
/** Such a machine's uses are followed even while it is free. */
const IS_RESERVABLE =
  'EXISTS (SELECT 1 FROM machines m WHERE m.id = metered_uses.machineId AND m.maxReserveMinutes > 0)';

/** MySQL answers a sum as text. */
type Sums = { userId: number } & Record<'uses' | 'ms' | 'cents', number | string>;

const moneyOf = ({ records, spending }: Standing): unknown[] => [
  records.map(({ moneyCents }) => moneyCents),
  spending,
];

@Injectable()
export class StatementsService implements StatementsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly targets: Targets,
    private readonly userViews: UserViews,
  ) {}

  async getStatement(request: StatementRequest, { caller }: Call): Promise<Answer<StatementResponse>> {
    const standing = await this.targets.ownOrManaged(caller, request.Mac, request.UserList);
    if (standing.records.length === 0) throw refuse.noRecord(standing.userId, request.Mac.text);
    const { opening, closing, lines } = await this.read(standing, spanIn(standing.machine.timeZone, request));
    // Lines come from several tables, so a cursor is a place in the period and not an id.
    const { rows, NextCursor } = pageOf([...lines.entries()], ([index]) => index + 1, request);
    const Lines = rows.map(([, { at, cents, ...line }]) => ({
      ...line,
      at: isoTime(at),
      amount: toYuan(cents),
    }));
    return { Opening: toYuan(opening), Closing: toYuan(closing), Lines, NextCursor };
  }

  async getUsageTotals(request: UsageTotalsRequest, { caller }: Call): Promise<Answer<UsageTotalsResponse>> {
    const { database } = this;
    const now = Date.now();
    const managed = await this.lists.managedPlaces(caller, request.MacList, now);
    const inEachZone: Sums[][] = [];
    for (const { machineIds, span } of zonePeriods(managed, request)) {
      const [hasEnded, values] = endedWithin(span, now);
      const sql = `SELECT userId, COUNT(*) AS uses, SUM(endsAt - startedAt) AS ms, SUM(costCents) AS cents
        FROM metered_uses ${database.dialect.useIndex('metered_uses_end')}
        WHERE machineId IN (?) AND rated IN (0, 1) AND ${hasEnded} AND (rated = 1 OR ${IS_RESERVABLE}) GROUP BY userId`;
      inEachZone.push(await database.scan<Sums>(sql, machineIds, ...values));
    }
    const byUser = groupBy(inEachZone.flat(), ({ userId }) => userId);
    const { rows, NextCursor } = pageOf([...byUser], ([userId]) => userId, request);
    const users = await this.userViews.lookupAuthors(
      caller,
      rows.map(([userId]) => ({ userId })),
    );
    const Totals = rows.map(([userId, parts]) => {
      const sumOf = (column: keyof Sums): number =>
        parts.reduce((sum, part) => sum + Number(part[column]), 0);
      return {
        User: users.get(userId),
        uses: sumOf('uses'),
        seconds: Math.round(sumOf('ms') / SECOND),
        cost: toYuan(sumOf('cents')),
      };
    });
    return { Totals, NextCursor };
  }

  /** A statement takes several reads and no lock, so it is read again if the account changed meanwhile. */
  private async read(first: Standing, period: Span): Promise<Statement> {
    let standing = first;
    for (let reads = 0; reads < MAX_READS; reads++) {
      const statement = await statementOf(this.database, standing, period, Date.now());
      const latest = await this.standings.of(this.database, standing.machine, standing.userId);
      if (isDeepStrictEqual(moneyOf(latest), moneyOf(standing))) return statement;
      standing = latest;
    }
    throw refuse.busy();
  }
}

import type { Place } from '../../access/standing.js';
import type { UseCount } from '../../generated/models.js';
import type { Database } from '../../platform/database/database.js';
import { USE } from '../../platform/database/entities/log-entry.js';
import { DAY, MINUTE } from '../../platform/values/duration.js';
import { isoTime } from '../../platform/values/format-time.js';
import { toYuan } from '../../platform/values/money.js';
import { type Instant, toWallClock } from '../../platform/values/time-zone.js';
import { assertWithinDays, type Period, type ZonePeriod, zonePeriods } from '../filters.js';

const MAX_DAYS = 366;
/** Every zone's midnight falls on a quarter of an hour, so SQL can sum by those without knowing zones. */
const QUARTER = 15 * MINUTE;

interface Sums {
  uses: number;
  unauthorized: number;
  cents: number;
}

/** MySQL answers a sum as text. */
type Quarter = { at: Instant } & Record<keyof Sums, number | string>;

/** Whose uses are counted, and which. What is absent narrows nothing. */
export interface UseFilter {
  userIds?: number[];
  authorized?: boolean;
}

async function quartersOf(
  db: Database,
  { machineIds, span }: ZonePeriod,
  { userIds, authorized }: UseFilter,
  now: Instant,
): Promise<Quarter[]> {
  const ofUsers = userIds ? 'userId IN (?) AND' : '';
  const values = [...(userIds ? [userIds] : []), machineIds, span.start, span.end];
  const isWanted = `authorized = ${Number(authorized)}`;
  const reports = await db.scan<Quarter>(
    `SELECT MIN(occurredAt) AS at, COUNT(*) AS uses, SUM(1 - authorized) AS unauthorized, 0 AS cents
     FROM log_entries ${db.dialect.useIndex(userIds ? 'log_entries_time' : 'log_entries_period')}
     WHERE ${ofUsers} machineId IN (?) AND occurredAt >= ? AND occurredAt < ? AND action = ${USE}
       ${authorized === undefined ? '' : `AND ${isWanted}`}
     GROUP BY occurredAt - occurredAt % ${QUARTER}`,
    ...values,
  );
  const costs = await db.scan<Quarter>(
    `SELECT MIN(startedAt) AS at, 0 AS uses, 0 AS unauthorized, SUM(costCents) AS cents
     FROM metered_uses ${db.dialect.useIndex(userIds ? 'metered_uses_time' : 'metered_uses_period')}
     WHERE ${ofUsers} machineId IN (?) AND rated = 1 AND startedAt >= ? AND startedAt < ? AND (stopped = 1 OR endsAt <= ?)
       ${authorized === undefined ? '' : `AND EXISTS (SELECT 1 FROM log_entries e WHERE e.id = metered_uses.id AND ${isWanted})`}
     GROUP BY startedAt - startedAt % ${QUARTER}`,
    ...values,
    now,
  );
  return [...reports, ...costs];
}

/** Every day of the period, also one without a use. */
export async function countUses(
  db: Database,
  managed: Place[],
  period: Period,
  filter: UseFilter,
  now: Instant,
): Promise<UseCount[]> {
  const days = new Map<number, Sums>();
  const sumsOn = (day: number): Sums => {
    const sums = days.get(day) ?? { uses: 0, unauthorized: 0, cents: 0 };
    days.set(day, sums);
    return sums;
  };
  for (const zonePeriod of zonePeriods(managed, period)) {
    const { zone, span } = zonePeriod;
    assertWithinDays(span, zone, MAX_DAYS);
    const dayOf = (at: Instant): number => Math.floor(toWallClock(at, zone) / DAY);
    for (let day = dayOf(span.start); day <= dayOf(span.end - 1); day++) sumsOn(day);
    for (const quarter of await quartersOf(db, zonePeriod, filter, now)) {
      const sums = sumsOn(dayOf(quarter.at));
      for (const sum of ['uses', 'unauthorized', 'cents'] as const) sums[sum] += Number(quarter[sum]);
    }
  }
  return [...days]
    .sort(([a], [b]) => a - b)
    .map(([day, { uses, unauthorized, cents }]) => ({
      date: isoTime(day * DAY).slice(0, 10),
      uses,
      unauthorized,
      cost: toYuan(cents),
    }));
}

// One user's account at one machine over a period. It is worked back from the stored balance, so whatever has no date
// falls before every period: credit from the 2016 server, and uses that have been pruned.
import { balance } from '../../access/in-force.js';
import type { Standing } from '../../access/standing.js';
import type { AuditState, StatementLineKind } from '../../generated/models.js';
import type { Database } from '../../platform/database/database.js';
import type { AuditEntry } from '../../platform/database/entities/audit-entry.js';
import type { MeteredUse } from '../../platform/database/entities/metered-use.js';
import { refuse } from '../../platform/errors/refuse.js';
import { SECOND } from '../../platform/values/duration.js';
import type { Cents } from '../../platform/values/money.js';
import type { Span } from '../../platform/values/schedule.js';
import { flatMapInSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { type Account, accountOf, lastUseStartedBy } from './re-pairing.js';

const MAX_LINES = 20_000;

export interface Line {
  at: Instant;
  kind: StatementLineKind;
  cents: Cents;
  reason: string;
  seconds: number | null;
}

export interface Statement {
  opening: Cents;
  closing: Cents;
  /** In order of time. */
  lines: Line[];
}

const total = (lines: Line[]): Cents => lines.reduce((sum, { cents }) => sum + cents, 0);

const stateOf = (stored: string | null): AuditState => JSON.parse(stored ?? '{}') as AuditState;

const centsOf = (yuan = 0): Cents => Math.round(yuan * 100);

function lineOf({ action, createdAt: at, stateBefore, stateAfter }: AuditEntry): Line {
  const after = stateOf(stateAfter);
  if (action === 'credit.adjusted')
    return {
      at,
      kind: 'adjustment',
      cents: centsOf(after.Amount),
      reason: after.Reason ?? '',
      seconds: null,
    };
  const cents = centsOf(after.Money) - centsOf(stateOf(stateBefore).Money);
  return { at, kind: 'credit', cents, reason: '', seconds: null };
}

/** Every change to a record's money, and every adjustment, is in the audit log, which is never pruned. */
async function paymentsSince(db: Database, { userId, machineId }: Account, since: Instant): Promise<Line[]> {
  const entries = await db.scan<AuditEntry>(
    `SELECT action, createdAt, stateBefore, stateAfter FROM audit_entries ${db.dialect.useIndex('audit_entries_user')}
     WHERE userId = ? AND createdAt >= ? AND machineId = ?
       AND action IN ('permission.granted', 'permission.changed', 'credit.adjusted') ORDER BY createdAt, id`,
    userId,
    since,
    machineId,
  );
  return flatMapInSlices(entries, (entry) => [lineOf(entry)].filter(({ cents }) => cents !== 0));
}

/**
 * A condition on `metered_uses` for the uses that have ended within a period, and its values. A phone's clock may put a
 * stop a little ahead. That use is charged already, so until then it counts as ending now.
 */
export function endedWithin({ start, end }: Span, now: Instant): [condition: string, values: Instant[]] {
  if (start > now) return ['FALSE', []];
  if (end <= now) return ['endsAt >= ? AND endsAt < ?', [start, end]];
  return ['endsAt >= ? AND (stopped = 1 OR endsAt <= ?)', [start, now]];
}

/** The `FROM` and `WHERE` that find the account's uses that have ended within a period, and their values. */
async function usesIn(
  db: Database,
  account: Account,
  period: Span,
  now: Instant,
): Promise<[string, number[]]> {
  // One user's uses never overlap, so no earlier one can end in the period.
  const first = await lastUseStartedBy(db, account, period.start - 1);
  const [hasEnded, values] = endedWithin(period, now);
  return [
    `FROM metered_uses ${db.dialect.useIndex('metered_uses_time')}
     WHERE userId = ? AND machineId = ? AND startedAt >= ? AND rated = 1 AND ${hasEnded}`,
    [account.userId, account.machineId, first?.startedAt ?? period.start, ...values],
  ];
}

async function useLines(db: Database, account: Account, period: Span, now: Instant): Promise<Line[]> {
  const [found, values] = await usesIn(db, account, period, now);
  const uses = await db.scan<MeteredUse>(
    `SELECT startedAt, endsAt, costCents ${found} ORDER BY startedAt LIMIT ${MAX_LINES + 1}`,
    ...values,
  );
  return uses.map(({ startedAt, endsAt, costCents }) => ({
    at: Math.min(endsAt, now),
    kind: 'use',
    cents: -costCents,
    reason: '',
    seconds: Math.round((endsAt - startedAt) / SECOND),
  }));
}

async function chargedSince(db: Database, account: Account, since: Instant, now: Instant): Promise<Cents> {
  const [found, values] = await usesIn(db, account, { start: since, end: Infinity }, now);
  // MySQL answers a sum as text.
  const [sum] = await db.scan<{ cents: number | string | null }>(
    `SELECT SUM(costCents) AS cents ${found}`,
    ...values,
  );
  return Number(sum?.cents ?? 0);
}

/** It is right only if the account does not change between the reading of `standing` and the end of this call. */
export async function statementOf(
  db: Database,
  standing: Standing,
  period: Span,
  now: Instant,
): Promise<Statement> {
  const account = accountOf(standing);
  const payments = await paymentsSince(db, account, period.start);
  const lines = [
    ...payments.filter(({ at }) => at < period.end),
    ...(await useLines(db, account, period, now)),
  ];
  if (lines.length > MAX_LINES) throw refuse.invalid('To', 'tooManyLines', MAX_LINES);
  const paidLater = total(payments.filter(({ at }) => at >= period.end));
  const closing = balance(standing, now) - paidLater + (await chargedSince(db, account, period.end, now));
  return { opening: closing - total(lines), closing, lines: lines.sort((a, b) => a.at - b.at) };
}

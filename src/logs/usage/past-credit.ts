// A stored balance has every charge in it. This takes out those that had not fallen due at some earlier time.
import { balance } from '../../access/in-force.js';
import type { Charge, Standing } from '../../access/standing.js';
import type { Reader } from '../../platform/database/queries.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { accountOf, lastUseStartedBy } from './re-pairing.js';

/**
 * A standing that says truly, for any instant from `at` on, whether there was credit. A Stop's charge
 * falls due `stopLagMs` after it.
 */
export async function standingSince(
  db: Reader,
  standing: Standing,
  at: Instant,
  stopLagMs = 0,
): Promise<Standing> {
  const { spending } = standing;
  // The credit can only have been higher, so this matters only if it is gone.
  if (!spending || standing.machine.hourlyRateCents === 0 || balance(standing, at) > 0) return standing;
  const account = accountOf(standing);
  const dueAt = `endsAt + stopped * ${stopLagMs}`;
  const newestFirst = await db.rows<Charge>(
    `SELECT id AS useId, ${dueAt} AS at, costCents AS cents FROM metered_uses ${db.dialect.useIndex('metered_uses_time')}
     WHERE userId = ? AND machineId = ? AND startedAt >= ? AND ${dueAt} > ? ORDER BY startedAt DESC`,
    account.userId,
    account.machineId,
    (await lastUseStartedBy(db, account, at))?.startedAt ?? at,
    at,
  );
  const atEnd = balance(standing, Infinity);
  let cents = 0;
  const emptying = newestFirst.find((charge) => atEnd + (cents += charge.cents) > 0);
  // One charge at that moment stands for it and for all that came after.
  return emptying ? { ...standing, spending: { ...spending, running: [{ ...emptying, cents }] } } : standing;
}

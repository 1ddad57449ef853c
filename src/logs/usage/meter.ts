import type { ChangeContext } from '../../access/changes/context.js';
import { balance } from '../../access/in-force.js';
import { type Charge, NO_SPENDING, type Spending, type Standing } from '../../access/standing.js';
import { CreditAccount } from '../../platform/database/entities/credit-account.js';
import { MeteredUse } from '../../platform/database/entities/metered-use.js';
import type { Session, Transaction } from '../../platform/database/session.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { isRunning, type PairedUse } from './pairing.js';
import { type Account, lastUseStartedBy, rePair } from './re-pairing.js';

const accountOf = ({ userId, machine }: Standing): Account => ({ userId, machineId: machine.id });

const total = (uses: PairedUse[]): number => uses.reduce((sum, { costCents }) => sum + costCents, 0);

const isSame = (a: PairedUse, b: PairedUse): boolean =>
  a.id === b.id && a.endsAt === b.endsAt && a.stopped === b.stopped;

/** Once a user has reported under a rate, all their reports are paired: a use may outlast the rate. */
export const isMetered = ({ machine, spending }: Standing): boolean =>
  machine.hourlyRateCents > 0 || spending !== undefined;

/** What one request pairs and then lowers again was never charged. */
const lowers = (use: PairedUse, old: MeteredUse, now: Instant): boolean =>
  old.startedAt <= use.endsAt &&
  use.startedAt < old.endsAt &&
  (old.corrected || (old.pairedAt < now && !isRunning(old, now) && use.costCents < old.costCents));

/** Replaces the standing's stored spending, and returns the new one. */
export async function saveSpending(
  tx: Transaction,
  standing: Standing,
  spending: Spending,
): Promise<Spending> {
  const { running, ...totals } = spending;
  const columns = { ...totals, runningCharges: running.length > 0 ? JSON.stringify(running) : null };
  if (standing.spending) await tx.orm.update(CreditAccount, accountOf(standing), columns);
  else await tx.insert(CreditAccount, { ...accountOf(standing), ...columns });
  return spending;
}

/** Brings the user's uses and their total up to date with a report at `at`, and returns the new total. */
export async function meter({ tx, now }: ChangeContext, standing: Standing, at: Instant): Promise<Spending> {
  const account = accountOf(standing);
  const { stored, paired } = await rePair(tx, account, at);
  const dropped = stored.filter((old) => !paired.some((use) => isSame(use, old)));
  const added = paired.filter((use) => !stored.some((old) => isSame(use, old)));
  if (standing.spending && dropped.length + added.length === 0) return standing.spending;

  if (dropped.length > 0)
    await tx.run(
      'DELETE FROM metered_uses WHERE id IN (?)',
      dropped.map(({ id }) => id),
    );
  for (const use of added) {
    await tx.insert(MeteredUse, {
      ...account,
      ...use,
      corrected: dropped.some((old) => lowers(use, old, now)),
      pairedAt: now,
    });
  }
  const before = standing.spending ?? NO_SPENDING;
  const chargedCents = before.chargedCents - total(dropped) + total(added);
  const running = [
    ...before.running.filter((charge) => charge.at > now && !dropped.some(({ id }) => id === charge.useId)),
    ...added
      .filter((use) => isRunning(use, now))
      .map((use) => ({ useId: use.id, at: use.endsAt, cents: use.costCents })),
  ];
  return saveSpending(tx, standing, { ...before, chargedCents, running });
}

/** The standing as it was for a late report: uses that ended after `at` had not been charged then. */
export async function standingAt(db: Session, standing: Standing, at: Instant): Promise<Standing> {
  const { spending } = standing;
  // The credit can only have been higher, so this matters only if it is gone now.
  if (!spending || standing.machine.hourlyRateCents === 0 || balance(standing, at) > 0) return standing;
  const account = accountOf(standing);
  const last = await lastUseStartedBy(db, account, at);
  const later = await db.row<{ cents: number | string | null }>(
    'SELECT SUM(costCents) AS cents FROM metered_uses WHERE userId = ? AND machineId = ? AND startedAt >= ? AND endsAt > ?',
    account.userId,
    account.machineId,
    last?.startedAt ?? at,
    at,
  );
  return {
    ...standing,
    spending: { ...spending, chargedCents: spending.chargedCents - Number(later?.cents ?? 0), running: [] },
  };
}

/** As `standingAt`, and true for later instants too: it has the charge that took the last of the credit. */
export async function standingSince(db: Session, standing: Standing, at: Instant): Promise<Standing> {
  const then = await standingAt(db, standing, at);
  let left = balance(then, at);
  if (then === standing || left <= 0) return then;
  const later = await db.rows<Charge>(
    'SELECT id AS useId, endsAt AS at, costCents AS cents FROM metered_uses WHERE userId = ? AND machineId = ? AND endsAt > ? ORDER BY startedAt',
    standing.userId,
    standing.machine.id,
    at,
  );
  const last = later.find(({ cents }) => (left -= cents) <= 0);
  if (!last || !then.spending) return then;
  const cents = balance(then, at) - left;
  const chargedCents = then.spending.chargedCents + cents;
  return { ...then, spending: { ...then.spending, chargedCents, running: [{ ...last, cents }] } };
}

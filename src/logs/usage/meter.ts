import type { ChangeContext } from '../../access/changes/context.js';
import { type LiveMachine, NO_SPENDING, type Spending, type Standing } from '../../access/standing.js';
import { CreditAccount } from '../../platform/database/entities/credit-account.js';
import type { MeteredUse } from '../../platform/database/entities/metered-use.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { isRunning, type PairedUse } from './pairing.js';
import { type Account, accountOf, rePair, type RePairing } from './re-pairing.js';

const USE_COLUMNS = [
  'id',
  'userId',
  'machineId',
  'startedAt',
  'endsAt',
  'stopped',
  'rated',
  'rateCents',
  'costCents',
  'corrected',
  'pairedAt',
] as const;

const total = (uses: PairedUse[]): number => uses.reduce((sum, { costCents }) => sum + costCents, 0);

function without<Use extends PairedUse>(uses: Use[], others: PairedUse[]): Use[] {
  const keyOf = ({ id, endsAt, stopped }: PairedUse): string => `${id} ${endsAt} ${stopped}`;
  const keys = new Set(others.map(keyOf));
  return uses.filter((use) => !keys.has(keyOf(use)));
}

/** Whether its uses are followed from start to stop. A keypad never says `Stop`, so a lock's are not. */
export const tracksUses = ({ hourlyRateCents, maxReserveMinutes, deviceKind }: LiveMachine): boolean =>
  hourlyRateCents > 0 || (maxReserveMinutes > 0 && deviceKind !== 'lock');

/** Once one of a user's reports has been paired, all are: a use may outlast the rate. */
export const isMetered = ({ machine, spending }: Standing): boolean =>
  tracksUses(machine) || spending !== undefined;

/** Marks each use that lowers a cost already charged. Both lists are in order of time. */
function markCorrected<Use extends PairedUse>(
  added: Use[],
  dropped: MeteredUse[],
  now: Instant,
): (Use & Pick<MeteredUse, 'corrected'>)[] {
  let first = 0;
  return added.map((use) => {
    while ((dropped[first]?.endsAt ?? Infinity) <= use.startedAt) first++;
    let end = first;
    while ((dropped[end]?.startedAt ?? Infinity) <= use.endsAt) end++;
    const corrected = dropped
      .slice(first, end)
      .some((old) => old.corrected || (!isRunning(old, now) && use.costCents < old.costCents));
    return { ...use, corrected };
  });
}

/** Replaces the standing's stored spending, and returns the new one. */
export async function saveSpending(
  { tx, now }: ChangeContext,
  standing: Standing,
  spending: Spending,
): Promise<Spending> {
  const { running, ...totals } = spending;
  const limits = running.map(({ at }) => at).filter((at) => at > now);
  const columns = {
    ...totals,
    runningCharges: running.length > 0 ? JSON.stringify(running) : null,
    nextChargeAt: limits.length > 0 ? Math.min(...limits) : null,
  };
  if (standing.spending) await tx.orm.update(CreditAccount, accountOf(standing), columns);
  else await tx.insert(CreditAccount, { ...accountOf(standing), ...columns });
  return spending;
}

/** Stores what differs. Returns `before` itself if nothing does. */
async function replaceUses(
  { tx, now }: ChangeContext,
  account: Account,
  { stored, paired }: RePairing,
  before: Spending,
): Promise<Spending> {
  const dropped = without(stored, paired);
  const added = without(paired, stored);
  if (dropped.length + added.length === 0) return before;
  const droppedIds = new Set(dropped.map(({ id }) => id));
  if (dropped.length > 0) await tx.run('DELETE FROM metered_uses WHERE id IN (?)', [...droppedIds]);
  const rows = markCorrected(added, dropped, now).map((use) => ({ ...account, ...use, pairedAt: now }));
  await tx.insertRows(
    'metered_uses',
    [...USE_COLUMNS],
    rows.map((row) => USE_COLUMNS.map((column) => Number(row[column]))),
  );
  const running = [
    ...before.running.filter(({ useId, at }) => at > now && !droppedIds.has(useId)),
    ...added
      .filter((use) => isRunning(use, now))
      .map((use) => ({ useId: use.id, at: use.endsAt, cents: use.costCents })),
  ];
  return { ...before, chargedCents: before.chargedCents - total(dropped) + total(added), running };
}

/** Brings the user's uses and their total up to date with new entries at `times`, oldest first. Returns the new total. */
export async function meter(context: ChangeContext, standing: Standing, times: Instant[]): Promise<Spending> {
  const account = accountOf(standing);
  let spending = standing.spending ?? NO_SPENDING;
  let pairedUntil = -Infinity;
  for (const at of times) {
    if (at < pairedUntil) continue;
    const pairing = await rePair(context.tx, account, at);
    spending = await replaceUses(context, account, pairing, spending);
    pairedUntil = pairing.until;
  }
  return spending === standing.spending ? spending : saveSpending(context, standing, spending);
}

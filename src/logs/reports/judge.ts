import { withHoldsSince } from '../../access/hold-rows.js';
import { hasAccess, recordInForce, usesLeft } from '../../access/in-force.js';
import type { HeldRecord, Standing } from '../../access/standing.js';
import { type LogEntry, STOP, USE } from '../../platform/database/entities/log-entry.js';
import { PermissionRecord } from '../../platform/database/entities/permission-record.js';
import type { Plain, Transaction } from '../../platform/database/queries.js';
import { inSlices } from '../../platform/values/slices.js';
import { standingSince } from '../usage/past-credit.js';
import type { LoggedEntry } from './entry.js';

/** Someone whose access ran out while they used the machine may still stop it. `verdicts` are newer than the log's. */
async function endsAuthorizedUse(
  tx: Transaction,
  stop: LoggedEntry,
  verdicts: Map<number, boolean>,
): Promise<boolean> {
  // What phones have said meanwhile has no bearing on a relay's use.
  const ofRelay = stop.source === 'remote' ? "AND source = 'remote'" : '';
  const last = await tx.row<Plain<LogEntry>>(
    `SELECT id, action, authorized FROM log_entries ${tx.dialect.useIndex('log_entries_time')}
     WHERE userId = ? AND machineId = ? AND occurredAt <= ? AND id < ? ${ofRelay}
     ORDER BY occurredAt DESC, action DESC, id DESC LIMIT 1`,
    stop.userId,
    stop.machineId,
    stop.occurredAt,
    stop.id,
  );
  return last?.action === USE && (verdicts.get(last.id) ?? last.authorized === 1);
}

/**
 * Settles `authorized` for one user's new entries, which are logged, metered and in order of time,
 * and takes their uses from `standing`'s records.
 */
export async function judge(
  tx: Transaction,
  standing: Standing,
  entries: LoggedEntry[],
): Promise<LoggedEntry[]> {
  const earliest = entries[0]?.occurredAt ?? Infinity;
  // What is reported for the very instant of a Stop is judged before that Stop's charge.
  const since = await standingSince(tx, await withHoldsSince(tx, standing, earliest), earliest, 1);
  const verdicts = new Map<number, boolean>();
  const drawnOn = new Set<HeldRecord>();
  await inSlices(entries, async (entry) => {
    const { action, occurredAt } = entry;
    const authorized =
      hasAccess(since, occurredAt) || (action === STOP && (await endsAuthorizedUse(tx, entry, verdicts)));
    verdicts.set(entry.id, authorized);
    const takesUse = action === USE && authorized && entry.relaySeconds !== 0;
    const record = takesUse ? recordInForce(standing, occurredAt) : undefined;
    if (!record || record.maxUses === null) return;
    record.usesTaken++;
    drawnOn.add(record);
  });

  for (const record of drawnOn) {
    const taken = { usesTaken: record.usesTaken, ...(usesLeft(record) === 0 && { spent: true }) };
    await tx.orm.update(PermissionRecord, { id: record.id }, taken);
  }
  const misjudged = entries
    .filter(({ id, authorized }) => verdicts.get(id) !== authorized)
    .map(({ id }) => id);
  if (misjudged.length > 0)
    await tx.run('UPDATE log_entries SET authorized = 1 - authorized WHERE id IN (?)', misjudged);
  return entries.map((entry) => ({ ...entry, authorized: verdicts.get(entry.id) ?? false }));
}

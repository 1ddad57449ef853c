// Whether a machine is free, for a list of keys.
import { isRunningAt } from '../../access/in-force.js';
import type { Charge, LiveMachine, Pair } from '../../access/standing.js';
import { tracksUses } from '../../logs/usage/meter.js';
import type { Hold } from '../../platform/database/entities/hold.js';
import type { Reader } from '../../platform/database/queries.js';
import type { Instant } from '../../platform/values/time-zone.js';

/** By machine, the latest that the running uses of anyone but this user can end. */
export async function othersUsesEnd(
  db: Reader,
  machines: LiveMachine[],
  userId: number,
  now: Instant,
): Promise<Map<number, Instant>> {
  const ids = machines.filter(tracksUses).map(({ id }) => id);
  const ends = new Map<number, Instant>();
  if (ids.length === 0) return ends;
  // Only an account with a running use has a next charge, so past users cost nothing.
  const accounts = await db.rows<Pair & { runningCharges: string }>(
    `SELECT machineId, runningCharges FROM credit_accounts ${db.dialect.useIndex('credit_accounts_next_charge')}
     WHERE nextChargeAt > 0 AND machineId IN (?) AND userId <> ?`,
    ids,
    userId,
  );
  for (const { machineId, runningCharges } of accounts)
    for (const { at } of JSON.parse(runningCharges) as Charge[])
      if (at > (ends.get(machineId) ?? now)) ends.set(machineId, at);
  // A closure or the end of its user's access may switch a relay off before its use reaches its limit.
  const relayIds = machines.flatMap(({ id, deviceKind }) =>
    deviceKind === 'relay' && ends.has(id) ? id : [],
  );
  if (relayIds.length === 0) return ends;
  const cutOffs = await db.rows<{ machineId: number; stopAt: Instant }>(
    'SELECT machineId, stopAt FROM device_commands WHERE stopAt > ? AND machineId IN (?) AND endedAt IS NULL',
    now,
    relayIds,
  );
  for (const { machineId, stopAt } of cutOffs)
    ends.set(machineId, Math.min(stopAt, ends.get(machineId) ?? stopAt));
  return ends;
}

/** At most one for each machine. Of several closures it is the one that lasts longest. */
export async function runningHolds(db: Reader, machines: LiveMachine[], now: Instant): Promise<Hold[]> {
  const ids = machines.flatMap(({ holds }) => {
    const running = holds.filter((hold) => isRunningAt(hold, now));
    return running.sort((a, b) => b.endsAt - a.endsAt)[0]?.id ?? [];
  });
  return ids.length === 0 ? [] : db.rows<Hold>('SELECT * FROM holds WHERE id IN (?)', ids);
}

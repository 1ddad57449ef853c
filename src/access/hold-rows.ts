// Reads the holds that the rule needs. A machine whose `heldUntil` has passed costs no statement.
import { NO_END } from '../platform/database/entities/hold.js';
import type { Reader } from '../platform/database/queries.js';
import { chunksOf, groupBy } from '../platform/values/collections.js';
import type { Span } from '../platform/values/schedule.js';
import { inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { HeldPeriod, LiveMachine, Standing } from './standing.js';

/** A machine may have a thousand holds, and a statement in a transaction holds up everyone. */
const MACHINES_AT_ONCE = 25;

/** Of `holds`, with the period's start and end as its values. A cancelled hold touches no period. */
export const TOUCHES_PERIOD = 'endsAt > ? AND startsAt < ? AND startsAt < endsAt';

async function holdsIn(
  db: Reader,
  machines: LiveMachine[],
  { start, end }: Span,
): Promise<Map<number, HeldPeriod[]>> {
  const rows = await db.rows<HeldPeriod & { machineId: number }>(
    `SELECT id, machineId, userId, startsAt, endsAt FROM holds ${db.dialect.useIndex('holds_machine')}
     WHERE machineId IN (?) AND ${TOUCHES_PERIOD}`,
    machines.map(({ id }) => id),
    start,
    end,
  );
  return groupBy(
    rows.sort((a, b) => a.startsAt - b.startsAt),
    ({ machineId }) => machineId,
  );
}

/** Sets each machine's `holds` to those that have not ended. */
export async function loadHolds(db: Reader, machines: LiveMachine[], now: Instant): Promise<void> {
  const held = machines.filter(({ heldUntil }) => heldUntil > now);
  if (held.length === 0) return;
  await inSlices(chunksOf(held, MACHINES_AT_ONCE), async (some) => {
    const found = await holdsIn(db, some, { start: now, end: NO_END });
    for (const machine of some) machine.holds = found.get(machine.id) ?? [];
  });
}

/** A copy of the machine that has the holds of a period, also those that have ended. */
export async function withHoldsIn(db: Reader, machine: LiveMachine, period: Span): Promise<LiveMachine> {
  if (machine.heldUntil <= Math.max(period.start, 0)) return machine;
  return { ...machine, holds: (await holdsIn(db, [machine], period)).get(machine.id) ?? [] };
}

/** A standing that can be judged at any instant from `start` on, as far as holds go. */
export const withHoldsSince = async (db: Reader, standing: Standing, start: Instant): Promise<Standing> => ({
  ...standing,
  machine: await withHoldsIn(db, standing.machine, { start, end: NO_END }),
});

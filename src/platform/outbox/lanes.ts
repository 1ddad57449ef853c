// Only a lane's first message is due. The others are parked when a claim first meets them, so that
// no claim steps over them again, and each is woken when the one before it is settled.
import type { Database } from '../database/database.js';
import type { Channel, OutboxMessage } from '../database/entities/outbox-message.js';
import type { Reader, Transaction } from '../database/queries.js';
import type { Instant } from '../values/time-zone.js';

/** A `dueAt` that never comes. */
export const PARKED = Number.MAX_SAFE_INTEGER;

export type DueMessage = Pick<OutboxMessage, 'id' | 'lane'> & { firstId: number };

const firstIn = ({ dialect }: Reader, lane: string): string =>
  `(SELECT f.id FROM outbox f ${dialect.useIndex('outbox_turn')} WHERE f.lane = ${lane} AND f.state = 'pending' ORDER BY f.turn, f.id LIMIT 1)`;

/** The longest due first, each with the id of its lane's first. */
export const dueMessages = (
  db: Reader,
  channel: Channel,
  now: Instant,
  limit: number,
): Promise<DueMessage[]> =>
  db.rows(
    `SELECT o.id, o.lane, ${firstIn(db, 'o.lane')} AS firstId FROM outbox o ${db.dialect.useIndex('outbox_wait')}
     WHERE o.state = 'pending' AND o.channel = ? AND o.dueAt <= ? ORDER BY o.dueAt LIMIT ${limit}`,
    channel,
    now,
  );

export function park(database: Database, followers: DueMessage[], now: Instant): Promise<void> {
  return database.write(async (tx) => {
    // Under this lock a first message is settled either before, and nothing is parked, or after, and it wakes the next.
    const firsts = await tx.rows<Pick<OutboxMessage, 'id' | 'lane' | 'state'>>(
      `SELECT id, lane, state FROM outbox WHERE id IN (?) ${tx.dialect.forUpdate}`,
      [...new Set(followers.map(({ firstId }) => firstId))],
    );
    const lanes = new Map(
      firsts.filter(({ state }) => state === 'pending').map(({ id, lane }) => [id, lane]),
    );
    const ids = followers.filter(({ firstId, lane }) => lanes.get(firstId) === lane).map(({ id }) => id);
    await tx.run(
      `UPDATE outbox SET dueAt = ${PARKED}, lease = NULL WHERE id IN (?) AND dueAt <= ?`,
      ids,
      now,
    );
  });
}

/** Call after settling messages of these lanes, in the same transaction. */
export async function wakeNext(tx: Transaction, lanes: string[], now: Instant): Promise<void> {
  const select = `SELECT ${firstIn(tx, '?')} AS id`;
  const firsts = await tx.rows<{ id: number | null }>(lanes.map(() => select).join(' UNION ALL '), ...lanes);
  const ids = firsts.flatMap(({ id }) => id ?? []);
  if (ids.length > 0)
    await tx.run(`UPDATE outbox SET dueAt = ?, waitMs = 0 WHERE id IN (?) AND dueAt = ${PARKED}`, now, ids);
}

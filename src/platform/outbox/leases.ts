import { In } from 'typeorm';
import type { Database } from '../database/database.js';
import { type Channel, OutboxMessage } from '../database/entities/outbox-message.js';
import { randomHex } from '../secrets/tokens.js';
import { SECOND } from '../values/duration.js';
import { backOff, type Outcome } from './courier.js';
import { dueMessages, park, PARKED, wakeNext } from './lanes.js';

/** How long after a crash, or the loss of a job, its messages are claimed again. */
export const LEASE = 6 * SECOND;
/** So that a long lane is parked in few steps. */
const MIN_SCAN = 200;
/** By how much two hosts' clocks may differ without counting as a step. */
const CLOCK_SLACK = SECOND;

/** All that a queue ever holds. */
export interface Job {
  lease: string;
  ids: number[];
}

/** Leases the first waiting message of up to `limit` lanes. Some may have gone to another process. */
export async function claim(
  database: Database,
  channel: Channel,
  limit: number,
): Promise<Job & { hasMore: boolean }> {
  const now = Date.now();
  const due = await dueMessages(database, channel, now, Math.max(limit, MIN_SCAN));
  const followers = due.filter(({ id, firstId }) => id !== firstId);
  if (followers.length > 0) await park(database, followers, now);
  const ids = due
    .filter(({ id, firstId }) => id === firstId)
    .slice(0, limit)
    .map(({ id }) => id);
  const claimed = { lease: randomHex(16), ids, hasMore: due.length >= limit };
  if (ids.length === 0) return claimed;
  const { affected } = await database.writeOne(
    `UPDATE outbox SET lease = ?, dueAt = ?, waitMs = ${LEASE} WHERE id IN (?) AND state = 'pending' AND dueAt <= ?`,
    claimed.lease,
    now + LEASE,
    ids,
    now,
  );
  return affected > 0 ? claimed : { ...claimed, ids: [] };
}

export async function renew(database: Database, { lease, ids }: Job, newLease = lease): Promise<void> {
  await database.writeOne(
    'UPDATE outbox SET lease = ?, dueAt = ? WHERE id IN (?) AND lease = ?',
    newLease,
    Date.now() + LEASE,
    ids,
    lease,
  );
}

/** Swaps the lease for a new one, so that a job which is stale, or was queued twice, gets nothing. */
export async function takeOver(
  database: Database,
  queued: Job,
): Promise<{ job: Job; messages: OutboxMessage[] }> {
  const job = { lease: randomHex(16), ids: queued.ids };
  await renew(database, queued, job.lease);
  return {
    job,
    messages: await database.rows<OutboxMessage>(
      'SELECT * FROM outbox WHERE id IN (?) AND lease = ?',
      job.ids,
      job.lease,
    ),
  };
}

export type Result = [OutboxMessage, Outcome];

function changeFor([message, outcome]: Result, now: number): Partial<OutboxMessage> {
  const waiting = (ms: number): Pick<OutboxMessage, 'dueAt' | 'waitMs'> => ({
    dueAt: Math.min(now + Math.ceil(ms), message.expiresAt),
    waitMs: Math.ceil(ms),
  });
  if (outcome.state === 'postponed')
    return { lease: null, channel: outcome.channel ?? message.channel, ...waiting(outcome.afterMs ?? 0) };
  const attempt = {
    lease: null,
    attempts: message.attempts + 1,
    lastStatus: outcome.status ?? null,
    lastError: outcome.error?.slice(0, 255) ?? null,
  };
  if (outcome.state === 'retry') {
    const wait = waiting(outcome.afterMs ?? backOff(message.attempts));
    // In its new lane it takes its turn when it falls due, so a long wait holds up no shorter one.
    return { ...attempt, ...wait, ...(outcome.lane && { lane: outcome.lane, turn: wait.dueAt }) };
  }
  const holdsCode = message.channel === 'sms' || message.channel === 'email';
  return { ...attempt, state: outcome.state, ...(holdsCode && { payload: '' }) };
}

/** Stores the outcomes, with one statement for all that are alike. */
export async function settle(database: Database, { lease }: Job, results: Result[]): Promise<void> {
  const now = Date.now();
  const groups = new Map<string, { change: Partial<OutboxMessage>; messages: OutboxMessage[] }>();
  for (const result of results) {
    const change = changeFor(result, now);
    const key = JSON.stringify(change);
    groups.set(key, { change, messages: [...(groups.get(key)?.messages ?? []), result[0]] });
  }
  await database.write(async (tx) => {
    for (const { change, messages } of groups.values())
      await tx.orm.update(OutboxMessage, { id: In(messages.map(({ id }) => id)), lease }, change);
    await wakeNext(
      tx,
      results.map(([{ lane }]) => lane),
      now,
    );
  });
}

/** After the clock has stepped back, starts again each wait that seems to begin in the future. */
export async function restartWaits(database: Database, channel: Channel): Promise<boolean> {
  const now = Date.now();
  const late = await database.rows<{ id: number }>(
    `SELECT id FROM outbox ${database.dialect.useIndex('outbox_wait')}
     WHERE state = 'pending' AND channel = ? AND dueAt > ? AND dueAt < ${PARKED} AND dueAt - waitMs > ? LIMIT ${MIN_SCAN}`,
    channel,
    now,
    now + CLOCK_SLACK,
  );
  if (late.length === 0) return false;
  // A turn only moves forward in its lane. Moved back, it could leave a parked message first, with none to wake it.
  await database.writeOne(
    `UPDATE outbox SET dueAt = ? + waitMs, turn = CASE WHEN turn < ? + waitMs THEN turn ELSE ? + waitMs END
     WHERE id IN (?) AND dueAt < ${PARKED} AND dueAt - waitMs > ?`,
    now,
    now,
    now,
    late.map(({ id }) => id),
    now + CLOCK_SLACK,
  );
  return late.length === MIN_SCAN;
}

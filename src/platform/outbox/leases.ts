import { In } from 'typeorm';
import type { Database } from '../database/database.js';
import { type Channel, OutboxMessage } from '../database/entities/outbox-message.js';
import { randomHex } from '../secrets/tokens.js';
import { SECOND } from '../values/duration.js';
import { backOff, type Outcome } from './courier.js';

/** How long after a crash, or the loss of a job, its messages are claimed again. */
export const LEASE = 6 * SECOND;

/** All that a queue ever holds. */
export interface Job {
  lease: string;
  ids: number[];
}

/** Leases the first waiting message of up to `limit` lanes. Some may have gone to another process. */
export async function claim(database: Database, channel: Channel, limit: number): Promise<Job> {
  const now = Date.now();
  const { dialect } = database;
  const heads = await database.rows<{ id: number }>(
    `SELECT id FROM outbox o ${dialect.useIndex('outbox_due')} WHERE state = 'pending' AND channel = ? AND dueAt <= ?
     AND NOT EXISTS (SELECT 1 FROM outbox e ${dialect.useIndex('outbox_lane')} WHERE e.lane = o.lane AND e.state = 'pending' AND e.id < o.id)
     ORDER BY dueAt LIMIT ${limit}`,
    channel,
    now,
  );
  const job = { lease: randomHex(16), ids: heads.map(({ id }) => id) };
  if (job.ids.length === 0) return job;
  const { affected } = await database.writeOne(
    "UPDATE outbox SET lease = ?, dueAt = ? WHERE id IN (?) AND state = 'pending' AND dueAt <= ?",
    job.lease,
    now + LEASE,
    job.ids,
    now,
  );
  return affected > 0 ? job : { ...job, ids: [] };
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
  const attempt = {
    lease: null,
    attempts: message.attempts + 1,
    lastStatus: outcome.status ?? null,
    lastError: outcome.error?.slice(0, 255) ?? null,
  };
  if (outcome.state === 'retry') {
    const dueAt = Math.min(now + (outcome.afterMs ?? backOff(message.attempts)), message.expiresAt);
    return { ...attempt, dueAt, ...(outcome.lane && { lane: outcome.lane }) };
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
    for (const { change, messages } of groups.values()) {
      await tx.orm.update(OutboxMessage, { id: In(messages.map(({ id }) => id)), lease }, change);
      if (change.dueAt === undefined || change.lane !== undefined) continue;
      // Those behind wait as long, or every claim during an outage would have to step over them.
      await tx.run(
        "UPDATE outbox SET dueAt = ? WHERE lane IN (?) AND state = 'pending' AND lease IS NULL AND dueAt < ?",
        change.dueAt,
        messages.map(({ lane }) => lane),
        change.dueAt,
      );
    }
  });
}

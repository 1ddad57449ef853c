import type { Database } from '../../platform/database/database.js';
import { type OutboxMessage, PUSH_CHANNELS } from '../../platform/database/entities/outbox-message.js';
import { everyRow } from '../../platform/database/paging.js';
import { LIFETIMES } from '../../platform/outbox/outbox.js';

const RETRIED: [channels: string[], lifetime: number][] = [
  [Object.values(PUSH_CHANNELS), LIFETIMES.push],
  [['webhook'], LIFETIMES.webhook],
];

type Summary = Pick<
  OutboxMessage,
  'id' | 'channel' | 'state' | 'userId' | 'webhookId' | 'attempts' | 'createdAt' | 'lastError'
>;

/** Those that wait and those that were given up, oldest first. */
export const undeliveredMessages = (database: Database): AsyncGenerator<Summary> =>
  everyRow(
    database,
    "SELECT id, channel, state, userId, webhookId, attempts, createdAt, lastError FROM outbox t WHERE state IN ('pending', 'failed')",
  );

/** Makes pushes and webhooks due now, with a new lifetime, and returns how many. A code is never revived. */
export function retryMessages(database: Database, ids: number[] | 'all'): Promise<number> {
  return database.write(async (tx) => {
    const now = Date.now();
    let count = 0;
    for (const [channels, lifetime] of RETRIED) {
      const { affected } = await tx.run(
        `UPDATE outbox SET state = 'pending', attempts = 0, lease = NULL, turn = 0, waitMs = 0, dueAt = ?, expiresAt = ?
         WHERE state IN ('pending', 'failed') AND channel IN (?) AND (lease IS NULL OR dueAt <= ?) ${ids === 'all' ? '' : 'AND id IN (?)'}`,
        now,
        now + lifetime,
        channels,
        now,
        ...(ids === 'all' ? [] : [ids]),
      );
      count += affected;
    }
    return count;
  });
}

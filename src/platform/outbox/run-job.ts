import type { Database } from '../database/database.js';
import type { OutboxMessage } from '../database/entities/outbox-message.js';
import { log } from '../telemetry/log.js';
import { deliveryCount } from '../telemetry/metrics.js';
import { causeOf, type Courier, type Outcome } from './courier.js';
import { type Job, LEASE, renew, type Result, settle, takeOver } from './leases.js';

async function attempt(courier: Courier, message: OutboxMessage): Promise<Outcome> {
  if (Date.now() >= message.expiresAt)
    return { state: 'failed', error: `expired after: ${message.lastError ?? 'no attempt'}` };
  try {
    return await courier.deliver(message);
  } catch (error) {
    return { state: 'retry', error: causeOf(error) };
  }
}

async function deliver(courier: Courier, message: OutboxMessage): Promise<Result> {
  const { channel } = courier;
  const outcome = await attempt(courier, message);
  deliveryCount.inc({ channel, outcome: outcome.state });
  if (outcome.state === 'retry' || outcome.state === 'failed') {
    const { status, error } = outcome;
    log.warn(
      { channel, id: message.id, status, error },
      outcome.state === 'retry' ? 'delivery will be retried' : 'delivery failed',
    );
  }
  return [message, outcome];
}

/** Never throws: if anything goes wrong the lease runs out, and the messages are claimed again. */
export async function runJob(database: Database, courier: Courier, queued: Job): Promise<void> {
  let heartbeat: NodeJS.Timeout | undefined;
  try {
    const { job, messages } = await takeOver(database, queued);
    if (messages.length === 0) return;
    heartbeat = setInterval(() => void renew(database, job).catch(() => undefined), LEASE / 3);
    await settle(database, job, await Promise.all(messages.map((message) => deliver(courier, message))));
  } catch (err) {
    log.warn({ err, channel: courier.channel }, 'a delivery job was interrupted');
  } finally {
    clearInterval(heartbeat);
  }
}

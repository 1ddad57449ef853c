import { Injectable } from '@nestjs/common';
import { laneOf } from '../../access/changes/webhook-events.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import type { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import { Webhook } from '../../platform/database/entities/webhook.js';
import { causeOf, type Courier, type Outcome } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { nextGap, restLeft, slowdownFor } from './retry-plan.js';
import { sendWebhook } from './send-webhook.js';

const GONE = 410;
const TOO_MANY_REQUESTS = 429;

@Injectable()
export class WebhookCourier implements Courier {
  readonly channel = 'webhook';
  // Generous, since a hanging endpoint costs only a socket.
  readonly concurrency = 200;
  readonly batchSize = 1;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly outbox: Outbox,
  ) {}

  async deliver(message: OutboxMessage): Promise<Outcome> {
    const webhook = await this.database.orm.findOneBy(Webhook, { id: message.webhookId ?? 0 });
    if (!webhook?.enabled) return { state: 'failed', error: 'the webhook is disabled' };
    const rest = restLeft(webhook, message.attempts, Date.now());
    if (rest > 0) return { state: 'postponed', afterMs: rest };
    const { status, error, retryAfter } = await this.attempt(webhook, message);
    if (error === undefined) {
      await this.database.writeOne(
        'UPDATE webhooks SET lastSuccessAt = ? WHERE id = ?',
        Date.now(),
        webhook.id,
      );
      return { state: 'delivered', status };
    }
    if (status === TOO_MANY_REQUESTS)
      await this.database.write((tx) =>
        tx.orm.update(Webhook, { id: webhook.id }, slowdownFor(retryAfter, Date.now())),
      );
    const afterMs =
      status === GONE ? undefined : nextGap(message.attempts, retryAfter, Date.now(), Math.random());
    if (afterMs !== undefined)
      return { state: 'retry', status, error, afterMs, lane: laneOf(webhook.id, message.attempts + 1) };
    if (status === GONE || (webhook.lastSuccessAt ?? 0) < message.createdAt) await this.disable(webhook);
    return { state: 'failed', status, error };
  }

  private disable({ id, userId }: Webhook): Promise<void> {
    return this.database.write(async (tx) => {
      const { affected } = await tx.run('UPDATE webhooks SET enabled = 0 WHERE id = ? AND enabled = 1', id);
      // Without the URL, which may hold a secret.
      if (affected > 0)
        await this.outbox.push(tx, [userId], { Action: 'webhookDisabled', WebhookId: id }, {});
    });
  }

  private async attempt(
    { url, secret }: Webhook,
    message: OutboxMessage,
  ): Promise<{ status?: number; error?: string; retryAfter?: string }> {
    const delivery = {
      url,
      secret: this.secrets.open(secret),
      id: `msg_${message.messageId}`,
      body: message.payload,
    };
    try {
      const { status, headers } = await sendWebhook(delivery, this.settings.webhookAllowPrivate);
      return status >= 200 && status < 300
        ? { status }
        : { status, error: `HTTP ${status}`, retryAfter: headers['retry-after'] };
    } catch (error) {
      return { error: causeOf(error) };
    }
  }
}

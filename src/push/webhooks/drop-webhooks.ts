import { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import { Webhook } from '../../platform/database/entities/webhook.js';
import type { Transaction } from '../../platform/database/session.js';

export async function dropWebhooks(tx: Transaction, webhooks: Webhook[]): Promise<void> {
  for (const { id } of webhooks) {
    await tx.orm.delete(OutboxMessage, { webhookId: id });
    await tx.orm.delete(Webhook, { id });
  }
}

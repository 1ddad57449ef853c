import { Webhook } from '../../platform/database/entities/webhook.js';
import { deleteAll } from '../../platform/database/prune.js';
import type { Transaction } from '../../platform/database/queries.js';

export async function dropWebhooks(tx: Transaction, webhooks: Webhook[]): Promise<void> {
  for (const { id } of webhooks) {
    await deleteAll(tx, 'outbox', 'webhookId = ?', id);
    await tx.orm.delete(Webhook, { id });
  }
}

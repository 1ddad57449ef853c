import { ApiKey } from '../../platform/database/entities/api-key.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { Webhook } from '../../platform/database/entities/webhook.js';
import type { Transaction } from '../../platform/database/session.js';
import { dropWebhooks } from '../../push/webhooks/drop-webhooks.js';

export async function setPassword(tx: Transaction, userId: number, passwordHash: string): Promise<void> {
  await tx.orm.update(Credential, { userId }, { passwordHash, passwordVersion: () => 'passwordVersion + 1' });
}

/** Ends everything that someone who knew the old password could have set up. */
export async function lockOut(tx: Transaction, userId: number): Promise<void> {
  await tx.orm.update(Credential, { userId }, { tokenDigest: null, pushToken: null });
  await tx.orm.delete(ApiKey, { userId });
  await dropWebhooks(tx, await tx.orm.findBy(Webhook, { userId }));
}

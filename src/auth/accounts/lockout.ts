import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { InvitationWatch } from '../../access/changes/invitation-watch.js';
import { Standings } from '../../access/standings.js';
import { ApiKey } from '../../platform/database/entities/api-key.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { Webhook } from '../../platform/database/entities/webhook.js';
import type { Transaction } from '../../platform/database/session.js';
import { dropWebhooks } from '../../push/webhooks/drop-webhooks.js';

export async function setPassword(tx: Transaction, userId: number, passwordHash: string): Promise<void> {
  await tx.orm.update(Credential, { userId }, { passwordHash, passwordVersion: () => 'passwordVersion + 1' });
}

/** Ends everything that someone who knew the old password could have set up. */
@Injectable()
export class Lockout {
  constructor(
    private readonly standings: Standings,
    private readonly invitations: InvitationWatch,
  ) {}

  /** `actorId` is null for the operator. */
  async apply(tx: Transaction, userId: number, actorId: number | null): Promise<void> {
    await tx.orm.update(Credential, { userId }, { tokenDigest: null, pushToken: null });
    await tx.orm.delete(ApiKey, { userId });
    await dropWebhooks(tx, await tx.orm.findBy(Webhook, { userId }));
    const invitedTo = await tx.rows<{ machineId: number }>(
      'SELECT DISTINCT machineId FROM invitations WHERE creatorId = ? AND revokedAt IS NULL AND expiresAt > ?',
      userId,
      Date.now(),
    );
    for (const creator of await this.standings.lock(
      tx,
      userId,
      invitedTo.map(({ machineId }) => machineId),
    ))
      await this.invitations.revokeAllBy({ ...contextOf(tx, creator), actorId }, userId);
  }
}

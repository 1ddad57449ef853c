import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { RecordWriter } from '../../access/changes/record-writer.js';
import { isOwner } from '../../access/in-force.js';
import { machinesInvolving } from '../../access/people.js';
import type { LiveMachine } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Decisions } from '../../applications/decisions.js';
import { Memberships } from '../../permissions/groups/memberships.js';
import { InvitationWatcher } from '../../permissions/invitations/invitation-watcher.js';
import { ApiKey } from '../../platform/database/entities/api-key.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { Webhook } from '../../platform/database/entities/webhook.js';
import type { Transaction } from '../../platform/database/queries.js';
import { dropWebhooks } from '../../push/webhooks/drop-webhooks.js';
import { endPhoneSession, endWebSessions } from '../sessions/ending.js';

export async function setPassword(tx: Transaction, userId: number, passwordHash: string): Promise<void> {
  await tx.orm.update(Credential, { userId }, { passwordHash, passwordVersion: () => 'passwordVersion + 1' });
}

/** Shuts a user out. An `actorId` is null for the operator. */
@Injectable()
export class Lockout {
  constructor(
    private readonly standings: Standings,
    private readonly invitations: InvitationWatcher,
    private readonly memberships: Memberships,
    private readonly records: RecordWriter,
    private readonly decisions: Decisions,
  ) {}

  /** Ends everything that someone who knew the password could have set up. */
  async apply(tx: Transaction, userId: number, actorId: number | null): Promise<void> {
    await endPhoneSession(tx, userId);
    await endWebSessions(tx, userId);
    await tx.orm.delete(ApiKey, { userId });
    await dropWebhooks(tx, await tx.orm.findBy(Webhook, { userId }));
    const occasion = { tx, actorId, now: Date.now() };
    await this.invitations.revoke(
      occasion,
      await this.invitations.lockOpen(occasion, 'creatorId = ?', userId),
    );
  }

  /** Takes them out of every group. Revokes them, and rejects their applications, on every machine but their own. Returns those. */
  async endAccess(tx: Transaction, userId: number, actorId: number | null): Promise<LiveMachine[]> {
    // First, so that a machine which joins one of their groups is either seen below or passes them by.
    await this.memberships.leaveAll({ tx, actorId, now: Date.now() }, userId);
    const standings = await this.standings.lock(tx, userId, await machinesInvolving(tx, userId));
    for (const standing of standings.filter((each) => !isOwner(each))) {
      const context = { ...contextOf(tx, standing), actorId };
      await this.records.revoke(context, [standing]);
      await this.decisions.rejectAllBy(context, userId);
    }
    return standings.filter(isOwner).map(({ machine }) => machine);
  }
}

import { Injectable } from '@nestjs/common';
import { IsNull, MoreThan, Or } from 'typeorm';
import { AccessChanges } from '../../access/changes/access-changes.js';
import { contextOf } from '../../access/changes/context.js';
import { RecordWriter } from '../../access/changes/record-writer.js';
import { isOwner } from '../../access/in-force.js';
import { machinesInvolving } from '../../access/people.js';
import type { LiveMachine } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Decisions } from '../../applications/decisions.js';
import type { EndedCounts } from '../../generated/models.js';
import { DeviceAccounts } from '../../machines/devices/device-accounts.js';
import { noteIntruderAt } from '../../machines/passcodes/former-passcodes.js';
import { Memberships } from '../../permissions/groups/memberships.js';
import { InvitationWatcher } from '../../permissions/invitations/invitation-watcher.js';
import { ApiKey } from '../../platform/database/entities/api-key.js';
import { Webhook } from '../../platform/database/entities/webhook.js';
import type { Transaction } from '../../platform/database/queries.js';
import { inSlices } from '../../platform/values/slices.js';
import { dropWebhooks } from '../../push/webhooks/drop-webhooks.js';
import { endPhoneSession, endWebSessions } from '../sessions/ending.js';

/** Shuts a user out. An `actorId` is null for the operator. */
@Injectable()
export class Lockout {
  constructor(
    private readonly standings: Standings,
    private readonly invitations: InvitationWatcher,
    private readonly memberships: Memberships,
    private readonly records: RecordWriter,
    private readonly decisions: Decisions,
    private readonly accessChanges: AccessChanges,
    private readonly devices: DeviceAccounts,
  ) {}

  /** Ends every session, and all that someone who knew the password could have set up. */
  async apply(tx: Transaction, userId: number, actorId: number | null): Promise<void> {
    await endPhoneSession(tx, userId);
    await endWebSessions(tx, userId);
    await this.endKeysAndLinks(tx, userId, actorId);
  }

  /** Ends their API keys, webhooks and open invitations. Returns how many of each there were. */
  async endKeysAndLinks(
    tx: Transaction,
    userId: number,
    actorId: number | null,
  ): Promise<Pick<EndedCounts, 'apiKeys' | 'webhooks' | 'invitations'>> {
    const occasion = { tx, actorId, now: Date.now() };
    const apiKeys = await tx.orm.countBy(ApiKey, { userId, expiresAt: Or(IsNull(), MoreThan(occasion.now)) });
    await tx.orm.delete(ApiKey, { userId });
    const webhooks = await tx.orm.findBy(Webhook, { userId });
    await dropWebhooks(tx, webhooks);
    const invitations = await this.invitations.lockOpen(occasion, 'creatorId = ?', userId);
    await this.invitations.revoke(occasion, invitations);
    return { apiKeys, webhooks: webhooks.length, invitations: invitations.length };
  }

  /**
   * For an account that someone else may have used. Every passcode that it could see turns due, its PINs are replaced, and
   * its gateways lose their keys. Returns how many of those keys there were.
   */
  async distrust(tx: Transaction, userId: number, actorId: number | null): Promise<number> {
    const machineIds = await machinesInvolving(tx, userId);
    const standings = await this.standings.lock(tx, userId, machineIds);
    await noteIntruderAt(tx, machineIds, userId);
    await inSlices(standings, (standing) =>
      this.accessChanges.publish(
        { ...contextOf(tx, standing), actorId },
        { kind: 'leaked password', userId },
      ),
    );
    return this.devices.distrust(tx, userId);
  }

  /** Takes them out of every group. Revokes them, and rejects their applications, on every machine but their own. Returns those. */
  async endAccess(tx: Transaction, userId: number, actorId: number | null): Promise<LiveMachine[]> {
    // First, so that a machine which joins one of their groups is either seen below or passes them by.
    await this.memberships.leaveAll({ tx, actorId, now: Date.now() }, userId);
    const standings = await this.standings.lock(tx, userId, await machinesInvolving(tx, userId));
    await inSlices(standings, async (standing) => {
      if (isOwner(standing)) return;
      const context = { ...contextOf(tx, standing), actorId };
      await this.records.revoke(context, [standing]);
      await this.decisions.rejectAllBy(context, userId);
    });
    return standings.filter(isOwner).map(({ machine }) => machine);
  }
}

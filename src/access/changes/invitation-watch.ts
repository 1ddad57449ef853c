import { Injectable } from '@nestjs/common';
import { IsNull, MoreThan } from 'typeorm';
import type { AuditState } from '../../generated/models.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { Revocation } from '../../platform/database/entities/revocation.js';
import { mayStillInvite } from '../grant-rules.js';
import { type Standing, WEAKEST_MANAGER } from '../standing.js';
import { shownTerms } from '../terms.js';
import type { ChangeContext } from './context.js';
import { Journal } from './journal.js';

export const invitationState = (invitation: Invitation): AuditState => ({
  InvitationId: invitation.id,
  ...shownTerms(invitation),
});

/** Keeps invitations from giving back what was taken away. */
@Injectable()
export class InvitationWatch {
  constructor(private readonly journal: Journal) {}

  async revoke(context: ChangeContext, invitation: Invitation): Promise<void> {
    await context.tx.orm.update(Invitation, { id: invitation.id }, { revokedAt: context.now });
    await this.journal.record(context, 'invitation.revoked', { before: invitationState(invitation) });
  }

  async revokeAllBy(context: ChangeContext, creatorId: number): Promise<void> {
    for (const invitation of await this.liveBy(context, creatorId)) await this.revoke(context, invitation);
  }

  /** Revokes what this user could not make after a change, or could not before it: their access may have run out unseen. */
  async review(context: ChangeContext, before: Standing, after: Standing): Promise<void> {
    if (![before, after].some(({ records }) => records.some(({ level }) => level <= WEAKEST_MANAGER))) return;
    for (const invitation of await this.liveBy(context, before.userId)) {
      if (![before, after].every((creator) => mayStillInvite(creator, invitation, context.now)))
        await this.revoke(context, invitation);
    }
  }

  /** Keeps the user from coming back through an invitation that exists by now. */
  async noteRevocation({ tx, machine }: ChangeContext, userId: number): Promise<void> {
    const newest = await tx.row<{ id: number | null }>(
      'SELECT MAX(id) AS id FROM invitations WHERE machineId = ?',
      machine.id,
    );
    if (!newest?.id) return;
    await tx.orm.delete(Revocation, { userId, machineId: machine.id });
    await tx.insert(Revocation, { userId, machineId: machine.id, lastInvitationId: newest.id });
  }

  private async liveBy({ tx, machine, now }: ChangeContext, creatorId: number): Promise<Invitation[]> {
    const unexpired = await tx.orm.findBy(Invitation, {
      machineId: machine.id,
      creatorId,
      revokedAt: IsNull(),
      expiresAt: MoreThan(now),
    });
    return unexpired.filter(({ accepts, maxAccepts }) => accepts < maxAccepts);
  }
}

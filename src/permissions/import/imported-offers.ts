import { Injectable } from '@nestjs/common';
import type { Occasion } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { emailIdentity, phoneIdentity } from '../../access/identity.js';
import type { Invitation } from '../../platform/database/entities/invitation.js';
import { User } from '../../platform/database/entities/user.js';
import { InvitationWatcher } from '../invitations/invitation-watcher.js';
import { MAY_BE_OPEN } from '../invitations/lifetime.js';
import { invitationIdsAt, type Offer, offersOf, shownOffer } from '../invitations/offers.js';
import { identityDigest } from './imported-people.js';

export interface BoundInvitation {
  invitation: Invitation;
  offers: Offer[];
}

/** What sheets offer to a user's phone or e-mail address, by codes that nobody has accepted yet. */
@Injectable()
export class ImportedOffers {
  constructor(
    private readonly invitations: InvitationWatcher,
    private readonly journal: Journal,
  ) {}

  /** Locks those of any manager who has an open invitation at one of these machines. */
  async lock(occasion: Occasion, userId: number, machineIds: number[]): Promise<BoundInvitation[]> {
    const { tx, now } = occasion;
    const importers = await tx.rows<{ creatorId: number }>(
      `SELECT DISTINCT creatorId FROM invitations WHERE id IN (?) AND hasParts = 1 AND ${MAY_BE_OPEN}`,
      await invitationIdsAt(tx, machineIds),
      now,
    );
    if (importers.length === 0) return [];
    const { phone, email } = (await tx.orm.findOneBy(User, { id: userId })) ?? {};
    const identities = [...(phone ? [phoneIdentity(phone)] : []), ...(email ? [emailIdentity(email)] : [])];
    const importerIds = importers.map(({ creatorId }) => creatorId);
    const digests = importerIds.flatMap((id) => identities.map((identity) => identityDigest(id, identity)));
    const rows = await tx.rows<{ invitationId: number }>(
      'SELECT invitationId FROM imported_people WHERE importerId IN (?) AND invitationId IS NOT NULL AND (identityDigest IN (?) OR emailDigest IN (?))',
      importerIds,
      digests,
      digests,
    );
    const bound = await this.invitations.lockOpen(
      occasion,
      'id IN (?)',
      rows.map(({ invitationId }) => invitationId),
    );
    const offers = await offersOf(tx, bound, now);
    return bound.map((invitation) => ({ invitation, offers: offers.get(invitation.id) }));
  }

  /** Ends the parts that offer one of these machines. A group is one part, since nobody joins half of it. */
  async end(
    occasion: Occasion,
    { invitation, offers }: BoundInvitation,
    machineIds: Set<number>,
  ): Promise<void> {
    const hit = offers.filter(({ machineId }) => machineIds.has(machineId));
    const groupIds = new Set(hit.flatMap(({ groupId }) => groupId ?? []));
    const ended = offers.filter((offer) =>
      offer.groupId === null ? machineIds.has(offer.machineId) : groupIds.has(offer.groupId),
    );
    if (ended.length === 0) return;
    if (ended.length === offers.length) return this.invitations.revoke(occasion, [invitation]);
    await occasion.tx.run(
      'DELETE FROM invitation_parts WHERE invitationId = ? AND (machineId IN (?) OR groupId IN (?))',
      invitation.id,
      hit.map(({ machineId }) => machineId),
      [...groupIds],
    );
    await this.journal.note(
      occasion,
      ended.map((offer) => ({
        machineId: offer.machineId,
        action: 'invitation.revoked',
        before: shownOffer(invitation.id, offer),
      })),
    );
    await this.invitations.review(occasion, [invitation]);
  }
}

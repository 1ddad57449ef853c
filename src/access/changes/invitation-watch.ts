import { Injectable } from '@nestjs/common';
import type { AuditState } from '../../generated/models.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { Revocation } from '../../platform/database/entities/revocation.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { flatMapInSlices, inSlices } from '../../platform/values/slices.js';
import { mayStillInvite } from '../grant-rules.js';
import {
  idsWithPartsAt,
  isBacked,
  isLive,
  liveInvitationsTo,
  newestInvitationId,
  type Offer,
  offersOf,
} from '../offers.js';
import { NOBODY, type RecordChange, termsOf } from '../standing.js';
import { Standings } from '../standings.js';
import { shownTerms } from '../terms.js';
import type { ChangeContext } from './context.js';
import { Journal } from './journal.js';

export const invitationState = (id: number, { groupId, terms }: Offer): AuditState => ({
  InvitationId: id,
  ...shownTerms(terms),
  ...(groupId !== null && { GroupId: groupId }),
});

/** An invitation, and what it offers at one machine. */
interface Offering {
  invitation: Invitation;
  offer: Offer;
}

type Occasion = Omit<ChangeContext, 'machine'>;

/** Keeps invitations from giving back what was taken away. */
@Injectable()
export class InvitationWatch {
  constructor(
    private readonly journal: Journal,
    private readonly standings: Standings,
  ) {}

  /** It ends on all its machines, and the audit log of this one says so. */
  async revoke(context: ChangeContext, offerings: Offering[]): Promise<void> {
    if (offerings.length === 0) return;
    const ids = offerings.map(({ invitation }) => invitation.id);
    await context.tx.run(
      'UPDATE invitations SET revokedAt = ? WHERE id IN (?) AND revokedAt IS NULL',
      context.now,
      ids,
    );
    await this.journal.recordAll(
      context,
      offerings.map(({ invitation, offer }) => ({
        action: 'invitation.revoked',
        before: invitationState(invitation.id, offer),
      })),
    );
  }

  async revokeAllBy(context: ChangeContext, creatorId: number): Promise<void> {
    await this.revoke(context, await this.liveBy(context, [creatorId]));
  }

  /** For a group that has just lost this machine, its last. */
  async revokeAllTo(context: ChangeContext, groupId: number): Promise<void> {
    const machineId = context.machine.id;
    const live = await liveInvitationsTo(context.tx, groupId, context.now);
    await this.revoke(
      context,
      live.map((invitation) => ({ invitation, offer: { machineId, groupId, terms: termsOf(invitation) } })),
    );
  }

  /** The audit log of each one's first machine says so. */
  async revokeWhole({ tx, actorId, now }: Occasion, invitations: Invitation[]): Promise<void> {
    const offers = await offersOf(tx, invitations, now);
    const firsts = invitations.flatMap((invitation) =>
      offers
        .get(invitation.id)
        .slice(0, 1)
        .map((offer) => ({ invitation, offer })),
    );
    const byMachine = groupBy(firsts, ({ offer }) => offer.machineId);
    const machines = await this.standings.atMachines(tx, NOBODY, [...byMachine.keys()]);
    await inSlices(machines, ({ machine }) =>
      this.revoke({ tx, machine, actorId, now }, byMachine.get(machine.id) ?? []),
    );
    await tx.run(
      'UPDATE invitations SET revokedAt = ? WHERE id IN (?) AND revokedAt IS NULL',
      now,
      invitations.map(({ id }) => id),
    );
  }

  /** Those that offer nothing any more, or something that their creators could not give. */
  async unbacked({ tx, now }: Omit<Occasion, 'actorId'>, invitations: Invitation[]): Promise<Invitation[]> {
    const offers = await offersOf(tx, invitations, now);
    const lost: Invitation[] = [];
    await inSlices(
      groupBy(invitations, ({ creatorId }) => creatorId),
      async ([creatorId, made]) => {
        const machines = distinct(made.flatMap(({ id }) => offers.get(id).map(({ machineId }) => machineId)));
        const creators = await this.standings.atMachines(tx, creatorId, machines);
        await inSlices(made, async (invitation) => {
          if (!(await isBacked({ invitation, offers: offers.get(invitation.id), creators, now })))
            lost.push(invitation);
        });
      },
    );
    return lost;
  }

  /** Revokes what these users could not make after a change, or could not before it: their access may have run out unseen. */
  async review(context: ChangeContext, changes: RecordChange[]): Promise<void> {
    const byUser = new Map(changes.map(({ before, after }) => [after.userId, [before, after]]));
    const live = await this.liveBy(context, [...byUser.keys()]);
    const isLost = ({ invitation: { creatorId, createdAt }, offer }: Offering): boolean =>
      !byUser
        .get(creatorId)
        ?.every((creator) => mayStillInvite(creator, { ...offer.terms, createdAt }, context.now));
    await this.revoke(context, await flatMapInSlices(live, (each) => (isLost(each) ? [each] : [])));
  }

  /** Keeps these users from coming back to the machine through an invitation that exists by now. */
  async noteRevocation({ tx, machine }: ChangeContext, ...userIds: number[]): Promise<void> {
    // Any invitation, since this machine may yet join the group that one offers.
    const lastInvitationId = userIds.length === 0 ? 0 : await newestInvitationId(tx);
    if (lastInvitationId === 0) return;
    await tx.run('DELETE FROM revocations WHERE userId IN (?) AND machineId = ?', userIds, machine.id);
    await tx.insertAll(
      Revocation,
      userIds.map((userId) => ({ userId, machineId: machine.id, lastInvitationId })),
    );
  }

  private async liveBy({ tx, machine, now }: ChangeContext, creatorIds: number[]): Promise<Offering[]> {
    const unexpired =
      'SELECT * FROM invitations WHERE creatorId IN (?) AND revokedAt IS NULL AND expiresAt > ?';
    const invitations = await tx.rows<Invitation>(
      `${unexpired} AND machineId = ? AND hasParts = 0 UNION ${unexpired} AND id IN (?)`,
      creatorIds,
      now,
      machine.id,
      creatorIds,
      now,
      await idsWithPartsAt(tx, [machine.id], now),
    );
    const live = invitations.filter((invitation) => isLive(invitation, now));
    const offers = await offersOf(tx, live, now);
    return live.flatMap((invitation) =>
      offers
        .get(invitation.id)
        .filter(({ machineId }) => machineId === machine.id)
        .map((offer) => ({ invitation, offer })),
    );
  }
}

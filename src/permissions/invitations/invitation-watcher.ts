import { Injectable } from '@nestjs/common';
import { type AccessChange, AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext, Occasion } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { hasCredit } from '../../access/in-force.js';
import { byMachine, type RecordChange, termsOf } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { addsAccess } from '../../access/timeline/timeline.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { Revocation } from '../../platform/database/entities/revocation.js';
import type { Parameter } from '../../platform/database/queries.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { flatMapInSlices, inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { managersAffectedBy } from '../managers-affected.js';
import { lifetimeOf, MAY_BE_OPEN, stateOf } from './lifetime.js';
import {
  firstGroupsOf,
  invitationIdsAt,
  invitationsById,
  machinesIn,
  newestInvitationId,
  offersOf,
  shownOffer,
} from './offers.js';

const takesAccessAway = ({ before, after }: RecordChange, now: Instant): boolean =>
  (hasCredit(before, now) && !hasCredit(after, now)) || addsAccess(after, before, now);

/** Keeps invitations from giving what their creators cannot, or giving back what was taken away. */
@Injectable()
export class InvitationWatcher {
  constructor(
    private readonly journal: Journal,
    private readonly standings: Standings,
    changes: AccessChanges,
  ) {
    changes.register('invitations', (context, change) => this.follow(context, change));
  }

  /** Locks the open invitations that meet an SQL condition. */
  async lockOpen({ tx, now }: Occasion, where: string, ...parameters: Parameter[]): Promise<Invitation[]> {
    const found = await tx.rows<{ id: number }>(
      `SELECT id FROM invitations WHERE ${where} AND ${MAY_BE_OPEN}`,
      ...parameters,
      now,
    );
    const locked = await invitationsById(
      tx,
      found.map(({ id }) => id),
      tx.dialect.forUpdate,
    );
    return locked.filter((invitation) => stateOf(invitation, now) === 'open');
  }

  lockOpenTo(occasion: Occasion, groupId: number): Promise<Invitation[]> {
    return this.lockOpen(
      occasion,
      'id IN (SELECT invitationId FROM invitation_parts WHERE groupId = ?)',
      groupId,
    );
  }

  /** The audit log of each of their machines says so. */
  async revoke(occasion: Occasion, invitations: Invitation[]): Promise<void> {
    const { tx, now } = occasion;
    if (invitations.length === 0) return;
    const ids = invitations.map(({ id }) => id);
    await tx.run('UPDATE invitations SET revokedAt = ? WHERE id IN (?)', now, ids);
    const offers = await offersOf(tx, invitations, now);
    const groups = await firstGroupsOf(tx, ids);
    const notes = await flatMapInSlices(invitations, (invitation) => {
      const { id, machineId } = invitation;
      const first = { machineId, groupId: groups.get(id)?.id ?? null, terms: termsOf(invitation) };
      return (offers.get(id).length > 0 ? offers.get(id) : [first]).map((offer) => ({
        machineId: offer.machineId,
        action: 'invitation.revoked' as const,
        before: shownOffer(id, offer),
      }));
    });
    await this.journal.note(occasion, notes);
  }

  /** Stores again when each of these locked invitations closes. Call it when what it offers, or its creator's access, has changed. */
  async review(occasion: Occasion, invitations: Invitation[]): Promise<void> {
    const { tx, now } = occasion;
    if (invitations.length === 0) return;
    const offers = await offersOf(tx, invitations, now);
    for (const [creatorId, made] of groupBy(invitations, (invitation) => invitation.creatorId)) {
      const machineIds = distinct(made.flatMap(({ id }) => machinesIn(offers.get(id))));
      const creator = byMachine(await this.standings.atMachines(tx, creatorId, machineIds));
      await inSlices(made, async (invitation) => {
        const next = lifetimeOf(
          offers.get(invitation.id),
          (id) => creator.get(id),
          invitation.expiresAt,
          now,
        );
        if (next.lapsesAt === invitation.lapsesAt && next.accessEndsAt === invitation.accessEndsAt) return;
        await tx.orm.update(Invitation, { id: invitation.id }, next);
        Object.assign(invitation, next);
      });
    }
    const lapsed = invitations.filter(({ lapsesAt }) => lapsesAt === now);
    await this.revoke(occasion, lapsed);
  }

  async reviewGroup(occasion: Occasion, groupId: number): Promise<void> {
    await this.review(occasion, await this.lockOpenTo(occasion, groupId));
  }

  /** Keeps these users from coming back to the machine through an invitation that exists by now. */
  async barOlder({ tx, machine }: ChangeContext, userIds: number[]): Promise<void> {
    // Any invitation, since this machine may yet join the group that one offers.
    const lastInvitationId = userIds.length === 0 ? 0 : await newestInvitationId(tx);
    if (lastInvitationId === 0) return;
    await tx.run('DELETE FROM revocations WHERE userId IN (?) AND machineId = ?', userIds, machine.id);
    await tx.insertAll(
      Revocation,
      userIds.map((userId) => ({ userId, machineId: machine.id, lastInvitationId })),
    );
  }

  barWhoLost(context: ChangeContext, changes: RecordChange[]): Promise<void> {
    const losses = changes.filter((change) => takesAccessAway(change, context.now));
    return this.barOlder(
      context,
      losses.map(({ after }) => after.userId),
    );
  }

  private async follow(context: ChangeContext, change: AccessChange): Promise<void> {
    const { tx, machine } = context;
    if (change.kind === 'revocation') await this.barOlder(context, change.userIds);
    if (change.kind === 'records' && change.cause === 'manager')
      await this.barWhoLost(context, change.changes);
    if (change.kind === 'deletion') {
      // An invitation to this machine alone goes with it.
      const ids = await invitationIdsAt(tx, [machine.id]);
      await this.review(context, await this.lockOpen(context, 'id IN (?) AND hasParts = 1', ids));
    }
    const creatorIds = (await managersAffectedBy(this.standings, context, change)).map(
      ({ userId }) => userId,
    );
    if (creatorIds.length === 0) return;
    const ids = await invitationIdsAt(tx, [machine.id]);
    await this.review(
      context,
      await this.lockOpen(context, 'id IN (?) AND creatorId IN (?)', ids, creatorIds),
    );
  }
}

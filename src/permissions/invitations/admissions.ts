import { Injectable } from '@nestjs/common';
import { type ChangeContext, contextOf } from '../../access/changes/context.js';
import { invitationState } from '../../access/changes/invitation-watch.js';
import { Journal } from '../../access/changes/journal.js';
import { type RecordChange, RecordWriter } from '../../access/changes/record-writer.js';
import { assertMayChange, mayStillInvite } from '../../access/grant-rules.js';
import { shareContact } from '../../access/people.js';
import { type Standing, UNSAVED, withRecord } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { InvitationAcceptance } from '../../platform/database/entities/invitation-acceptance.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { Revocation } from '../../platform/database/entities/revocation.js';
import type { Transaction } from '../../platform/database/session.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import type { Instant } from '../../platform/values/time-zone.js';

function assertLive({ revokedAt, expiresAt, accepts, maxAccepts }: Invitation, now: Instant): void {
  if (revokedAt !== null || expiresAt <= now || accepts >= maxAccepts) throw refuse.invitationEnded();
}

/** Lets users in by invitation. */
@Injectable()
export class Admissions {
  constructor(
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly journal: Journal,
  ) {}

  /** Returns the record that the invitation gave this user, now or before. The machine must be locked. */
  async admit(
    tx: Transaction,
    guest: Standing,
    invitation: Invitation,
  ): Promise<{ id: number; standing: Standing }> {
    const { userId } = guest;
    const earlier = await tx.orm.findOneBy(InvitationAcceptance, { invitationId: invitation.id, userId });
    if (earlier) return { id: earlier.recordId, standing: guest };

    const context = contextOf(tx, guest);
    const change = { before: guest, after: withRecord(guest, invitation, { additive: true }) };
    await this.assertAdmits(context, change, invitation);
    await tx.orm.update(Invitation, { id: invitation.id }, { accepts: invitation.accepts + 1 });
    await shareContact(tx, userId, invitation.machineId);
    await this.journal.record(context, 'invitation.accepted', { userId, after: invitationState(invitation) });
    const standing = await this.records.write({ ...context, actorId: invitation.creatorId }, change, 'user');
    const id = standing.records.at(-1)?.id ?? UNSAVED;
    await tx.insert(InvitationAcceptance, { invitationId: invitation.id, userId, recordId: id });
    await this.records.announce(context, userId, 'addUserPermission', invitation);
    return { id, standing };
  }

  /** Counts one new account against a live invitation, or refuses. */
  async allowRegistration(tx: Transaction, code: string): Promise<void> {
    const where = { codeDigest: digest(code) };
    const found = await tx.orm.findOneBy(Invitation, where);
    const [creator] = found ? await this.standings.lock(tx, found.creatorId, [found.machineId]) : [];
    const invitation = creator && (await tx.orm.findOneBy(Invitation, where));
    if (!creator || !invitation) throw refuse.noInvitation();
    const now = Date.now();
    assertLive(invitation, now);
    if (!mayStillInvite(creator, invitation, now)) throw refuse.invitationNotForCaller();
    if (invitation.registrations >= invitation.maxAccepts) throw refuse.invitationRegisteredAll();
    await tx.orm.update(Invitation, where, { registrations: invitation.registrations + 1 });
  }

  private async assertAdmits(
    { tx, machine, now }: ChangeContext,
    { before: guest, after }: RecordChange,
    invitation: Invitation,
  ): Promise<void> {
    assertLive(invitation, now);
    const revocation = await tx.orm.findOneBy(Revocation, { userId: guest.userId, machineId: machine.id });
    if (revocation && invitation.id <= revocation.lastInvitationId) throw refuse.invitationBeforeRevocation();
    const creator = await this.standings.of(tx, machine, invitation.creatorId);
    // The rule's own words are addressed to the creator.
    if (
      !mayStillInvite(creator, invitation, now) ||
      refusalOf(() => assertMayChange(creator, guest, after, invitation.level, now))
    )
      throw refuse.invitationNotForCaller();
  }
}

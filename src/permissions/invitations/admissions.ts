import { Injectable } from '@nestjs/common';
import type { Draft } from '../../access/changes/draft.js';
import { Drafts } from '../../access/changes/drafts.js';
import { Journal } from '../../access/changes/journal.js';
import { closesPartOf, isRevoked, levelAllowed } from '../../access/demotions.js';
import { machineIds } from '../../access/machine-lists.js';
import { type HeldRecord, type Standing, withRecord } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { InvitationAcceptance } from '../../platform/database/entities/invitation-acceptance.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import type { Transaction } from '../../platform/database/queries.js';
import { Refusal } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { distinct } from '../../platform/values/collections.js';
import { Roster } from '../groups/roster.js';
import { spanOf, windowOf } from '../groups/windows.js';
import { isOfImport } from '../import/imported-people.js';
import { assertOpen, InvitationStore, type LockedInvitation } from './invitation-store.js';
import { machinesIn, shownOffer } from './offers.js';

/** Whether accepting would give back something that a manager has taken from the user. */
async function wouldGiveBack(
  draft: Draft,
  userId: number,
  { invitation, offers }: LockedInvitation,
): Promise<boolean> {
  const { tx } = draft;
  const groupIds = distinct(offers.flatMap(({ groupId }) => groupId ?? []));
  const takenSince = await tx.row(
    `SELECT 1 FROM revocations WHERE userId = ? AND machineId IN (?) AND lastInvitationId >= ?
     UNION SELECT 1 FROM group_members WHERE userId = ? AND groupId IN (?) AND lastInvitationId >= ?`,
    ...[userId, machinesIn(offers), invitation.id],
    ...[userId, groupIds, invitation.id],
  );
  if (takenSince) return true;
  // A link that a manager makes is a new grant. A sheet's is not, nor is a machine that joins its group later.
  const isImported = await isOfImport(tx, invitation);
  const joinedLater = await tx.rows<{ groupId: number; machineId: number }>(
    'SELECT groupId, machineId FROM group_machines WHERE groupId IN (?) AND lastInvitationId >= ?',
    groupIds,
    invitation.id,
  );
  return offers.some(({ groupId, machineId, terms }) => {
    const demotions = draft.demotionsOf(draft.of(machineId, userId));
    if (isImported && (isRevoked(demotions, draft.now) || closesPartOf(demotions, spanOf(terms))))
      return true;
    return (
      levelAllowed(demotions) > terms.level &&
      joinedLater.some((row) => row.groupId === groupId && row.machineId === machineId)
    );
  });
}

/** The rule's own words are addressed to the creator. These are for whoever accepts. */
function reworded(error: unknown): unknown {
  if (!(error instanceof Refusal) || ['group_too_large', 'invitation_dead'].includes(error.code))
    return error;
  if (error.code === 'target_too_strong') return refuse.invitationOfWeaker();
  return error.code === 'too_many_records' ? refuse.invitationOverLimit() : refuse.invitationNotForCaller();
}

/** Lets users in by invitation. */
@Injectable()
export class Admissions {
  constructor(
    private readonly store: InvitationStore,
    private readonly standings: Standings,
    private readonly drafts: Drafts,
    private readonly journal: Journal,
  ) {}

  /** Returns the user's standings at the invitation's machines, and the records that it gave them, now or before. */
  async admit(
    tx: Transaction,
    userId: number,
    code: string,
  ): Promise<{ standings: Standing[]; given: Set<number> }> {
    const open = await this.store.lock(tx, { codeDigest: digest(code) });
    const { invitation, offers } = open;
    const acceptance = { invitationId: invitation.id, userId };
    const earlier = await tx.orm.findOneBy(InvitationAcceptance, acceptance);
    if (!earlier) await this.grant(tx, userId, open);

    const standings = await this.standings.atMachines(tx, userId, machineIds(open.creators));
    const records = new Map(standings.map((standing) => [standing.machine.id, standing.records]));
    const given = offers.flatMap(({ machineId, groupId }) => {
      const isGiven = (record: HeldRecord): boolean =>
        invitation.hasParts
          ? record.groupId === groupId && (groupId !== null || record.imported)
          : record.id === (earlier?.recordId ?? record.id);
      return records.get(machineId)?.findLast(isGiven)?.id ?? [];
    });
    if (!earlier) await tx.insert(InvitationAcceptance, { ...acceptance, recordId: given[0] ?? 0 });
    return { standings, given: new Set(given) };
  }

  /** Counts one new account against a live invitation, or refuses. */
  async allowRegistration(tx: Transaction, code: string): Promise<void> {
    const open = await this.store.lock(tx, { codeDigest: digest(code) });
    const { id, registrations, maxAccepts } = open.invitation;
    assertOpen(open);
    if (registrations >= maxAccepts) throw refuse.invitationRegisteredAll();
    await tx.orm.update(Invitation, { id }, { registrations: registrations + 1 });
  }

  private async grant(tx: Transaction, userId: number, open: LockedInvitation): Promise<void> {
    const { invitation, offers, creators, now } = open;
    assertOpen(open);
    if (creators.some(({ machine }) => machine.ownerId === userId)) throw refuse.invitationToOwnMachine();
    if (userId === invitation.creatorId) throw refuse.ownInvitation();
    const draft = await this.drafts.start(tx, invitation.creatorId, creators, [userId], now);
    if (await wouldGiveBack(draft, userId, open)) throw refuse.invitationBeforeRevocation();
    await this.plan(draft, userId, open).catch((error: unknown) => {
      throw reworded(error);
    });
    // It admits to all of its machines or to none. Only a user too strong for its creator is skipped here.
    if (draft.skipped.length > 0) throw refuse.invitationOfWeaker();

    await tx.orm.update(Invitation, { id: invitation.id }, { accepts: invitation.accepts + 1 });
    for (const { machineId } of offers) draft.share(draft.of(machineId, userId));
    await this.journal.note(
      { tx, actorId: userId, now },
      offers.map((offer) => ({
        machineId: offer.machineId,
        action: 'invitation.accepted',
        userId,
        after: shownOffer(invitation.id, offer),
      })),
    );
    await this.drafts.save(draft, 'user');
  }

  private async plan(
    draft: Draft,
    userId: number,
    { invitation, offers, parts, groups }: LockedInvitation,
  ): Promise<void> {
    for (const { machineId, terms } of offers.filter(({ groupId }) => groupId === null)) {
      // Only a spreadsheet makes an invitation with parts that are machines.
      draft.change(
        withRecord(draft.of(machineId, userId), terms, { additive: true, imported: invitation.hasParts }),
        terms.level,
      );
    }
    for (const part of parts) {
      const group = groups.find((each) => each.group.id === part.groupId);
      if (!group) continue;
      await (await Roster.of(draft, group)).admit(userId, windowOf(part));
    }
  }
}

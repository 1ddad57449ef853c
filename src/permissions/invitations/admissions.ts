import { Injectable } from '@nestjs/common';
import type { Draft } from '../../access/changes/draft.js';
import { Drafts } from '../../access/changes/drafts.js';
import { invitationState } from '../../access/changes/invitation-watch.js';
import { Journal } from '../../access/changes/journal.js';
import { machineIds } from '../../access/machine-lists.js';
import type { OpenInvitation } from '../../access/offers.js';
import { type HeldRecord, type Standing, withRecord } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { InvitationAcceptance } from '../../platform/database/entities/invitation-acceptance.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import type { Transaction } from '../../platform/database/session.js';
import { Refusal } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { distinct } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { heldLevel } from '../groups/held-level.js';
import { Roster } from '../groups/roster.js';
import { windowOf } from '../groups/windows.js';
import { isOfImport } from '../import/imported-people.js';
import { staysRevoked } from '../import/row-grants.js';
import { assertHolds, InvitationStore, type LockedInvitation } from './invitation-store.js';

async function assertNotBarred(
  tx: Transaction,
  userId: number,
  { invitation, offers }: OpenInvitation,
): Promise<void> {
  const barred = await tx.row(
    `SELECT 1 FROM revocations WHERE userId = ? AND machineId IN (?) AND lastInvitationId >= ?
     UNION SELECT 1 FROM group_members WHERE userId = ? AND groupId IN (?) AND lastInvitationId >= ?`,
    userId,
    offers.map(({ machineId }) => machineId),
    invitation.id,
    userId,
    distinct(offers.flatMap(({ groupId }) => groupId ?? [])),
    invitation.id,
  );
  if (barred) throw refuse.invitationBeforeRevocation();
}

/** A machine that joined a group after the invitation was made came by an edit, which undoes no revocation. */
async function assertNotHeld(
  draft: Draft,
  userId: number,
  { invitation, groups }: LockedInvitation,
): Promise<void> {
  for (const { group } of groups) {
    const later = await draft.tx.rows<{ machineId: number }>(
      'SELECT machineId FROM group_machines WHERE groupId = ? AND lastInvitationId >= ?',
      group.id,
      invitation.id,
    );
    if (
      later.some(
        ({ machineId }) => (heldLevel(draft.of(machineId, userId), group.id, draft.now) ?? 0) > group.level,
      )
    )
      throw refuse.invitationBeforeRevocation();
  }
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
    await assertHolds(open);
    if (registrations >= maxAccepts) throw refuse.invitationRegisteredAll();
    await tx.orm.update(Invitation, { id }, { registrations: registrations + 1 });
  }

  private async grant(tx: Transaction, userId: number, open: LockedInvitation): Promise<void> {
    const { invitation, offers, creators, now } = open;
    await assertHolds(open);
    await assertNotBarred(tx, userId, open);
    const draft = await this.drafts.start(tx, invitation.creatorId, creators, [userId], now);
    await assertNotHeld(draft, userId, open);
    if (
      (await isOfImport(tx, invitation)) &&
      offers.some(({ machineId }) => staysRevoked(draft.of(machineId, userId), now))
    )
      throw refuse.invitationBeforeRevocation();
    await this.plan(draft, userId, open).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.code === 'group_too_large') throw error;
      // The rule's own words are addressed to the creator.
      throw error.code === 'too_many_records'
        ? refuse.invitationOverLimit()
        : refuse.invitationNotForCaller();
    });
    if (draft.skipped.length > 0) throw refuse.invitationNotForCaller();

    await tx.orm.update(Invitation, { id: invitation.id }, { accepts: invitation.accepts + 1 });
    await inSlices(offers, (offer) => {
      const guest = draft.of(offer.machineId, userId);
      draft.share(guest);
      return this.journal.record(
        { tx, machine: guest.machine, actorId: userId, now },
        'invitation.accepted',
        { userId, after: invitationState(invitation.id, offer) },
      );
    });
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

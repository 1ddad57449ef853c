import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import type { Draft } from '../../access/changes/draft.js';
import { Drafts } from '../../access/changes/drafts.js';
import { assertMayInvite } from '../../access/grant-rules.js';
import { MachineLists } from '../../access/machine-lists.js';
import { openTerms, type Standing } from '../../access/standing.js';
import { readTerms } from '../../access/terms.js';
import type { NewInvitation } from '../../generated/requests.js';
import { InvitationPart } from '../../platform/database/entities/invitation-part.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { instantOf } from '../../platform/values/parse-time.js';
import { inSlices } from '../../platform/values/slices.js';
import { GroupStore, type FoundGroup } from '../groups/group-store.js';
import { type Window, windowOf } from '../groups/windows.js';
import { defaultExpiry, lifetimeOf } from './lifetime.js';
import { type Offer, shownOffer } from './offers.js';

const NOT_WITH_GROUP = ['Mac', 'Permission', 'Schedule', 'MaxUses', 'Money'] as const;

export interface Made {
  invitation: Invitation;
  code: string;
}

/** What an invitation to a group offers at each of its machines. */
export const groupOffers = ({ group, actors }: FoundGroup, window: Window): Offer[] =>
  actors.map(({ machine }) => ({
    machineId: machine.id,
    groupId: group.id,
    terms: { ...openTerms(group.level), schedule: group.schedule, ...window },
  }));

/** Refuses unless the draft's manager may offer these, and notes them for the audit log under `invitationId`. */
export function noteOffers(draft: Draft, invitationId: number, offers: Offer[]): Promise<void> {
  return inSlices(offers, (offer) => {
    const { machineId, terms } = offer;
    assertMayInvite(draft.actorAt(machineId), terms, draft.now);
    draft.notes.push({
      machineId,
      action: 'invitation.created',
      after: shownOffer(invitationId, offer),
    });
  });
}

/** The first offer's machine and terms go in the invitation's own row. */
export async function insertInvitation(
  draft: Draft,
  [first, ...others]: [Offer, ...Offer[]],
  more: Partial<Pick<Invitation, 'expiresAt' | 'maxAccepts' | 'label' | 'hasParts'>>,
): Promise<Made> {
  const { tx, actorId, now } = draft;
  const {
    expiresAt = defaultExpiry([first.terms], now),
    maxAccepts = 1,
    label = null,
    hasParts = false,
  } = more;
  const code = randomBytes(24).toString('base64url');
  const row = {
    ...first.terms,
    ...lifetimeOf([first, ...others], (id) => draft.actorAt(id), expiresAt, now),
    machineId: first.machineId,
    creatorId: actorId,
    codeDigest: digest(code),
    createdAt: now,
    expiresAt,
    revokedAt: null,
    maxAccepts,
    accepts: 0,
    registrations: 0,
    label,
    hasParts,
  };
  return { invitation: { ...row, id: await tx.insert(Invitation, row) }, code };
}

/** A manager making an invitation. */
@Injectable()
export class InvitationMaker {
  constructor(
    private readonly lists: MachineLists,
    private readonly groups: GroupStore,
    private readonly drafts: Drafts,
  ) {}

  async make(
    tx: Transaction,
    caller: Caller,
    sent: NewInvitation,
  ): Promise<Made & { offers: Offer[]; actors: Standing[] }> {
    const { GroupId: groupId } = sent;
    const { actors, offers } = await (groupId === undefined
      ? this.ofMachine(tx, caller, sent)
      : this.ofGroup(tx, caller, sent, groupId));
    const [first, ...others] = offers;
    if (!first) throw refuse.invalid('Invitation.GroupId', 'hasNoMachine');
    const draft = await this.drafts.start(tx, caller.id, actors, [], Date.now());
    const expiresAt =
      sent.ExpiresAt && instantOf(sent.ExpiresAt, draft.actorAt(first.machineId).machine.timeZone);
    if (expiresAt !== undefined && expiresAt <= draft.now)
      throw refuse.invalid('Invitation.ExpiresAt', 'notFuture');
    const made = await insertInvitation(draft, [first, ...others], {
      expiresAt,
      maxAccepts: sent.MaxAccepts,
      label: sent.Label ?? null,
      hasParts: groupId !== undefined,
    });
    const invitationId = made.invitation.id;
    await noteOffers(draft, invitationId, offers);
    if (groupId !== undefined)
      await tx.insert(InvitationPart, { invitationId, groupId, ...windowOf(first.terms) });
    await this.drafts.save(draft, 'manager');
    return { ...made, offers, actors };
  }

  private async ofMachine(
    tx: Transaction,
    caller: Caller,
    sent: NewInvitation,
  ): Promise<{ actors: Standing[]; offers: Offer[] }> {
    if (!sent.Mac) throw refuse.missing('Invitation.Mac');
    if (sent.Permission === undefined) throw refuse.missing('Invitation.Permission');
    const actor = await this.lists.lockManaged(tx, caller, sent.Mac);
    const terms = readTerms(sent, openTerms(sent.Permission), actor.machine.timeZone, 'Invitation');
    return { actors: [actor], offers: [{ machineId: actor.machine.id, groupId: null, terms }] };
  }

  private async ofGroup(
    tx: Transaction,
    caller: Caller,
    sent: NewInvitation,
    groupId: number,
  ): Promise<{ actors: Standing[]; offers: Offer[] }> {
    const beside = NOT_WITH_GROUP.find((field) => sent[field] !== undefined);
    if (beside) throw refuse.invalid(`Invitation.${beside}`, 'notWith', 'GroupId');
    const open = await this.groups.lock(tx, caller.id, groupId);
    const window = windowOf(
      readTerms(sent, openTerms(open.group.level), this.groups.zoneOf(open), 'Invitation'),
    );
    return { actors: open.actors, offers: groupOffers(open, window) };
  }
}

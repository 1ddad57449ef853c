import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import type { Standing } from '../../access/standing.js';
import { lockMachines, Standings } from '../../access/standings.js';
import { InvitationPart } from '../../platform/database/entities/invitation-part.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { GroupStore, type LockedGroup } from '../groups/group-store.js';
import { stateOf } from './lifetime.js';
import { machinesIn, type Offer, offersOf } from './offers.js';

export interface FoundInvitation {
  invitation: Invitation;
  offers: Offer[];
  /** The creator's standings at its machines. */
  creators: Standing[];
  now: Instant;
}

export type LockedInvitation = FoundInvitation & { parts: InvitationPart[]; groups: LockedGroup[] };

export function assertOpen({ invitation, offers, now }: FoundInvitation): void {
  const state = stateOf(invitation, now, offers);
  if (state !== 'open') throw refuse.invitationClosed(state);
}

/** Finds and locks invitations. */
@Injectable()
export class InvitationStore {
  constructor(
    private readonly standings: Standings,
    private readonly groups: GroupStore,
  ) {}

  async find(db: Reader, where: FindOptionsWhere<Invitation>): Promise<FoundInvitation> {
    const invitation = await db.orm.findOneBy(Invitation, where);
    if (!invitation) throw refuse.noInvitation();
    const now = Date.now();
    const offers = (await offersOf(db, [invitation], now)).get(invitation.id);
    const creators = await this.standings.atMachines(db, invitation.creatorId, machinesIn(offers));
    // An invitation to one machine is deleted with that machine.
    if (!invitation.hasParts && creators.length === 0) throw refuse.noInvitation();
    const there = new Set(creators.map(({ machine }) => machine.id));
    return { invitation, offers: offers.filter(({ machineId }) => there.has(machineId)), creators, now };
  }

  /** Locks the invitation, its groups and its machines, and then reads it again. */
  async lock(tx: Transaction, where: FindOptionsWhere<Invitation>): Promise<LockedInvitation> {
    const found = await tx.orm.findOneBy(Invitation, where);
    if (!found) throw refuse.noInvitation();
    const { id, creatorId } = found;
    // An import may be adding parts to it.
    if (found.hasParts) await tx.row(`SELECT id FROM invitations WHERE id = ? ${tx.dialect.forUpdate}`, id);
    const parts = found.hasParts
      ? await tx.orm.find(InvitationPart, { where: { invitationId: id }, order: { id: 'ASC' } })
      : [];
    const groups = await this.groups.lockAll(
      tx,
      creatorId,
      parts.flatMap(({ groupId }) => groupId ?? []),
    );
    await lockMachines(
      tx,
      found.hasParts ? parts.flatMap(({ machineId }) => machineId ?? []) : [found.machineId],
    );
    return { ...(await this.find(tx, { id })), parts, groups };
  }
}

import type { Invitation } from '../platform/database/entities/invitation.js';
import type { Session } from '../platform/database/session.js';
import { groupBy } from '../platform/values/collections.js';
import { Lookup } from '../platform/values/lookup.js';
import type { Instant } from '../platform/values/time-zone.js';
import { mayStillInvite } from './grant-rules.js';
import { byMachine, type Standing, type Terms, termsOf } from './standing.js';

/** What an invitation gives at one machine. */
export interface Offer {
  machineId: number;
  groupId: number | null;
  terms: Terms;
}

/** An invitation, and all that decides whether it holds. */
export interface OpenInvitation {
  invitation: Invitation;
  offers: Offer[];
  /** The creator's standings at its machines. */
  creators: Standing[];
  now: Instant;
}

/** Whether its creator could still make all of it. */
export function isBacked({ invitation: { createdAt }, offers, creators, now }: OpenInvitation): boolean {
  const creatorAt = byMachine(creators);
  return (
    offers.length > 0 &&
    offers.every(({ machineId, terms }) =>
      mayStillInvite(creatorAt.get(machineId), { ...terms, createdAt }, now),
    )
  );
}

/** Of a row of `group_machines`, named `gm`. The `?` is the present. */
export const STILL_IN_GROUP = '(gm.leavesAt IS NULL OR gm.leavesAt > ?)';

export const isLive = ({ revokedAt, expiresAt, accepts, maxAccepts }: Invitation, now: Instant): boolean =>
  revokedAt === null && expiresAt > now && accepts < maxAccepts;

export const newestInvitationId = async (db: Session): Promise<number> =>
  (await db.row<{ id: number | null }>('SELECT MAX(id) AS id FROM invitations'))?.id ?? 0;

/** By invitation, in order. A group is offered as it is now. */
export async function offersOf(
  db: Session,
  invitations: Invitation[],
  now: Instant,
): Promise<Lookup<Offer[]>> {
  const withParts = invitations.filter(({ hasParts }) => hasParts).map(({ id }) => id);
  const rows =
    withParts.length === 0
      ? []
      : await db.rows<Omit<Offer, 'terms'> & Terms & { invitationId: number }>(
          `SELECT p.invitationId, p.groupId, m.id AS machineId, COALESCE(g.level, p.level) AS level, g.schedule,
             p.startsAt, p.endsAt, 0 AS moneyCents, NULL AS maxUses
           FROM invitation_parts p LEFT JOIN access_groups g ON g.id = p.groupId
           LEFT JOIN group_machines gm ON gm.groupId = g.id AND ${STILL_IN_GROUP}
           JOIN machines m ON m.id = COALESCE(gm.machineId, p.machineId)
           WHERE p.invitationId IN (?) AND m.deletedAt IS NULL ORDER BY p.id, gm.place`,
          now,
          withParts,
        );
  const parts = groupBy(rows, ({ invitationId }) => invitationId);
  const byId = Lookup.of(invitations);
  return new Lookup((id) => {
    const invitation = byId.get(id);
    const offered = invitation.hasParts
      ? (parts.get(id) ?? [])
      : [{ ...termsOf(invitation), machineId: invitation.machineId, groupId: null }];
    return offered.map((row) => ({ machineId: row.machineId, groupId: row.groupId, terms: termsOf(row) }));
  });
}

/** The invitations with a part that offers one of these machines. */
export async function idsWithPartsAt(db: Session, machineIds: number[], now: Instant): Promise<number[]> {
  const rows = await db.rows<{ invitationId: number }>(
    `SELECT invitationId FROM invitation_parts WHERE machineId IN (?)
     UNION SELECT invitationId FROM invitation_parts WHERE groupId IN (
       SELECT groupId FROM group_machines gm WHERE machineId IN (?) AND ${STILL_IN_GROUP})`,
    machineIds,
    machineIds,
    now,
  );
  return rows.map(({ invitationId }) => invitationId);
}

export async function liveInvitationsTo(db: Session, groupId: number, now: Instant): Promise<Invitation[]> {
  const invitations = await db.rows<Invitation>(
    'SELECT * FROM invitations WHERE id IN (SELECT invitationId FROM invitation_parts WHERE groupId = ?) AND expiresAt > ?',
    groupId,
    now,
  );
  return invitations.filter((invitation) => isLive(invitation, now));
}

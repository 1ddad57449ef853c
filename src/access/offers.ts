import type { InvitationPart } from '../platform/database/entities/invitation-part.js';
import type { Invitation } from '../platform/database/entities/invitation.js';
import type { Session } from '../platform/database/session.js';
import { distinct, groupBy } from '../platform/values/collections.js';
import { Lookup } from '../platform/values/lookup.js';
import { inSlices } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';
import { mayStillInvite } from './grant-rules.js';
import { byMachine, openTerms, type Standing, type Terms, termsOf } from './standing.js';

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
export async function isBacked({
  invitation: { createdAt },
  offers,
  creators,
  now,
}: OpenInvitation): Promise<boolean> {
  const creatorAt = byMachine(creators);
  let holds = offers.length > 0;
  await inSlices(offers, ({ machineId, terms }) => {
    holds &&= mayStillInvite(creatorAt.get(machineId), { ...terms, createdAt }, now);
  });
  return holds;
}

/** Of a row of `group_machines`, named `gm`. The `?` is the present. */
export const STILL_IN_GROUP = '(gm.leavesAt IS NULL OR gm.leavesAt > ?)';

export const isLive = ({ revokedAt, expiresAt, accepts, maxAccepts }: Invitation, now: Instant): boolean =>
  revokedAt === null && expiresAt > now && accepts < maxAccepts;

export const newestInvitationId = async (db: Session): Promise<number> =>
  (await db.row<{ id: number | null }>('SELECT MAX(id) AS id FROM invitations'))?.id ?? 0;

type GroupDoor = Pick<Offer, 'machineId' | 'groupId'> & Pick<Terms, 'level' | 'schedule'>;

/** By group, its machines in order, each with the group's terms. */
async function groupsOffered(
  db: Session,
  groupIds: number[],
  now: Instant,
): Promise<Map<number | null, GroupDoor[]>> {
  if (groupIds.length === 0) return new Map();
  const doors = await db.rows<GroupDoor>(
    `SELECT gm.groupId, gm.machineId, g.level, g.schedule FROM group_machines gm JOIN access_groups g ON g.id = gm.groupId
      WHERE gm.groupId IN (?) AND ${STILL_IN_GROUP} ORDER BY gm.groupId, gm.place`,
    groupIds,
    now,
  );
  return groupBy(doors, ({ groupId }) => groupId);
}

/** By invitation, in order. A group is offered as it is now. */
export async function offersOf(
  db: Session,
  invitations: Invitation[],
  now: Instant,
): Promise<Lookup<Offer[]>> {
  const withParts = invitations.filter(({ hasParts }) => hasParts).map(({ id }) => id);
  const parts =
    withParts.length === 0
      ? []
      : await db.rows<InvitationPart>(
          `SELECT p.* FROM invitation_parts p LEFT JOIN machines m ON m.id = p.machineId
            WHERE p.invitationId IN (?) AND m.deletedAt IS NULL ORDER BY p.id`,
          withParts,
        );
  const ofGroups = await groupsOffered(db, distinct(parts.flatMap(({ groupId }) => groupId ?? [])), now);
  const offersIn = ({ groupId, machineId, level, startsAt, endsAt }: InvitationPart): Offer[] => {
    const doors =
      machineId === null || level === null ? ofGroups.get(groupId) : [{ machineId, level, schedule: null }];
    return (doors ?? []).map((door) => ({
      machineId: door.machineId,
      groupId,
      terms: { ...openTerms(door.level), schedule: door.schedule, startsAt, endsAt },
    }));
  };
  const [partsOf, byId] = [groupBy(parts, ({ invitationId }) => invitationId), Lookup.of(invitations)];
  return new Lookup((id) => {
    const invitation = byId.get(id);
    return invitation.hasParts
      ? (partsOf.get(id) ?? []).flatMap(offersIn)
      : [{ machineId: invitation.machineId, groupId: null, terms: termsOf(invitation) }];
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

// What invitations offer, and how to find them by that.
import { openTerms, type Terms, termsOf } from '../../access/standing.js';
import { shownTerms } from '../../access/terms.js';
import type { AuditState } from '../../generated/models.js';
import type { Group } from '../../platform/database/entities/group.js';
import type { InvitationPart } from '../../platform/database/entities/invitation-part.js';
import type { Invitation } from '../../platform/database/entities/invitation.js';
import type { Reader } from '../../platform/database/queries.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { Lookup } from '../../platform/values/lookup.js';
import type { Instant } from '../../platform/values/time-zone.js';

/** What an invitation gives at one machine. */
export interface Offer {
  machineId: number;
  groupId: number | null;
  terms: Terms;
}

/** An SQL condition on a row of `group_machines`, named `gm`. The `?` is the present. */
export const STILL_IN_GROUP = '(gm.leavesAt IS NULL OR gm.leavesAt > ?)';

/** For the audit log. */
export const shownOffer = (id: number, { groupId, terms }: Offer): AuditState => ({
  InvitationId: id,
  ...shownTerms(terms),
  ...(groupId !== null && { GroupId: groupId }),
});

export const machinesIn = (offers: Offer[]): number[] => distinct(offers.map(({ machineId }) => machineId));

/** Where managers find an invitation. One that has no machine left is under the machine that it began with. */
export const listedAt = ({ machineId }: Invitation, offers: Offer[]): number[] =>
  offers.length > 0 ? machinesIn(offers) : [machineId];

export const newestInvitationId = async (db: Reader): Promise<number> =>
  (await db.row<{ id: number | null }>('SELECT MAX(id) AS id FROM invitations'))?.id ?? 0;

export async function invitationsById(db: Reader, ids: number[], lock = ''): Promise<Invitation[]> {
  if (ids.length === 0) return [];
  const rows = await db.rows<Invitation>(
    `SELECT * FROM invitations WHERE id IN (?) ORDER BY id ${lock}`,
    ids,
  );
  return rows.map((row) => ({ ...row, hasParts: row.hasParts === 1 }));
}

/** The invitations that offer one of these machines or first did, in any state. */
export async function invitationIdsAt(db: Reader, machineIds: number[]): Promise<number[]> {
  const rows = await db.rows<{ id: number }>(
    `SELECT id FROM invitations WHERE machineId IN (?)
     UNION SELECT invitationId FROM invitation_parts WHERE machineId IN (?)
     UNION SELECT invitationId FROM invitation_parts WHERE groupId IN (SELECT groupId FROM group_machines WHERE machineId IN (?))`,
    machineIds,
    machineIds,
    machineIds,
  );
  return rows.map(({ id }) => id);
}

/** Each invitation's offers in order, by its id. A group is offered as it is now. */
export async function offersOf(
  db: Reader,
  invitations: Invitation[],
  now: Instant,
): Promise<Lookup<Offer[]>> {
  const parts = await db.rows<InvitationPart>(
    `SELECT p.* FROM invitation_parts p LEFT JOIN machines m ON m.id = p.machineId
     WHERE p.invitationId IN (?) AND m.deletedAt IS NULL ORDER BY p.id`,
    invitations.filter(({ hasParts }) => hasParts).map(({ id }) => id),
  );
  const groupMachines = await db.rows<Omit<Offer, 'terms'> & Pick<Terms, 'level' | 'schedule'>>(
    `SELECT gm.groupId, gm.machineId, g.level, g.schedule FROM group_machines gm JOIN access_groups g ON g.id = gm.groupId
     WHERE gm.groupId IN (?) AND ${STILL_IN_GROUP} ORDER BY gm.groupId, gm.place`,
    distinct(parts.flatMap(({ groupId }) => groupId ?? [])),
    now,
  );
  const ofGroup = groupBy(groupMachines, ({ groupId }) => groupId);
  const offersIn = ({ groupId, machineId, level, startsAt, endsAt }: InvitationPart): Offer[] => {
    const doors =
      machineId === null || level === null ? ofGroup.get(groupId) : [{ machineId, level, schedule: null }];
    return (doors ?? []).map((door) => ({
      machineId: door.machineId,
      groupId,
      terms: { ...openTerms(door.level), schedule: door.schedule, startsAt, endsAt },
    }));
  };
  const partsOf = groupBy(parts, ({ invitationId }) => invitationId);
  const byId = Lookup.of(invitations);
  return new Lookup((id) => {
    const invitation = byId.get(id);
    return invitation.hasParts
      ? (partsOf.get(id) ?? []).flatMap(offersIn)
      : [{ machineId: invitation.machineId, groupId: null, terms: termsOf(invitation) }];
  });
}

export type NamedGroup = Pick<Group, 'id' | 'name'>;

/** The first group that each of these invitations offers, by the invitation's id. */
export async function firstGroupsOf(db: Reader, invitationIds: number[]): Promise<Map<number, NamedGroup>> {
  const lastFirst = await db.rows<NamedGroup & { invitationId: number }>(
    `SELECT p.invitationId, g.id, g.name FROM invitation_parts p JOIN access_groups g ON g.id = p.groupId
     WHERE p.invitationId IN (?) ORDER BY p.id DESC`,
    invitationIds,
  );
  return new Map(lastFirst.map((group) => [group.invitationId, group]));
}

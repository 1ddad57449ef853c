import type { QueryRunner } from 'typeorm';
import { instantOr, type StoredInstant } from './record-history.js';
import { ForwardMigration } from './schema.js';

interface OldInvitation {
  id: number;
  creatorId: number;
  hasParts: number;
  createdAt: StoredInstant;
  expiresAt: StoredInstant;
}

interface Offer {
  machineId: number;
  ownerId: number | null;
  level: number;
  schedule: string | null;
  endsAt: StoredInstant;
}

interface CreatorRecord {
  level: number;
  additive: number;
  startsAt: StoredInstant;
  endsAt: StoredInstant;
}

function offersOf(runner: QueryRunner, { id, hasParts }: OldInvitation, now: number): Promise<Offer[]> {
  if (!hasParts)
    return runner.query(
      'SELECT i.machineId, m.ownerId, i.level, i.schedule, i.endsAt FROM invitations i JOIN machines m ON m.id = i.machineId WHERE i.id = ?',
      [id],
    );
  return runner.query(
    `SELECT m.id AS machineId, m.ownerId, COALESCE(g.level, p.level) AS level, g.schedule, p.endsAt FROM invitation_parts p
     LEFT JOIN access_groups g ON g.id = p.groupId
     LEFT JOIN group_machines gm ON gm.groupId = p.groupId AND (gm.leavesAt IS NULL OR gm.leavesAt > ?)
     JOIN machines m ON m.id = COALESCE(p.machineId, gm.machineId) AND m.deletedAt IS NULL WHERE p.invitationId = ?`,
    [now, id],
  );
}

/** It takes a record's schedule as always open. That can only bring a lapse forward, since no manager's record has one. */
function levelAt(records: CreatorRecord[], at: number): number {
  let level = 5;
  for (const record of records) {
    const covers = instantOr(record.startsAt, -Infinity) <= at && at < instantOr(record.endsAt, Infinity);
    if (covers) level = record.additive ? Math.min(level, record.level) : record.level;
  }
  return level;
}

/** The first instant at which the creator could not give this offer, or Infinity. */
async function lapseOf(
  runner: QueryRunner,
  invitation: OldInvitation,
  offer: Offer,
  now: number,
): Promise<number> {
  if (offer.ownerId === invitation.creatorId) return Infinity;
  const records = (await runner.query(
    'SELECT level, additive, startsAt, endsAt FROM permission_records WHERE userId = ? AND machineId = ? ORDER BY id',
    [invitation.creatorId, offer.machineId],
  )) as CreatorRecord[];
  // 1.1.0 revoked an offer at once if it outlasted its creator. So the past matters only for one that may be over.
  const isRunning = offer.schedule === null && instantOr(offer.endsAt, Infinity) > now;
  const since = isRunning || offer.endsAt === null ? now : Number(invitation.createdAt);
  const bounds = records.flatMap(({ startsAt, endsAt }) => [
    instantOr(startsAt, since),
    instantOr(endsAt, since),
  ]);
  const lapses = [since, ...bounds].filter(
    (at) => at >= since && levelAt(records, at) > Math.min(offer.level - 1, 2),
  );
  return lapses.reduce((first, at) => Math.min(first, at), Infinity);
}

/** Stores when each open invitation's access is over, and when its creator can no longer give it. */
export class InvitationEnds1797811200034 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    const now = Date.now();
    const open = (await runner.query(
      'SELECT * FROM invitations WHERE revokedAt IS NULL AND expiresAt > ? AND accepts < maxAccepts',
      [now],
    )) as OldInvitation[];
    for (const invitation of open) {
      const offers = await offersOf(runner, invitation, now);
      const accessEnd =
        offers.length === 0 ? Infinity : Math.max(...offers.map(({ endsAt }) => instantOr(endsAt, Infinity)));
      let lapse = offers.length === 0 ? now : Infinity;
      for (const offer of offers) lapse = Math.min(lapse, await lapseOf(runner, invitation, offer, now));
      await runner.query('UPDATE invitations SET accessEndsAt = ?, lapsesAt = ? WHERE id = ?', [
        accessEnd === Infinity ? null : accessEnd,
        lapse < Math.min(accessEnd, Number(invitation.expiresAt)) ? lapse : null,
        invitation.id,
      ]);
    }
  }
}

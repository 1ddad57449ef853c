import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from './schema.js';

interface LiveInvitation {
  id: number;
  machineId: number;
  creatorId: number;
  level: number;
  createdAt: number | string;
  verifiedAt: number | string | null;
}

interface Change {
  userId: number;
  recordId: number;
  level: number;
  hasMaxUses: boolean;
}

/** Changes to the machine's records that were not over when they were made. */
async function changesSince(
  runner: QueryRunner,
  { machineId, createdAt }: LiveInvitation,
): Promise<Change[]> {
  const entries = (await runner.query(
    "SELECT userId, createdAt, stateAfter FROM audit_entries WHERE machineId = ? AND createdAt > ? AND action LIKE 'permission.%'",
    [machineId, Number(createdAt)],
  )) as { userId: number; createdAt: number | string; stateAfter: string }[];
  return entries.flatMap(({ userId, createdAt: at, stateAfter }) => {
    const state = JSON.parse(stateAfter) as {
      PermissionId: number;
      Permission: number;
      EndsAt: string | null;
      MaxUses: number | null;
    };
    if (state.EndsAt !== null && Date.parse(state.EndsAt) <= Number(at)) return [];
    return {
      userId,
      recordId: state.PermissionId,
      level: state.Permission,
      hasMaxUses: state.MaxUses !== null,
    };
  });
}

/** Whether a manager's grant lies over an unended record that gave more. */
async function weakens(runner: QueryRunner, { createdAt }: LiveInvitation, change: Change): Promise<boolean> {
  const hidden = (await runner.query(
    `SELECT o.id FROM permission_records r JOIN permission_records o ON o.userId = r.userId AND o.machineId = r.machineId AND o.id < r.id
     WHERE r.id = ? AND r.applicationId IS NULL AND o.level <= ? AND (o.endsAt IS NULL OR o.endsAt > ?)
     AND NOT EXISTS (SELECT 1 FROM invitation_acceptances a WHERE a.userId = r.userId AND a.recordId = r.id)`,
    [change.recordId, change.hasMaxUses ? 4 : Math.min(change.level - 1, 4), Number(createdAt)],
  )) as unknown[];
  return hidden.length > 0;
}

async function bar(runner: QueryRunner, { id, machineId }: LiveInvitation, userId: number): Promise<void> {
  const [stored] = (await runner.query(
    'SELECT lastInvitationId FROM revocations WHERE userId = ? AND machineId = ?',
    [userId, machineId],
  )) as { lastInvitationId: number }[];
  await runner.query('REPLACE INTO revocations (userId, machineId, lastInvitationId) VALUES (?, ?, ?)', [
    userId,
    machineId,
    Math.max(id, stored?.lastInvitationId ?? 0),
  ]);
}

/** Holds live invitations to what has happened since they were made, which 1.0.0 did not watch. */
export class DeadInvitations1797811200021 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    const now = Date.now();
    const live = (await runner.query(
      `SELECT i.id, i.machineId, i.creatorId, i.level, i.createdAt, u.verifiedAt FROM invitations i JOIN users u ON u.id = i.creatorId
       WHERE i.revokedAt IS NULL AND i.expiresAt > ? AND i.accepts < i.maxAccepts ORDER BY i.id`,
      [now],
    )) as LiveInvitation[];
    for (const invitation of live) {
      const changes = await changesSince(runner, invitation);
      // A reset is what verifies an account that exists.
      const wasReset = Number(invitation.verifiedAt) > Number(invitation.createdAt);
      const wasDemoted = changes.some(
        ({ userId, level }) => userId === invitation.creatorId && (level > 2 || level >= invitation.level),
      );
      if (wasReset || wasDemoted)
        await runner.query('UPDATE invitations SET revokedAt = ? WHERE id = ?', [now, invitation.id]);
      for (const change of changes)
        if (await weakens(runner, invitation, change)) await bar(runner, invitation, change.userId);
    }
  }
}

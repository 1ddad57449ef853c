import type { QueryRunner } from 'typeorm';
import {
  ForwardMigration,
  bigint,
  createTable,
  id,
  int,
  nullable,
  primary,
  text,
  varchar,
} from './schema.js';

export class Invitations1797811200007 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'invitations', {
      columns: {
        id,
        machineId: int,
        creatorId: int,
        codeDigest: varchar(64),
        level: int,
        startsAt: nullable(bigint),
        endsAt: nullable(bigint),
        moneyCents: bigint,
        schedule: nullable(text),
        maxUses: nullable(int),
        maxAccepts: int,
        accepts: int,
        createdAt: bigint,
        expiresAt: bigint,
        revokedAt: nullable(bigint),
      },
      indexes: { machine: ['machineId', 'id'] },
      unique: { code: ['codeDigest'] },
      references: { machineId: 'machines', creatorId: 'users' },
    });
    await createTable(runner, 'invitation_acceptances', {
      columns: { invitationId: primary(int), userId: primary(int), recordId: int },
      references: { invitationId: 'invitations', userId: 'users' },
    });
    await createTable(runner, 'revocations', {
      columns: { userId: primary(int), machineId: primary(int), lastInvitationId: int },
      references: { userId: 'users', machineId: 'machines' },
    });
  }
}

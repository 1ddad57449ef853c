import type { QueryRunner } from 'typeorm';
import {
  boolean,
  id,
  addColumns,
  bigint,
  createTable,
  ForwardMigration,
  int,
  nullable,
  primary,
  text,
  varchar,
  withDefault,
} from './schema.js';

export class Groups1797811200028 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'access_groups', {
      columns: {
        id,
        creatorId: int,
        name: varchar(255),
        level: int,
        schedule: nullable(text),
        deletedAt: nullable(bigint),
      },
      indexes: { creator: ['creatorId'] },
      references: { creatorId: 'users' },
    });
    await createTable(runner, 'group_machines', {
      columns: {
        groupId: primary(int),
        machineId: primary(int),
        place: int,
        leavesAt: nullable(bigint),
        lastInvitationId: int,
      },
      indexes: { machine: ['machineId'], leaving: ['leavesAt'] },
      references: { groupId: 'access_groups', machineId: 'machines' },
    });
    await createTable(runner, 'group_members', {
      columns: {
        id,
        groupId: int,
        userId: int,
        startsAt: nullable(bigint),
        endsAt: nullable(bigint),
        sharesContact: boolean,
        leftAt: nullable(bigint),
        lastInvitationId: int,
      },
      indexes: { group: ['groupId', 'leftAt'], user: ['userId', 'groupId'] },
      references: { groupId: 'access_groups', userId: 'users' },
    });
    await addColumns(runner, 'permission_records', {
      groupId: nullable(int),
      memberId: nullable(int),
      levelHeld: nullable(int),
      imported: withDefault(boolean, 0),
    });
    await addColumns(runner, 'invitations', {
      label: nullable(varchar(255)),
      hasParts: withDefault(boolean, 0),
    });
    await createTable(runner, 'invitation_parts', {
      columns: {
        id,
        invitationId: int,
        groupId: nullable(int),
        machineId: nullable(int),
        level: nullable(int),
        startsAt: nullable(bigint),
        endsAt: nullable(bigint),
      },
      indexes: { invitation: ['invitationId'], group: ['groupId'], machine: ['machineId'] },
      references: { invitationId: 'invitations', groupId: 'access_groups', machineId: 'machines' },
    });
  }
}

import type { QueryRunner } from 'typeorm';
import {
  boolean,
  createTable,
  ForwardMigration,
  id,
  int,
  nullable,
  primary,
  text,
  varchar,
} from './schema.js';

const IMPORTED_USERS = `imported_people p LEFT JOIN invitation_acceptances a ON a.invitationId = p.invitationId`;

/** Every door that an earlier import may have named for a person. Only their link or the audit log shows that it gave it. */
const EARLIER_DOORS = `
  SELECT p.importerId, p.identityDigest, t.groupId, t.machineId, 1 AS gave
  FROM imported_people p JOIN invitation_parts t ON t.invitationId = p.invitationId
  UNION ALL
  SELECT p.importerId, p.identityDigest, NULL, r.machineId, EXISTS (
    SELECT 1 FROM audit_entries e WHERE e.userId = r.userId AND e.machineId = r.machineId AND e.actorId = p.importerId)
  FROM ${IMPORTED_USERS} JOIN permission_records r ON r.userId = COALESCE(p.userId, a.userId) AND r.imported = 1
  UNION ALL
  SELECT p.importerId, p.identityDigest, m.groupId, NULL, 0
  FROM ${IMPORTED_USERS} JOIN group_members m ON m.userId = COALESCE(p.userId, a.userId)`;

/** 1.1.0 did not store what a sheet said. So whatever it may have imported is marked, and the next import is careful there. */
export class ImportMemory1797811200036 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'imported_doors', {
      columns: {
        id,
        importerId: int,
        identityDigest: varchar(64),
        groupId: nullable(int),
        machineId: nullable(int),
        cells: nullable(text),
        gave: boolean,
      },
      indexes: { person: ['importerId', 'identityDigest'] },
      references: { importerId: 'users', groupId: 'access_groups', machineId: 'machines' },
    });
    await createTable(runner, 'imported_machines', {
      columns: { importerId: primary(int), machineId: primary(int), cells: nullable(text) },
      references: { importerId: 'users', machineId: 'machines' },
    });
    // An interrupted run may have filled them already.
    await runner.query('DELETE FROM imported_doors');
    await runner.query('DELETE FROM imported_machines');
    await runner.query(
      `INSERT INTO imported_doors (importerId, identityDigest, groupId, machineId, gave)
       SELECT importerId, identityDigest, groupId, machineId, MAX(gave) FROM (${EARLIER_DOORS}) earlier
       GROUP BY importerId, identityDigest, groupId, machineId`,
    );
    await runner.query(
      `INSERT INTO imported_machines (importerId, machineId)
       SELECT ownerId, id FROM machines WHERE deletedAt IS NULL AND ownerId IS NOT NULL
       UNION SELECT r.userId, r.machineId FROM permission_records r JOIN machines m ON m.id = r.machineId
       WHERE r.level <= 2 AND m.deletedAt IS NULL`,
    );
  }
}

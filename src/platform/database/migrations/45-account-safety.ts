import type { QueryRunner } from 'typeorm';
import {
  addColumns,
  addIndex,
  bigint,
  boolean,
  createTable,
  ForwardMigration,
  id,
  int,
  nullable,
  text,
  varchar,
  withDefault,
} from './schema.js';

export class AccountSafety1797811200045 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'account_events', {
      columns: {
        id,
        userId: int,
        createdAt: bigint,
        action: varchar(40),
        via: varchar(8),
        address: varchar(64),
        userAgent: varchar(255),
        detail: varchar(255),
      },
      indexes: { user: ['userId', 'id'], age: ['createdAt'] },
    });
    await createTable(runner, 'second_factors', {
      columns: {
        id,
        userId: int,
        secret: varchar(255),
        confirmedAt: nullable(bigint),
        usedSteps: varchar(255),
        recoveryDigests: text,
        wrongCodes: int,
        firstWrongAt: bigint,
      },
      unique: { user: ['userId'] },
    });
    await createTable(runner, 'notices', {
      columns: {
        id,
        userId: int,
        kind: varchar(40),
        isAlert: boolean,
        machineId: nullable(int),
        aboutUserId: nullable(int),
        detail: varchar(255),
        dueAt: bigint,
      },
      indexes: { user: ['userId', 'isAlert'], due: ['dueAt'] },
    });
    await addColumns(runner, 'credentials', {
      notifyByEmail: withDefault(boolean, 0),
      mailLanguage: nullable(varchar(8)),
    });
    await addColumns(runner, 'audit_entries', { via: nullable(varchar(8)), keyName: nullable(varchar(255)) });
    await addColumns(runner, 'permission_records', { dismissed: withDefault(boolean, 0) });
    await addColumns(runner, 'stored_answers', { bytesSoFar: withDefault(bigint, 0) });
    await addIndex(runner, 'stored_answers', 'size', ['userId', 'bytesSoFar']);

    await addColumns(runner, 'users', { emailVerified: withDefault(boolean, 0) });
    // A verified account's address is the proved one if it is the only contact, or if it was added after registering by phone.
    await runner.query(
      'UPDATE users SET emailVerified = 1 WHERE verifiedAt IS NOT NULL AND email IS NOT NULL AND (phone IS NULL OR registerType = 0)',
    );

    await addColumns(runner, 'machines', { addedById: nullable(int) });
    await runner.query(
      `UPDATE machines SET addedById = (
         SELECT a.actorId FROM audit_entries a WHERE a.machineId = machines.id AND a.action = 'machine.added' ORDER BY a.id LIMIT 1)`,
    );
    await addIndex(runner, 'machines', 'added', ['addedById', 'deletedAt']);
  }
}

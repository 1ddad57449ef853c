import type { QueryRunner } from 'typeorm';
import {
  ForwardMigration,
  bigint,
  boolean,
  createTable,
  id,
  int,
  nullable,
  primary,
  text,
  varchar,
} from './schema.js';

export class Protocol1797811200001 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'server_facts', {
      columns: { name: primary(varchar(40)), value: varchar(255) },
    });
    await createTable(runner, 'users', {
      columns: {
        id,
        name: varchar(255),
        phone: nullable(varchar(255)),
        email: nullable(varchar(255)),
        emailKey: nullable(varchar(512)),
        registerType: int,
        createdAt: bigint,
      },
      unique: { phone: ['phone'], email: ['emailKey'] },
    });
    await createTable(runner, 'credentials', {
      columns: {
        userId: primary(int),
        passwordHash: varchar(255),
        passwordVersion: int,
        tokenDigest: nullable(varchar(64)),
        pushToken: nullable(varchar(200)),
      },
      unique: { token: ['tokenDigest'], push_token: ['pushToken'] },
      references: { userId: 'users' },
    });
    await createTable(runner, 'machines', {
      columns: {
        id,
        mac: varchar(255),
        macKey: nullable(varchar(255)),
        name: varchar(255),
        type: int,
        moneyCents: bigint,
        adminPass: varchar(600),
        userPass: varchar(600),
        ownerId: nullable(int),
        timeZone: nullable(varchar(64)),
        deletedAt: nullable(bigint),
      },
      unique: { mac: ['macKey'] },
      references: { ownerId: 'users' },
    });
    await createTable(runner, 'permission_records', {
      columns: {
        id,
        userId: int,
        machineId: int,
        level: int,
        startsAt: nullable(bigint),
        endsAt: nullable(bigint),
        moneyCents: bigint,
        applicationId: nullable(int),
      },
      indexes: { user: ['userId', 'machineId'], machine: ['machineId', 'level'] },
      references: { userId: 'users', machineId: 'machines' },
    });
    await createTable(runner, 'contacts', {
      columns: { userId: primary(int), machineId: primary(int) },
      references: { userId: 'users', machineId: 'machines' },
    });
    await createTable(runner, 'applications', {
      columns: {
        id,
        userId: int,
        machineId: int,
        level: int,
        startsAt: nullable(bigint),
        endsAt: nullable(bigint),
        moneyCents: bigint,
        reason: varchar(255),
        status: int,
        createdAt: bigint,
      },
      indexes: { user: ['userId', 'id'], machine: ['machineId', 'status', 'id'] },
      references: { userId: 'users', machineId: 'machines' },
    });
    await createTable(runner, 'log_entries', {
      columns: { id, userId: int, machineId: int, action: int, occurredAt: bigint, authorized: boolean },
      indexes: { machine: ['machineId', 'id'], user: ['userId', 'machineId', 'id'] },
      references: { userId: 'users', machineId: 'machines' },
    });
    await createTable(runner, 'outbox', {
      columns: {
        id,
        channel: varchar(16),
        messageId: varchar(32),
        lane: varchar(40),
        userId: nullable(int),
        aboutUserId: nullable(int),
        machineId: nullable(int),
        pushToken: nullable(varchar(200)),
        payload: text,
        state: varchar(16),
        attempts: int,
        dueAt: bigint,
        lease: nullable(varchar(32)),
        createdAt: bigint,
        expiresAt: bigint,
        lastStatus: nullable(int),
        lastError: nullable(varchar(255)),
      },
      indexes: {
        due: ['state', 'channel', 'dueAt'],
        lane: ['lane', 'state', 'id'],
        user: ['userId', 'id'],
        about: ['aboutUserId'],
        age: ['createdAt'],
      },
    });
  }
}

import type { QueryRunner } from 'typeorm';
import {
  addColumns,
  bigint,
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

export class Devices1797811200042 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'machines', {
      deviceKind: nullable(varchar(16)),
      remoteOpen: nullable(varchar(16)),
    });
    await addColumns(runner, 'log_entries', { source: nullable(varchar(8)), relaySeconds: nullable(int) });
    await createTable(runner, 'gateways', {
      columns: {
        id,
        ownerId: int,
        name: varchar(255),
        keyDigest: nullable(varchar(64)),
        revision: bigint,
        createdAt: bigint,
      },
      indexes: { owner: ['ownerId'] },
      unique: { key: ['keyDigest'] },
      references: { ownerId: 'users' },
    });
    await createTable(runner, 'gateway_heartbeats', {
      columns: { gatewayId: primary(int), lastSeenAt: nullable(bigint) },
    });
    await createTable(runner, 'devices', {
      columns: {
        id,
        gatewayId: int,
        address: varchar(255),
        name: varchar(255),
        kind: varchar(16),
        offlineSince: nullable(bigint),
        battery: nullable(int),
        jammedAt: nullable(bigint),
        machineId: nullable(int),
        pinLength: nullable(int),
        version: bigint,
      },
      unique: { address: ['gatewayId', 'address'], machine: ['machineId'] },
      references: { gatewayId: 'gateways' },
    });
    await createTable(runner, 'pin_codes', {
      columns: {
        id,
        ownerId: int,
        userId: int,
        length: int,
        digits: varchar(100),
        digest: varchar(64),
        duplicates: int,
        createdAt: bigint,
      },
      indexes: { user: ['userId', 'ownerId'], digest: ['digest'] },
    });
    await createTable(runner, 'pins', {
      columns: {
        id,
        deviceId: int,
        machineId: int,
        userId: int,
        codeId: int,
        spans: text,
        endsAt: nullable(bigint),
        renewAt: nullable(bigint),
        retired: boolean,
        offSince: nullable(bigint),
        version: bigint,
        firstVersion: bigint,
        reported: nullable(varchar(8)),
        reportedVersion: bigint,
        problem: nullable(varchar(16)),
        slot: nullable(int),
        reviewAt: nullable(bigint),
        goneAt: nullable(bigint),
      },
      indexes: {
        device: ['deviceId', 'goneAt'],
        machine: ['machineId', 'goneAt'],
        user: ['userId', 'goneAt', 'machineId'],
        code: ['codeId', 'goneAt'],
        review: ['reviewAt'],
        off: ['offSince'],
      },
      references: { deviceId: 'devices', codeId: 'pin_codes' },
    });
    await createTable(runner, 'device_commands', {
      columns: {
        id,
        gatewayId: int,
        deviceId: int,
        machineId: int,
        userId: nullable(int),
        action: varchar(8),
        expiresAt: bigint,
        sentAt: nullable(bigint),
        status: nullable(varchar(16)),
        seconds: nullable(int),
        rateCents: nullable(bigint),
        recordId: nullable(int),
        onUntil: nullable(bigint),
        endedAt: nullable(bigint),
        stopAt: nullable(bigint),
      },
      indexes: { gateway: ['gatewayId', 'expiresAt'], device: ['deviceId', 'expiresAt'], stop: ['stopAt'] },
      references: { deviceId: 'devices' },
    });
    await createTable(runner, 'device_events', {
      columns: {
        id,
        gatewayId: int,
        eventDigest: varchar(64),
        machineId: nullable(int),
        kind: varchar(16),
        occurredAt: bigint,
      },
      indexes: { machine: ['machineId', 'id'], time: ['occurredAt'] },
      unique: { event: ['gatewayId', 'eventDigest'] },
    });
    await createTable(runner, 'device_problems', {
      columns: { id, deviceId: int, machineId: int, kind: varchar(16), since: bigint },
      indexes: { machine: ['machineId'] },
      unique: { device: ['deviceId', 'kind', 'machineId'] },
      references: { deviceId: 'devices' },
    });
  }
}

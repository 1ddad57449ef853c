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
  withDefault,
} from './schema.js';

export class Passes1797811200043 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'users', { passId: nullable(int) });
    await addColumns(runner, 'pin_codes', { kept: withDefault(boolean, 0) });
    await createTable(runner, 'pin_wishes', {
      columns: { id, userId: int, digits: varchar(100), missed: boolean },
      unique: { user: ['userId'] },
    });
    await createTable(runner, 'passes', {
      columns: {
        id,
        userId: int,
        creatorId: int,
        calendarId: nullable(int),
        code: varchar(255),
        codeDigest: varchar(64),
        startsAt: nullable(bigint),
        endsAt: bigint,
        farthestEnd: bigint,
        schedule: nullable(text),
        maxUses: nullable(int),
        createdAt: bigint,
        cancelledAt: nullable(bigint),
        endedForGood: boolean,
        overAt: bigint,
        nameErased: boolean,
      },
      indexes: { calendar: ['calendarId', 'overAt'], erasure: ['nameErased', 'overAt'] },
      unique: { user: ['userId'], code: ['codeDigest'] },
      references: { userId: 'users' },
    });
    await createTable(runner, 'pass_doors', {
      columns: { passId: primary(int), machineId: primary(int), position: int },
      indexes: { machine: ['machineId', 'passId'] },
    });
    await createTable(runner, 'calendars', {
      columns: {
        id,
        creatorId: int,
        name: varchar(255),
        url: text,
        checkIn: varchar(5),
        checkOut: varchar(5),
        pinFromPhone: boolean,
        syncedAt: bigint,
        feedProblem: nullable(varchar(16)),
        failingSince: nullable(bigint),
        failedAt: nullable(bigint),
        failureTold: boolean,
        refusals: int,
      },
      indexes: { creator: ['creatorId'] },
    });
    await createTable(runner, 'calendar_doors', {
      columns: { calendarId: primary(int), machineId: primary(int), position: int },
      indexes: { machine: ['machineId', 'calendarId'] },
    });
    await createTable(runner, 'bookings', {
      columns: {
        id,
        calendarId: int,
        passId: int,
        keyDigest: varchar(64),
        summaryDigest: varchar(64),
        phone: varchar(100),
        dtstart: varchar(32),
        dtend: varchar(32),
        startsAt: bigint,
        endsAt: bigint,
        misses: int,
      },
      indexes: { calendar: ['calendarId'], end: ['endsAt'] },
      unique: { pass: ['passId'] },
    });
  }
}

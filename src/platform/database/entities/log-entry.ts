import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { User } from './user.js';

/** `USE` sorts before `STOP`, which is their order at equal times. */
export const USE = 0;
export const STOP = 1;

@Entity('log_entries')
@Index('log_entries_machine', ['machineId', 'id'])
@Index('log_entries_user', ['userId', 'machineId', 'id'])
@Index('log_entries_time', ['userId', 'machineId', 'occurredAt', 'action'])
@Index('log_entries_period', ['machineId', 'occurredAt', 'action', 'authorized'])
@Index('log_entries_event', ['userId', 'eventDigest'], { unique: true })
@Index('log_entries_reporter', ['reportedBy'])
export class LogEntry {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  @Column('int')
  action!: number;

  @Column('bigint')
  occurredAt!: Instant;

  @Column('boolean')
  authorized!: boolean;

  /** Null means `occurredAt`. */
  @Column('bigint', { nullable: true })
  receivedAt!: Instant | null;

  @Column('boolean', { default: false })
  clockSuspect!: boolean;

  /** A digest, because MySQL would compare the id itself without its trailing spaces. */
  @Column('varchar', { length: 64, nullable: true })
  eventDigest!: string | null;

  /** What this user paid an hour on arrival; null if the machine had no rate. */
  @Column('bigint', { nullable: true })
  rateCents!: Cents | null;

  @Column('int', { default: 720 })
  maxUseMinutes!: number;

  /** The manager who logged it for the user. */
  @Column('int', { nullable: true })
  reportedBy!: number | null;

  /** Null unless a connected device reported it. */
  @Column('varchar', { length: 8, nullable: true })
  source!: 'keypad' | 'remote' | null;

  /** For a `Use` at a relay: how long the relay went on for. It is 0 for a phone's report, which starts nothing there. */
  @Column('int', { nullable: true })
  relaySeconds!: number | null;
}

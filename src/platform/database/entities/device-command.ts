import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { CommandAction } from '../../../generated/models.js';
import { HOUR } from '../../values/duration.js';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { Device } from './device.js';

/** The longest that every supported relay can time by itself. */
export const LONGEST_RUN = 18 * HOUR;

/** An `on` command is also the record of the relay's run. The columns from `seconds` on are for that. */
@Entity('device_commands')
@Index('device_commands_gateway', ['gatewayId', 'expiresAt'])
@Index('device_commands_device', ['deviceId', 'expiresAt'])
@Index('device_commands_stop', ['stopAt'])
@Index('device_commands_user', ['userId'])
export class DeviceCommand {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  gatewayId!: number;

  @Column('int')
  @ForeignKey(() => Device)
  deviceId!: number;

  @Column('int')
  machineId!: number;

  /** Who asked. Null for the server's own `off`. */
  @Column('int', { nullable: true })
  userId!: number | null;

  @Column('varchar', { length: 8 })
  action!: CommandAction;

  @Column('bigint')
  expiresAt!: Instant;

  /** When it went out in an answer. */
  @Column('bigint', { nullable: true })
  sentAt!: Instant | null;

  /** `withdrawn`: the user lost access before it went out. */
  @Column('varchar', { length: 16, nullable: true })
  status!: 'done' | 'failed' | 'withdrawn' | null;

  @Column('int', { nullable: true })
  seconds!: number | null;

  /** The rate from which `seconds` was worked out, as a log entry has it. */
  @Column('bigint', { nullable: true })
  rateCents!: Cents | null;

  /** The record whose use it takes. */
  @Column('int', { nullable: true })
  recordId!: number | null;

  /** By when the relay's own timer has ended the run. */
  @Column('bigint', { nullable: true })
  onUntil!: Instant | null;

  /** When the relay is known to have gone off. */
  @Column('bigint', { nullable: true })
  endedAt!: Instant | null;

  /** From when the server tries to switch it off, because the user's access ends before the timer does. */
  @Column('bigint', { nullable: true })
  stopAt!: Instant | null;
}

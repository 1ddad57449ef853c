import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { User } from './user.js';

/** Never deleted. */
@Entity('permission_records')
@Index('permission_records_user', ['userId', 'machineId'])
@Index('permission_records_machine', ['machineId', 'level'])
export class PermissionRecord {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  @Column('int')
  level!: number;

  @Column('bigint', { nullable: true })
  startsAt!: Instant | null;

  @Column('bigint', { nullable: true })
  endsAt!: Instant | null;

  @Column('bigint')
  moneyCents!: Cents;

  /** From `encodeSchedule`. */
  @Column('text', { nullable: true })
  schedule!: string | null;

  @Column('int', { nullable: true })
  maxUses!: number | null;

  @Column('int', { default: 0 })
  usesTaken!: number;

  /** The approval that last made or topped up this record, until a manager edits it. */
  @Column('int', { nullable: true })
  applicationId!: number | null;
}

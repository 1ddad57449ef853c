import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { User } from './user.js';

export const PENDING = 0;
export const APPROVED = 1;
export const REJECTED = -1;

@Entity('applications')
@Index('applications_user', ['userId', 'id'])
@Index('applications_machine', ['machineId', 'status', 'id'])
export class Application {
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

  @Column('varchar', { length: 255 })
  reason!: string;

  @Column('int')
  status!: number;

  @Column('bigint')
  createdAt!: Instant;

  @Column('int', { nullable: true })
  topUpRecordId!: number | null;
}

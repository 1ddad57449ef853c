import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { User } from './user.js';

@Entity('invitations')
@Index('invitations_machine', ['machineId', 'id'])
@Index('invitations_code', ['codeDigest'], { unique: true })
export class Invitation {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  @Column('int')
  @ForeignKey(() => User)
  creatorId!: number;

  @Column('varchar', { length: 64 })
  codeDigest!: string;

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

  @Column('int')
  maxAccepts!: number;

  @Column('int')
  accepts!: number;

  @Column('bigint')
  createdAt!: Instant;

  @Column('bigint')
  expiresAt!: Instant;

  @Column('bigint', { nullable: true })
  revokedAt!: Instant | null;
}

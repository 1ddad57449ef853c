import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { StoredTerms } from './stored-terms.js';
import { User } from './user.js';

export const PENDING = 0;
export const APPROVED = 1;
export const REJECTED = -1;

@Entity('applications')
@Index('applications_user', ['userId', 'id'])
@Index('applications_machine', ['machineId', 'status', 'id'])
export class Application extends StoredTerms {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  @Column('varchar', { length: 255 })
  reason!: string;

  @Column('int')
  status!: number;

  @Column('bigint')
  createdAt!: Instant;

  @Column('int', { nullable: true })
  topUpRecordId!: number | null;

  /** Until when a grant that repeats it is its echo. Null once a manager has changed the user's records. */
  @Column('bigint', { nullable: true })
  echoUntil!: Instant | null;

  /** Its `REJECTED` is the applicant's own doing. */
  @Column('boolean', { default: false })
  withdrawn!: boolean;
}

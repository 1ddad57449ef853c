import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { AccountAction, Via } from '../../../generated/models.js';
import { DAY } from '../../values/duration.js';
import type { Instant } from '../../values/time-zone.js';

export const ACCOUNT_EVENTS_KEPT_FOR = 90 * DAY;

/** An entry of a user's account log. */
@Entity('account_events')
@Index('account_events_user', ['userId', 'id'])
@Index('account_events_age', ['createdAt'])
export class AccountEvent {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  userId!: number;

  @Column('bigint')
  createdAt!: Instant;

  @Column('varchar', { length: 40 })
  action!: AccountAction;

  @Column('varchar', { length: 8 })
  via!: Via;

  @Column('varchar', { length: 64 })
  address!: string;

  @Column('varchar', { length: 255 })
  userAgent!: string;

  @Column('varchar', { length: 255 })
  detail!: string;
}

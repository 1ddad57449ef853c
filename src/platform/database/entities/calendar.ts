import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';

export type FeedProblem = 'unreachable' | 'not_calendar' | 'too_large';

/** An iCalendar feed whose bookings become passes. Whoever also locks its passes and machines locks this row first. */
@Entity('calendars')
@Index('calendars_creator', ['creatorId'])
export class Calendar {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  creatorId!: number;

  @Column('varchar', { length: 255 })
  name!: string;

  /** Sealed. */
  @Column('text')
  url!: string;

  /** `HH:MM` */
  @Column('varchar', { length: 5 })
  checkIn!: string;

  @Column('varchar', { length: 5 })
  checkOut!: string;

  @Column('boolean')
  pinFromPhone!: boolean;

  /** When the last good fetch started. */
  @Column('bigint')
  syncedAt!: Instant;

  /** Of the last fetch. It and the next three columns are reset by a good one. */
  @Column('varchar', { length: 16, nullable: true })
  feedProblem!: FeedProblem | null;

  @Column('bigint', { nullable: true })
  failingSince!: Instant | null;

  /** When the last fetch started, if it failed. */
  @Column('bigint', { nullable: true })
  failedAt!: Instant | null;

  @Column('boolean')
  failureTold!: boolean;

  /** How many bookings of the last good fetch needed something that the creator may not give. */
  @Column('int')
  refusals!: number;
}

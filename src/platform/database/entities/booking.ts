import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { DAY } from '../../values/duration.js';
import type { Instant } from '../../values/time-zone.js';

/** A feed now and then leaves out bookings that still stand. */
export const MISSES_UNTIL_GONE = 3;

/** For this long after its end, a change to a booking still reaches its pass. */
export const BOOKINGS_KEPT_FOR = 30 * DAY;

/** What a feed last said of one stay. Only what differs from this is applied, so a manager's own edit of the pass holds. */
@Entity('bookings')
@Index('bookings_calendar', ['calendarId'])
@Index('bookings_pass', ['passId'], { unique: true })
@Index('bookings_end', ['endsAt'])
export class Booking {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  calendarId!: number;

  @Column('int')
  passId!: number;

  /** Of its `UID`, and of the occurrence if it repeats. */
  @Column('varchar', { length: 64 })
  keyDigest!: string;

  @Column('varchar', { length: 64 })
  summaryDigest!: string;

  /** The last four digits of the guest's phone, sealed. Empty if the feed has none. */
  @Column('varchar', { length: 100 })
  phone!: string;

  /** A `FeedTime`. */
  @Column('varchar', { length: 32 })
  dtstart!: string;

  @Column('varchar', { length: 32 })
  dtend!: string;

  /** What `dtstart` last came to. A pass with another start has it from a manager. */
  @Column('bigint')
  startsAt!: Instant;

  @Column('bigint')
  endsAt!: Instant;

  /** From how many good fetches in a row it is missing. The count stops at `MISSES_UNTIL_GONE`. */
  @Column('int')
  misses!: number;
}

import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

/** A link that is a key. Its holder's records give the access, and this row says what they are to be. */
@Entity('passes')
@Index('passes_user', ['userId'], { unique: true })
@Index('passes_code', ['codeDigest'], { unique: true })
@Index('passes_calendar', ['calendarId', 'overAt'])
@Index('passes_erasure', ['nameErased', 'overAt'])
@Index('passes_creator', ['creatorId'])
export class Pass {
  @PrimaryGeneratedColumn()
  id!: number;

  /** The holder, whose name is the pass's. */
  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('int')
  creatorId!: number;

  @Column('int', { nullable: true })
  calendarId!: number | null;

  /** Sealed, since managers read it again. */
  @Column('varchar', { length: 255 })
  code!: string;

  @Column('varchar', { length: 64 })
  codeDigest!: string;

  @Column('bigint', { nullable: true })
  startsAt!: Instant | null;

  @Column('bigint')
  endsAt!: Instant;

  /** The latest end that this code has had. Shortening a pass must not show its code to a manager whose access ends before that. */
  @Column('bigint')
  farthestEnd!: Instant;

  /** From `encodeSchedule`. */
  @Column('text', { nullable: true })
  schedule!: string | null;

  @Column('int', { nullable: true })
  maxUses!: number | null;

  @Column('bigint')
  createdAt!: Instant;

  @Column('bigint', { nullable: true })
  cancelledAt!: Instant | null;

  /** A manager cancelled it, so its booking cannot bring it back. */
  @Column('boolean')
  endedForGood!: boolean;

  /** The earlier of `endsAt` and `cancelledAt`. */
  @Column('bigint')
  overAt!: Instant;

  @Column('boolean')
  nameErased!: boolean;
}

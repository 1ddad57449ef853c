import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';

/** The `endsAt` of a closure that has no end. With null, no one range of an index would hold all that have not ended. */
export const NO_END = Number.MAX_SAFE_INTEGER;

/** A period in which a machine is kept for one user, or for nobody. */
@Entity('holds')
@Index('holds_machine', ['machineId', 'endsAt'])
@Index('holds_user', ['userId', 'createdAt'])
@Index('holds_reopening', ['reopensAt'])
@Index('holds_creator', ['creatorId'])
export class Hold {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** Whose reservation it is. Null for a closure. */
  @Column('int', { nullable: true })
  userId!: number | null;

  @Column('int')
  creatorId!: number;

  @Column('bigint')
  startsAt!: Instant;

  /** Ending a hold sets this to that moment. So one that was cancelled before it began has no time left in it. */
  @Column('bigint')
  endsAt!: Instant;

  @Column('varchar', { length: 255 })
  reason!: string;

  @Column('bigint')
  createdAt!: Instant;

  /** When to tell the users that a closure is over. Null once they are told. */
  @Column('bigint', { nullable: true })
  reopensAt!: Instant | null;
}

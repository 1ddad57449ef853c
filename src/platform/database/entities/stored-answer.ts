import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

/** The first answer to an Idempotency-Key. */
@Entity('stored_answers')
@Index('stored_answers_key', ['userId', 'keyDigest'], { unique: true })
@Index('stored_answers_expiry', ['expiresAt'])
@Index('stored_answers_size', ['userId', 'bytesSoFar'])
export class StoredAnswer {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('varchar', { length: 64 })
  keyDigest!: string;

  @Column('varchar', { length: 64 })
  requestDigest!: string;

  /** Sealed, since it may hold a passcode or a new key. */
  @Column('mediumtext')
  outcome!: string;

  @Column('bigint')
  expiresAt!: Instant;

  /** The size of this answer and of all that its user stored before it, so that no sum is needed to keep a limit. */
  @Column('bigint', { default: 0 })
  bytesSoFar!: number;
}

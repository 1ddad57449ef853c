import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';

/** A user's authenticator app. Their credential's row is the lock for this one. */
@Entity('second_factors')
@Index('second_factors_user', ['userId'], { unique: true })
export class SecondFactor {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  userId!: number;

  /** Base32, sealed. */
  @Column('varchar', { length: 255 })
  secret!: string;

  /** Null while it is being set up. Until then it has no effect. */
  @Column('bigint', { nullable: true })
  confirmedAt!: Instant | null;

  /** JSON: the latest half minutes whose code has been used. */
  @Column('varchar', { length: 255 })
  usedSteps!: string;

  /** JSON: a digest of each recovery code that is left. */
  @Column('text')
  recoveryDigests!: string;

  /** How many wrong codes have come since `firstWrongAt`. */
  @Column('int')
  wrongCodes!: number;

  @Column('bigint')
  firstWrongAt!: Instant;
}

import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

/** A user's password and their one session. Each change that they make locks this row first. */
@Entity('credentials')
@Index('credentials_token', ['tokenDigest'], { unique: true })
@Index('credentials_push_token', ['pushToken'], { unique: true })
export class Credential {
  @PrimaryColumn('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('varchar', { length: 255 })
  passwordHash!: string;

  /** Grows with each new password, but not when a hash is only upgraded. */
  @Column('int')
  passwordVersion!: number;

  @Column('varchar', { length: 64, nullable: true })
  tokenDigest!: string | null;

  @Column('varchar', { length: 200, nullable: true })
  pushToken!: string | null;

  /** Since when the operator refuses their logins. */
  @Column('bigint', { nullable: true })
  blockedAt!: Instant | null;
}

import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Language } from '../../errors/wording.js';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

export type PushProvider = 'getui' | 'fcm' | 'apns';

/** A user's password and their phone's session. Each change that they make locks this row first. */
@Entity('credentials')
@Index('credentials_token', ['tokenDigest'], { unique: true })
@Index('credentials_replaced_token', ['replacedTokenDigest'])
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

  /** The last token that a login ended. It opens nothing, and only tells its phone why. */
  @Column('varchar', { length: 64, nullable: true })
  replacedTokenDigest!: string | null;

  @Column('varchar', { length: 768, nullable: true })
  pushToken!: string | null;

  /** Since when the operator refuses their logins. */
  @Column('bigint', { nullable: true })
  blockedAt!: Instant | null;

  @Column('varchar', { length: 8, default: 'getui' })
  pushProvider!: PushProvider;

  /** When the app last sent `pushToken`. */
  @Column('bigint', { default: 0 })
  pushTokenAt!: Instant;

  /** Of the login, for the alerts on its phone. */
  @Column('varchar', { length: 8, default: 'zh' })
  language!: Language;

  @Column('varchar', { length: 255, nullable: true })
  userAgent!: string | null;

  @Column('bigint', { nullable: true })
  loggedInAt!: Instant | null;

  @Column('bigint', { nullable: true })
  lastUsedAt!: Instant | null;

  @Column('boolean', { default: false })
  notifyByEmail!: boolean;

  /** Of the last login in a browser or change of the profile. Null follows `language`. */
  @Column('varchar', { length: 8, nullable: true })
  mailLanguage!: Language | null;
}

import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { DAY } from '../../values/duration.js';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

export const WEB_SESSION_IDLE_LIMIT = 14 * DAY;

/** A browser's login. */
@Entity('web_sessions')
@Index('web_sessions_user', ['userId'])
@Index('web_sessions_digest', ['digest'], { unique: true })
export class WebSession {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('varchar', { length: 64 })
  digest!: string;

  @Column('varchar', { length: 255 })
  userAgent!: string;

  @Column('bigint')
  createdAt!: Instant;

  @Column('bigint')
  lastUsedAt!: Instant;
}

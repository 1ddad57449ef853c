import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { User } from './user.js';

@Entity('webhooks')
@Index('webhooks_user', ['userId'])
export class Webhook {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('text')
  url!: string;

  /** Comma-separated; null is all, later types included. */
  @Column('varchar', { length: 600, nullable: true })
  events!: string | null;

  /** Sealed. */
  @Column('varchar', { length: 255 })
  secret!: string;

  @Column('boolean')
  enabled!: boolean;

  @Column('bigint', { nullable: true })
  lastSuccessAt!: Instant | null;

  /** When the endpoint last said that it was overloaded. */
  @Column('bigint', { nullable: true })
  slowedAt!: Instant | null;

  /** Until when it gets no new event. */
  @Column('bigint', { nullable: true })
  slowedUntil!: Instant | null;
}

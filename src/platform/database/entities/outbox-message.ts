import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Language } from '../../errors/wording.js';
import type { Instant } from '../../values/time-zone.js';

/** Each provider has its own, so that one's outage delays no other. */
export const PUSH_CHANNELS = { getui: 'push', fcm: 'fcm', apns: 'apns' } as const;
export const CHANNELS = [...Object.values(PUSH_CHANNELS), 'webhook', 'sms', 'email'] as const;
export type Channel = (typeof CHANNELS)[number];

/** `skipped`: there was nobody to send it to. */
export type MessageState = 'pending' | 'delivered' | 'skipped' | 'failed';

/** Has no foreign keys, so that writing one locks no other row. */
@Entity('outbox')
@Index('outbox_wait', ['state', 'channel', 'dueAt', 'waitMs'])
@Index('outbox_turn', ['lane', 'state', 'turn', 'id'])
@Index('outbox_user', ['userId', 'id'])
@Index('outbox_about', ['aboutUserId'])
@Index('outbox_age', ['createdAt'])
@Index('outbox_webhook', ['webhookId', 'id'])
export class OutboxMessage {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 16 })
  channel!: Channel;

  /** The same on every attempt. */
  @Column('varchar', { length: 32 })
  messageId!: string;

  /** Messages of one lane leave one at a time, in order of `turn` and then of id. */
  @Column('varchar', { length: 40 })
  lane!: string;

  /** Whose push it is. */
  @Column('int', { nullable: true })
  userId!: number | null;

  /** Whose name and phone the payload holds. */
  @Column('int', { nullable: true })
  aboutUserId!: number | null;

  @Column('int', { nullable: true })
  machineId!: number | null;

  /** Set only where the push is not for the user's current phone. */
  @Column('varchar', { length: 768, nullable: true })
  pushToken!: string | null;

  @Column('text')
  payload!: string;

  @Column('varchar', { length: 16 })
  state!: MessageState;

  @Column('int')
  attempts!: number;

  /** When it may next be claimed: after its back-off, when its lease runs out, or `PARKED`. */
  @Column('bigint')
  dueAt!: Instant;

  @Column('varchar', { length: 32, nullable: true })
  lease!: string | null;

  @Column('bigint')
  createdAt!: Instant;

  @Column('bigint')
  expiresAt!: Instant;

  @Column('int', { nullable: true })
  lastStatus!: number | null;

  @Column('varchar', { length: 255, nullable: true })
  lastError!: string | null;

  @Column('int', { nullable: true })
  webhookId!: number | null;

  /** 0, or when it fell due if it has moved to another lane. */
  @Column('bigint', { default: 0 })
  turn!: Instant;

  /** The length of the wait that ends at `dueAt`. */
  @Column('bigint', { default: 0 })
  waitMs!: number;

  /** Of the phone that `pushToken` names. */
  @Column('varchar', { length: 8, nullable: true })
  language!: Language | null;
}

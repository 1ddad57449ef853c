import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';

/** One line of a mail that is yet to be written. */
@Entity('notices')
@Index('notices_user', ['userId', 'isAlert'])
@Index('notices_due', ['dueAt'])
@Index('notices_about', ['aboutUserId'])
export class Notice {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  userId!: number;

  /** A push's action, or what happened to the account. */
  @Column('varchar', { length: 40 })
  kind!: string;

  /** An alert is about the account's safety, and is mailed whether or not the user has asked for mail. */
  @Column('boolean')
  isAlert!: boolean;

  @Column('int', { nullable: true })
  machineId!: number | null;

  /** Whom it names. The name is read when the mail is written. */
  @Column('int', { nullable: true })
  aboutUserId!: number | null;

  /** The name of a key. */
  @Column('varchar', { length: 255 })
  detail!: string;

  @Column('bigint')
  dueAt!: Instant;
}

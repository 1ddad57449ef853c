import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';

/** Holds nothing secret, so an answer may be built from any of it. */
@Entity('users')
@Index('users_phone', ['phone'], { unique: true })
@Index('users_email', ['emailKey'], { unique: true })
export class User {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 255 })
  name!: string;

  /** From `phoneKey`. */
  @Column('varchar', { length: 255, nullable: true })
  phone!: string | null;

  /** As it was typed. */
  @Column('varchar', { length: 255, nullable: true })
  email!: string | null;

  @Column('varchar', { length: 512, nullable: true })
  emailKey!: string | null;

  @Column('int')
  registerType!: number;

  @Column('bigint')
  createdAt!: Instant;

  @Column('bigint', { nullable: true })
  verifiedAt!: Instant | null;

  @Column('bigint', { nullable: true })
  deletedAt!: Instant | null;

  /** Set for the holder of a pass, who has no credential and is no account. */
  @Column('int', { nullable: true })
  passId!: number | null;

  /** `verifiedAt` may be about the phone. Notices are mailed only to an address that a code has proved. */
  @Column('boolean', { default: false })
  emailVerified!: boolean;
}

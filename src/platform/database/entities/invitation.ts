import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { StoredTerms } from './stored-terms.js';
import { User } from './user.js';

@Entity('invitations')
@Index('invitations_machine', ['machineId', 'id'])
@Index('invitations_creator', ['creatorId', 'machineId'])
@Index('invitations_code', ['codeDigest'], { unique: true })
export class Invitation extends StoredTerms {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  @Column('int')
  @ForeignKey(() => User)
  creatorId!: number;

  @Column('varchar', { length: 64 })
  codeDigest!: string;

  @Column('int')
  maxAccepts!: number;

  @Column('int')
  accepts!: number;

  @Column('bigint')
  createdAt!: Instant;

  @Column('bigint')
  expiresAt!: Instant;

  @Column('bigint', { nullable: true })
  revokedAt!: Instant | null;

  /** When the last of the access that it offers is over. Null if that never comes. */
  @Column('bigint', { nullable: true })
  accessEndsAt!: Instant | null;

  /** From when its creator can no longer give it. Null if it expires first. */
  @Column('bigint', { nullable: true })
  lapsesAt!: Instant | null;

  /** The accounts that were made with it. Like `accepts`, it stops at `maxAccepts`. */
  @Column('int', { default: 0 })
  registrations!: number;

  @Column('varchar', { length: 255, nullable: true })
  label!: string | null;

  /** It offers its `invitation_parts`. Its own machine and terms then only say what it first was. */
  @Column('boolean', { default: false })
  hasParts!: boolean;
}

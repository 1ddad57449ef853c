import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';

/** The digits that one person has, or had, for one owner's locks of one length. */
@Entity('pin_codes')
@Index('pin_codes_user', ['userId', 'ownerId'])
@Index('pin_codes_digest', ['digest'])
@Index('pin_codes_owner', ['ownerId', 'userId'])
export class PinCode {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  ownerId!: number;

  @Column('int')
  userId!: number;

  @Column('int')
  length!: number;

  /** Sealed. Empty once the account is deleted. */
  @Column('varchar', { length: 100 })
  digits!: string;

  /** Keyed, of the owner's id and the digits. */
  @Column('varchar', { length: 64 })
  digest!: string;

  /** How many codes in a row before this one a lock called duplicates. */
  @Column('int')
  duplicates!: number;

  /** It comes back when its user is let in again. See `PinWish`. */
  @Column('boolean', { default: false })
  kept!: boolean;

  @Column('bigint')
  createdAt!: Instant;
}

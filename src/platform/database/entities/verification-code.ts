import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';

/** Kept for a day after it dies, because the sending limits count these rows. */
@Entity('verification_codes')
@Index('verification_codes_recipient', ['recipientDigest', 'id'])
@Index('verification_codes_age', ['createdAt'])
export class VerificationCode {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 64 })
  recipientDigest!: string;

  @Column('varchar', { length: 16 })
  purpose!: string;

  @Column('varchar', { length: 64 })
  codeDigest!: string;

  @Column('int')
  tries!: number;

  @Column('bigint')
  createdAt!: Instant;

  @Column('boolean')
  spent!: boolean;
}

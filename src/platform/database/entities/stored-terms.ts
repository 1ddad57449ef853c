import { Column } from 'typeorm';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';

/** The columns that a record, an application and an invitation share. */
export abstract class StoredTerms {
  @Column('int')
  level!: number;

  @Column('bigint', { nullable: true })
  startsAt!: Instant | null;

  @Column('bigint', { nullable: true })
  endsAt!: Instant | null;

  @Column('bigint')
  moneyCents!: Cents;

  /** From `encodeSchedule`. */
  @Column('text', { nullable: true })
  schedule!: string | null;

  @Column('int', { nullable: true })
  maxUses!: number | null;
}

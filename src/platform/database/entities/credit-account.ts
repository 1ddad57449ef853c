import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { User } from './user.js';

/** The running total of `metered_uses`, so that a balance is read without them. */
@Entity('credit_accounts')
@Index('credit_accounts_next_charge', ['nextChargeAt'])
export class CreditAccount {
  @PrimaryColumn('int')
  @ForeignKey(() => User)
  userId!: number;

  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** The cost of all uses, a running one counted as if it ran to its limit. */
  @Column('bigint')
  chargedCents!: Cents;

  /** JSON: the part of that total which falls due only at a limit still ahead. */
  @Column('text', { nullable: true })
  runningCharges!: string | null;

  /** The sum of managers' adjustments. The audit log has each. */
  @Column('bigint', { default: 0 })
  adjustedCents!: Cents;

  /** When a running use reaches its limit. Null once the user has been told of that charge. */
  @Column('bigint', { nullable: true })
  nextChargeAt!: Instant | null;
}

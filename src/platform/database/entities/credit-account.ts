import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import type { Cents } from '../../values/money.js';
import { Machine } from './machine.js';
import { User } from './user.js';

/** The running total of `metered_uses`, so that a balance is read without them. */
@Entity('credit_accounts')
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
}

import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Cents } from '../../values/money.js';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';
import { User } from './user.js';

/** A use, derived from log entries. */
@Entity('metered_uses')
@Index('metered_uses_time', ['userId', 'machineId', 'startedAt'])
@Index('metered_uses_machine', ['machineId', 'rated', 'id'])
@Index('metered_uses_user', ['userId', 'machineId', 'rated', 'id'])
@Index('metered_uses_period', ['machineId', 'rated', 'startedAt'])
@Index('metered_uses_end', ['machineId', 'rated', 'endsAt'])
export class MeteredUse {
  /** The id of the entry that started it. */
  @PrimaryColumn('int')
  id!: number;

  @Column('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  @Column('bigint')
  startedAt!: Instant;

  /** Its stop, or else its limit. */
  @Column('bigint')
  endsAt!: Instant;

  @Column('boolean')
  stopped!: boolean;

  /** False if it began while the machine had no rate. Such a use is not listed. */
  @Column('boolean')
  rated!: boolean;

  @Column('bigint')
  rateCents!: Cents;

  @Column('bigint')
  costCents!: Cents;

  @Column('boolean')
  corrected!: boolean;

  @Column('bigint')
  pairedAt!: Instant;
}

import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';

/** Someone who could have, or will be able to have, a passcode since it last changed. */
@Entity('passcode_holders')
@Index('passcode_holders_due', ['machineId', 'passcode', 'dueAt'])
@Index('passcode_holders_user', ['userId', 'machineId'])
export class PasscodeHolder {
  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** A negative id stands for whoever had that user's password. No change of access touches such a row. */
  @PrimaryColumn('int')
  userId!: number;

  @PrimaryColumn('varchar', { length: 16 })
  passcode!: 'adminPass' | 'userPass';

  /** When they first may have it. */
  @Column('bigint')
  opensAt!: Instant;

  /** From when they never may again; null if that never comes. */
  @Column('bigint', { nullable: true })
  dueAt!: Instant | null;
}

import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Machine } from './machine.js';

/** Someone who could have had a passcode that the machine has since replaced. */
@Entity('former_passcodes')
@Index('former_passcodes_user', ['userId', 'machineId'])
export class FormerPasscode {
  @PrimaryColumn('int')
  @ForeignKey(() => Machine)
  machineId!: number;

  /** Keyed, since a passcode is short enough to be guessed from a plain digest. */
  @PrimaryColumn('varchar', { length: 64 })
  digest!: string;

  @PrimaryColumn('int')
  userId!: number;

  /** As in `passcode_holders`, when the passcode was replaced. */
  @Column('bigint', { nullable: true })
  dueAt!: Instant | null;
}

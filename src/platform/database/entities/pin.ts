import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';
import { Device } from './device.js';
import { PinCode } from './pin-code.js';

/** One code on one lock. `machines/devices/pins/pin-state.ts` has how it changes. */
@Entity('pins')
@Index('pins_device', ['deviceId', 'goneAt'])
@Index('pins_machine', ['machineId', 'goneAt'])
@Index('pins_user', ['userId', 'goneAt', 'machineId'])
@Index('pins_code', ['codeId', 'goneAt'])
@Index('pins_review', ['reviewAt'])
@Index('pins_off', ['offSince'])
export class Pin {
  /** The contract's `PinId`. */
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Device)
  deviceId!: number;

  /** It stays after an unlink. */
  @Column('int')
  machineId!: number;

  @Column('int')
  userId!: number;

  @Column('int')
  @ForeignKey(() => PinCode)
  codeId!: number;

  /** JSON: the plan's spans, each as its start and its end or null. */
  @Column('text')
  spans!: string;

  /** When the holder's access is over for good; null if that never comes. */
  @Column('bigint', { nullable: true })
  endsAt!: Instant | null;

  /** When to work out the spans again; null if they reach as far as the access does. */
  @Column('bigint', { nullable: true })
  renewAt!: Instant | null;

  /** It will never go on again. */
  @Column('boolean')
  retired!: boolean;

  /** From when it should be off and may be on, until the gateway reports it absent. This may lie ahead. */
  @Column('bigint', { nullable: true })
  offSince!: Instant | null;

  /** The plan in which it last changed, other than by the passing of time; 0 if it was never in one. */
  @Column('bigint')
  version!: number;

  /** The version of the first plan that it was in; 0 if it was never in one. */
  @Column('bigint')
  firstVersion!: number;

  /** The last report's state. Null is absent, or no report. */
  @Column('varchar', { length: 8, nullable: true })
  reported!: 'set' | 'failed' | null;

  @Column('bigint')
  reportedVersion!: number;

  @Column('varchar', { length: 16, nullable: true })
  problem!: 'no_slot' | 'duplicate' | 'refused' | 'unreachable' | null;

  @Column('int', { nullable: true })
  slot!: number | null;

  /** When the passing of time next changes this row. */
  @Column('bigint', { nullable: true })
  reviewAt!: Instant | null;

  /** Since when it is retired and off. The row stays for late events. */
  @Column('bigint', { nullable: true })
  goneAt!: Instant | null;
}

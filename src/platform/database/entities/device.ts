import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { DeviceKind } from '../../../generated/models.js';
import type { Instant } from '../../values/time-zone.js';
import { Gateway } from './gateway.js';

/** A lock or relay that a gateway has reported. */
@Entity('devices')
@Index('devices_address', ['gatewayId', 'address'], { unique: true })
@Index('devices_machine', ['machineId'], { unique: true })
export class Device {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Gateway)
  gatewayId!: number;

  /** The contract's `DeviceId`. */
  @Column('varchar', { length: 255 })
  address!: string;

  @Column('varchar', { length: 255 })
  name!: string;

  @Column('varchar', { length: 16 })
  kind!: DeviceKind;

  /** Since when its gateway cannot reach it. */
  @Column('bigint', { nullable: true })
  offlineSince!: Instant | null;

  @Column('int', { nullable: true })
  battery!: number | null;

  /** When it last jammed, if it has not opened since. */
  @Column('bigint', { nullable: true })
  jammedAt!: Instant | null;

  @Column('int', { nullable: true })
  machineId!: number | null;

  /** Null unless it is a linked lock. */
  @Column('int', { nullable: true })
  pinLength!: number | null;

  /** Of its plan. */
  @Column('bigint')
  version!: number;
}

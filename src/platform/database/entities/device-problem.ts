import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { DeviceProblemKind } from '../../../generated/models.js';
import type { Instant } from '../../values/time-zone.js';
import { Device } from './device.js';

/** A problem of which the managers have been told. The row goes when it clears. */
@Entity('device_problems')
@Index('device_problems_device', ['deviceId', 'kind', 'machineId'], { unique: true })
@Index('device_problems_machine', ['machineId'])
export class DeviceProblem {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  @ForeignKey(() => Device)
  deviceId!: number;

  @Column('int')
  machineId!: number;

  @Column('varchar', { length: 16 })
  kind!: DeviceProblemKind;

  @Column('bigint')
  since!: Instant;
}

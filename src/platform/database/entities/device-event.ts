import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { DeviceEventKind } from '../../../generated/models.js';
import type { Instant } from '../../values/time-zone.js';

/** Every event that a gateway has reported, so that each counts once. */
@Entity('device_events')
@Index('device_events_event', ['gatewayId', 'eventDigest'], { unique: true })
@Index('device_events_machine', ['machineId', 'id'])
@Index('device_events_time', ['occurredAt'])
export class DeviceEvent {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  gatewayId!: number;

  @Column('varchar', { length: 64 })
  eventDigest!: string;

  /** Null for one that is not listed: it is in the log instead, or its device was not linked. */
  @Column('int', { nullable: true })
  machineId!: number | null;

  @Column('varchar', { length: 16 })
  kind!: DeviceEventKind | 'pin' | 'switched_off';

  @Column('bigint')
  occurredAt!: Instant;
}

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Instant } from '../../values/time-zone.js';

/** A table of its own, so that noting a call never waits for the lock on the gateway's row. */
@Entity('gateway_heartbeats')
export class GatewayHeartbeat {
  @PrimaryColumn('int')
  gatewayId!: number;

  @Column('bigint', { nullable: true })
  lastSeenAt!: Instant | null;
}

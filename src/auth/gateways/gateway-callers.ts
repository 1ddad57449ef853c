import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { GatewayCaller } from '../../access/caller.js';
import { Database } from '../../platform/database/database.js';
import type { GatewayHeartbeat } from '../../platform/database/entities/gateway-heartbeat.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Recurring } from '../../platform/outbox/recurring.js';
import { digest } from '../../platform/secrets/tokens.js';
import { MINUTE, SECOND } from '../../platform/values/duration.js';

/** Finds the gateway that a key belongs to, and notes that it has called. */
@Injectable()
export class GatewayCallers implements OnApplicationShutdown {
  /** One statement a second notes them all, however many gateways there are. */
  private readonly unnoted = new Set<number>();
  private noting: Recurring | undefined;

  constructor(private readonly database: Database) {}

  async find(key: string): Promise<GatewayCaller> {
    const gateway = await this.database.row<GatewayCaller & Pick<GatewayHeartbeat, 'lastSeenAt'>>(
      `SELECT g.id, g.ownerId, g.keyDigest, h.lastSeenAt
       FROM gateways g JOIN gateway_heartbeats h ON h.gatewayId = g.id WHERE g.keyDigest = ?`,
      digest(key),
    );
    if (!gateway) throw refuse.badGatewayKey();
    // One that has been away is online as soon as it has its answer.
    if (Math.abs(Date.now() - (gateway.lastSeenAt ?? 0)) > MINUTE) await this.note([gateway.id]);
    else this.noteSoon(gateway.id);
    return gateway;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.noting?.stop();
  }

  private noteSoon(gatewayId: number): void {
    this.unnoted.add(gatewayId);
    if (this.noting) return;
    this.noting = new Recurring('noting the calls of gateways', SECOND, () => {
      const ids = [...this.unnoted];
      this.unnoted.clear();
      return this.note(ids);
    });
    this.noting.start();
  }

  private async note(ids: number[]): Promise<void> {
    if (ids.length > 0)
      await this.database.writeOne(
        'UPDATE gateway_heartbeats SET lastSeenAt = ? WHERE gatewayId IN (?)',
        Date.now(),
        ids,
      );
  }
}

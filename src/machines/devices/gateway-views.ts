import { isOnline } from '../../access/device-online.js';
import type { Gateway as GatewayView } from '../../generated/models.js';
import type { GatewayHeartbeat } from '../../platform/database/entities/gateway-heartbeat.js';
import type { Gateway } from '../../platform/database/entities/gateway.js';
import type { Reader } from '../../platform/database/queries.js';
import { isoBound } from '../../platform/values/format-time.js';
import type { Instant } from '../../platform/values/time-zone.js';

export async function gatewayStates(
  db: Reader,
  ownerId: number,
  now: Instant,
): Promise<Omit<GatewayView, 'Devices'>[]> {
  const rows = await db.rows<Gateway & GatewayHeartbeat>(
    'SELECT g.*, h.lastSeenAt FROM gateways g JOIN gateway_heartbeats h ON h.gatewayId = g.id WHERE g.ownerId = ? ORDER BY g.id',
    ownerId,
  );
  return rows.map(({ id, name, keyDigest, lastSeenAt }) => ({
    id,
    name,
    online: keyDigest !== null && isOnline(lastSeenAt, now),
    lastSeenAt: isoBound(lastSeenAt),
    needsKey: keyDigest === null,
  }));
}

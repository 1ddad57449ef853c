// When a connected device counts as online.
import { SECOND } from '../platform/values/duration.js';
import type { Instant } from '../platform/values/time-zone.js';

/** A gateway calls at least every 25 seconds. */
const OFFLINE_AFTER = 90 * SECOND;

export const isOnline = (seenAt: Instant | null, now: Instant): boolean =>
  seenAt !== null && seenAt > now - OFFLINE_AFTER;

export const DEVICES_WITH_GATEWAYS =
  'devices d JOIN gateways g ON g.id = d.gatewayId JOIN gateway_heartbeats h ON h.gatewayId = d.gatewayId';

/** Of `DEVICES_WITH_GATEWAYS`: its gateway's last call, or null if the gateway cannot reach it or has no key. */
export const DEVICE_SEEN_AT =
  'CASE WHEN d.offlineSince IS NULL AND g.keyDigest IS NOT NULL THEN h.lastSeenAt END';

import { DEVICE_SEEN_AT, DEVICES_WITH_GATEWAYS } from '../../access/device-online.js';
import type { Device } from '../../platform/database/entities/device.js';
import type { Gateway } from '../../platform/database/entities/gateway.js';
import type { Parameter, Reader, Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { distinct } from '../../platform/values/collections.js';
import type { Instant } from '../../platform/values/time-zone.js';

export interface OwnedDevice extends Device {
  ownerId: number;
  /** Its gateway's last call. */
  lastSeenAt: Instant | null;
  /** For `isOnline`. */
  seenAt: Instant | null;
}

/**
 * The one lock for an owner's gateways, devices, PINs and commands: a person's digits are shared by
 * all of that owner's locks. Whoever also locks machines takes those first.
 */
export const lockGateways = (tx: Transaction, ownerId: number): Promise<Gateway[]> =>
  tx.rows<Gateway>(
    `SELECT * FROM gateways ${tx.dialect.useIndex('gateways_owner')} WHERE ownerId = ? ORDER BY id ${tx.dialect.forUpdate}`,
    ownerId,
  );

/** As `lockGateways`, for several owners. They are taken in one order, so that two changes cannot wait for each other. */
export async function lockGatewaysOfAll(tx: Transaction, ownerIds: number[]): Promise<void> {
  for (const ownerId of distinct(ownerIds).sort((a, b) => a - b)) await lockGateways(tx, ownerId);
}

/** As `lockGateways`, for a request that names one of the caller's. */
export async function lockOwnGateway(tx: Transaction, ownerId: number, gatewayId: number): Promise<Gateway> {
  const gateway = (await lockGateways(tx, ownerId)).find(({ id }) => id === gatewayId);
  if (!gateway) throw refuse.noGateway(gatewayId);
  return gateway;
}

/** In `where`, the device is `d` and its gateway `g`. */
export const findDevices = (db: Reader, where: string, ...parameters: Parameter[]): Promise<OwnedDevice[]> =>
  db.rows<OwnedDevice>(
    `SELECT d.*, g.ownerId, h.lastSeenAt, ${DEVICE_SEEN_AT} AS seenAt FROM ${DEVICES_WITH_GATEWAYS}
     WHERE ${where} ORDER BY d.id`,
    ...parameters,
  );

/** Takes its owner's lock, and reads the device after that. */
export async function lockDevice(
  tx: Transaction,
  by: 'id' | 'machineId',
  id: number,
): Promise<OwnedDevice | undefined> {
  const [unlocked] = await findDevices(tx, `d.${by} = ?`, id);
  if (!unlocked) return undefined;
  await lockGateways(tx, unlocked.ownerId);
  return (await findDevices(tx, `d.${by} = ?`, id))[0];
}

/** The owner's lock must be held. */
export async function namedDevice(tx: Transaction, gatewayId: number, address: string): Promise<OwnedDevice> {
  const [device] = await findDevices(tx, 'd.gatewayId = ? AND d.address = ?', gatewayId, address);
  if (!device) throw refuse.noDevice(address);
  return device;
}

import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { Standings } from '../../access/standings.js';
import { GatewayHeartbeat } from '../../platform/database/entities/gateway-heartbeat.js';
import { Gateway } from '../../platform/database/entities/gateway.js';
import { deleteAll } from '../../platform/database/prune.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { inSlices } from '../../platform/values/slices.js';
import { findDevices, lockOwnGateway, type OwnedDevice } from './device-rows.js';
import { GatewaySignals } from './gateway-signals.js';
import { Links } from './links.js';
import { PinPlanner } from './pins/pin-planner.js';
import { findPins } from './pins/pin-rows.js';

/** They must be unlinked, and their owner's lock held. */
async function deleteDevices(tx: Transaction, deviceIds: number[]): Promise<void> {
  for (const table of ['pins', 'device_commands', 'device_problems'])
    await deleteAll(tx, table, 'deviceId IN (?)', deviceIds);
  await tx.run('DELETE FROM devices WHERE id IN (?)', deviceIds);
}

@Injectable()
export class GatewayRemover {
  constructor(
    private readonly standings: Standings,
    private readonly links: Links,
    private readonly planner: PinPlanner,
    private readonly signals: GatewaySignals,
  ) {}

  /** The device must be unlinked, and its owner's lock held. Digits that may still be on it are replaced elsewhere. */
  async forget(tx: Transaction, { id, gatewayId }: OwnedDevice, { isForced = false } = {}): Promise<void> {
    const remaining = await findPins(tx, 'deviceId = ? AND goneAt IS NULL', id);
    if (remaining.length > 0 && !isForced) throw refuse.pinsRemain();
    await deleteDevices(tx, [id]);
    await this.planner.replace(
      tx,
      remaining.map(({ pin }) => pin.codeId),
      Date.now(),
    );
    await this.signals.announce(tx, gatewayId);
  }

  /** The owner's credential must be locked, so that nothing is linked meanwhile. */
  async remove(
    tx: Transaction,
    ownerId: number,
    gatewayId: number,
    { isForced = false } = {},
  ): Promise<void> {
    const ofGateway = ['d.gatewayId = ? AND g.ownerId = ?', gatewayId, ownerId] as const;
    const linked = (await findDevices(tx, ...ofGateway)).flatMap(({ machineId }) => machineId ?? []);
    const owned = await this.standings.lock(tx, ownerId, linked);
    await lockOwnGateway(tx, ownerId, gatewayId);
    const devices = await findDevices(tx, ...ofGateway);
    const deviceIds = devices.map(({ id }) => id);
    const remaining = await tx.row(
      'SELECT id FROM pins WHERE deviceId IN (?) AND goneAt IS NULL LIMIT 1',
      deviceIds,
    );
    if (remaining && !isForced) throw refuse.pinsRemain();

    const known = await tx.rows<{ codeId: number }>(
      'SELECT DISTINCT codeId FROM pins WHERE deviceId IN (?) AND version > 0',
      isForced ? deviceIds : [],
    );
    await inSlices(owned, (owner) => {
      const device = devices.find(({ machineId }) => machineId === owner.machine.id);
      return device && this.links.unlink(contextOf(tx, owner), device, { isForced });
    });
    await deleteDevices(tx, deviceIds);
    await this.planner.replace(
      tx,
      known.map(({ codeId }) => codeId),
      Date.now(),
    );
    await this.signals.announce(tx, gatewayId);
    await tx.orm.delete(GatewayHeartbeat, { gatewayId });
    await tx.orm.delete(Gateway, { id: gatewayId });
  }
}

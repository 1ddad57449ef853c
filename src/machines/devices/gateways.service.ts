import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { DEVICE_SEEN_AT, DEVICES_WITH_GATEWAYS, isOnline } from '../../access/device-online.js';
import { assertOwner } from '../../access/grant-rules.js';
import { MachineLists } from '../../access/machine-lists.js';
import type { Answer, GatewaysResponse } from '../../generated/models.js';
import type {
  CallerRequest,
  DeleteGatewayRequest,
  ForgetDeviceRequest,
  LinkDeviceRequest,
  UnlinkDeviceRequest,
} from '../../generated/requests.js';
import type { GatewaysHandler } from '../../generated/routes/gateways.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { refuse } from '../../platform/errors/refuse.js';
import { groupBy } from '../../platform/values/collections.js';
import { lockDevice, lockOwnGateway, namedDevice, type OwnedDevice } from './device-rows.js';
import { GatewayRemover } from './gateway-remover.js';
import { gatewayStates } from './gateway-views.js';
import { Links } from './links.js';

@Injectable()
export class GatewaysService implements GatewaysHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly journal: Journal,
    private readonly links: Links,
    private readonly remover: GatewayRemover,
  ) {}

  async listGateways(_: CallerRequest, { caller }: Call): Promise<Answer<GatewaysResponse>> {
    const now = Date.now();
    const gateways = await gatewayStates(this.database, caller.id, now);
    const devices = await this.database.scan<OwnedDevice & { mac: string | null; pinsRemoving: number }>(
      `SELECT d.*, ${DEVICE_SEEN_AT} AS seenAt, m.mac,
         (SELECT COUNT(*) FROM pins WHERE deviceId = d.id AND goneAt IS NULL AND offSince <= ?) AS pinsRemoving
       FROM ${DEVICES_WITH_GATEWAYS} LEFT JOIN machines m ON m.id = d.machineId WHERE g.ownerId = ? ORDER BY d.id`,
      now,
      caller.id,
    );
    const byGateway = groupBy(devices, ({ gatewayId }) => gatewayId);
    const Gateways = gateways.map((gateway) => ({
      ...gateway,
      Devices: (byGateway.get(gateway.id) ?? []).map((device) => ({
        ...device,
        deviceId: device.address,
        online: isOnline(device.seenAt, now),
      })),
    }));
    return { Gateways };
  }

  linkDevice(request: LinkDeviceRequest, call: ChangeCall): Promise<void> {
    const { Mac, GatewayId, DeviceId } = request;
    return call.commit(async (tx) => {
      const owner = await this.lists.lockOne(tx, call.caller, Mac);
      const { machine } = owner;
      assertOwner(owner, Mac.text);
      await lockOwnGateway(tx, call.caller.id, GatewayId);
      const device = await namedDevice(tx, GatewayId, DeviceId);
      if (device.machineId !== machine.id) {
        if (device.machineId !== null) throw refuse.deviceLinked();
        if (machine.deviceKind !== null) throw refuse.machineLinked(Mac.text);
      }
      if (device.kind === 'lock' && machine.hourlyRateCents > 0) throw refuse.rateOnLock();
      await this.links.link(contextOf(tx, owner), device, request);
    });
  }

  unlinkDevice({ Mac, Force: isForced }: UnlinkDeviceRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const owner = await this.lists.lockOne(tx, call.caller, Mac);
      assertOwner(owner, Mac.text);
      const device = await lockDevice(tx, 'machineId', owner.machine.id);
      const context = contextOf(tx, owner);
      if (device) await this.links.unlink(context, device, { isForced });
      const hasForgotten = isForced && (await this.links.forgetPins(context));
      if (device) return;
      if (!hasForgotten) throw refuse.nothingLinked(Mac.text);
      await this.journal.record(context, 'device.unlinked', { after: { PinsForgotten: true } });
    });
  }

  forgetDevice(
    { GatewayId, DeviceId, Force: isForced }: ForgetDeviceRequest,
    call: ChangeCall,
  ): Promise<void> {
    return call.commit(async (tx) => {
      await lockOwnGateway(tx, call.caller.id, GatewayId);
      const device = await namedDevice(tx, GatewayId, DeviceId);
      if (device.machineId !== null) throw refuse.deviceLinked();
      await this.remover.forget(tx, device, { isForced });
    });
  }

  deleteGateway({ GatewayId, Force: isForced }: DeleteGatewayRequest, call: ChangeCall): Promise<void> {
    return call.commit((tx) => this.remover.remove(tx, call.caller.id, GatewayId, { isForced }));
  }
}

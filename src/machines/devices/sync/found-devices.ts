import type { ReportedDevice } from '../../../generated/requests.js';
import { Device } from '../../../platform/database/entities/device.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { refuse } from '../../../platform/errors/refuse.js';
import { inSlices } from '../../../platform/values/slices.js';
import type { Instant } from '../../../platform/values/time-zone.js';

export const MAX_DEVICES = 500;

/** Stores what a gateway says of its devices. Returns the ids of those that changed. The owner's lock must be held. */
export async function storeFoundDevices(
  tx: Transaction,
  gatewayId: number,
  reported: ReportedDevice[],
  now: Instant,
): Promise<number[]> {
  if (reported.length === 0) return [];
  const rows = await tx.rows<Device>('SELECT * FROM devices WHERE gatewayId = ?', gatewayId);
  const stored = new Map(rows.map((device) => [device.address, device]));
  const latest = new Map(reported.map((item) => [item.DeviceId, item]));
  if (new Set([...stored.keys(), ...latest.keys()]).size > MAX_DEVICES)
    throw refuse.tooManyDevices(MAX_DEVICES);
  const changed: number[] = [];
  await inSlices(latest, async ([address, { Name, Kind, Online, Battery }]) => {
    const old = stored.get(address);
    const columns = {
      name: Name,
      // The machine's rules follow from the kind that was linked.
      kind: old && old.machineId !== null ? old.kind : Kind,
      offlineSince: Online ? null : (old?.offlineSince ?? now),
      battery: Battery ?? old?.battery ?? null,
    };
    if (!old) await tx.insert(Device, { ...columns, gatewayId, address, version: 0 });
    else if (Object.entries(columns).some(([column, value]) => value !== old[column as keyof Device])) {
      await tx.orm.update(Device, { id: old.id }, columns);
      changed.push(old.id);
    }
  });
  return changed;
}

import { Injectable } from '@nestjs/common';
import type { GatewayCaller } from '../../../access/caller.js';
import type { DevicePlan, PlannedPin } from '../../../generated/models.js';
import { Database } from '../../../platform/database/database.js';
import type { Device } from '../../../platform/database/entities/device.js';
import type { Pin } from '../../../platform/database/entities/pin.js';
import { refuse } from '../../../platform/errors/refuse.js';
import { chunksOf } from '../../../platform/values/collections.js';
import { isoBound, isoTime } from '../../../platform/values/format-time.js';
import { inSlices } from '../../../platform/values/slices.js';
import { PinCodes } from '../pins/pin-codes.js';
import { IS_IN_PLAN, readSpans } from '../pins/pin-rows.js';

const DEVICES_AT_ONCE = 10;

type DeviceRow = Pick<Device, 'id' | 'address' | 'version'> & { hasPlan: number };
type PinRow = Pick<Pin, 'spans' | 'slot' | 'reportedVersion'> & { pinId: number; sealed: string };
type PlanRow = Pick<Device, 'address' | 'version'> & (PinRow | { pinId: null });

/** Reads plans. Each statement asks for the key again, since it may have been ended while the request waited. */
@Injectable()
export class Plans {
  constructor(
    private readonly database: Database,
    private readonly codes: PinCodes,
  ) {}

  /** `known` has a version for each address. */
  async differing(gateway: GatewayCaller, known: Map<string, number>): Promise<DevicePlan[]> {
    const rows = await this.database.rows<DeviceRow | { id: null }>(
      `SELECT d.id, d.address, d.version,
         d.machineId IS NOT NULL OR EXISTS (SELECT 1 FROM pins WHERE deviceId = d.id AND goneAt IS NULL) AS hasPlan
       FROM gateways g LEFT JOIN devices d ON d.gatewayId = g.id WHERE g.id = ? AND g.keyDigest = ?`,
      gateway.id,
      gateway.keyDigest,
    );
    if (rows.length === 0) throw refuse.badGatewayKey();
    const devices = rows.filter((row) => row.id !== null);
    const stale = devices.filter(({ address, version, hasPlan }) =>
      known.has(address) ? known.get(address) !== version : hasPlan,
    );
    const addresses = new Set(devices.map(({ address }) => address));
    // The device was forgotten, or the server's data is older than the gateway's. Its PINs must not stay on.
    const plans: DevicePlan[] = [...known]
      .filter(([address, version]) => !addresses.has(address) && version !== 0)
      .map(([DeviceId]) => ({ DeviceId, Version: 0, Pins: [] }));
    await inSlices(chunksOf(stale, DEVICES_AT_ONCE), async (some) =>
      plans.push(...(await this.load(gateway, some))),
    );
    return plans;
  }

  /** A version and its PINs come from one statement. */
  private async load(gateway: GatewayCaller, devices: DeviceRow[]): Promise<DevicePlan[]> {
    const rows = await this.database.rows<PlanRow>(
      `SELECT d.address, d.version, p.id AS pinId, p.spans, p.slot, p.reportedVersion, c.digits AS sealed
       FROM devices d JOIN gateways g ON g.id = d.gatewayId
       LEFT JOIN pins p ON p.deviceId = d.id AND ${IS_IN_PLAN} LEFT JOIN pin_codes c ON c.id = p.codeId
       WHERE d.id IN (?) AND g.keyDigest = ?`,
      devices.map(({ id }) => id),
      gateway.keyDigest,
    );
    const plans = new Map<string, DevicePlan>();
    rows.sort((a, b) => (a.pinId ?? 0) - (b.pinId ?? 0));
    await inSlices(rows, (row) => {
      const plan = plans.get(row.address) ?? { DeviceId: row.address, Version: row.version, Pins: [] };
      plans.set(row.address, plan);
      if (row.pinId !== null) plan.Pins.push(this.entryOf(row));
    });
    return [...plans.values()];
  }

  private entryOf({ pinId, spans, slot, reportedVersion, sealed }: PinRow): PlannedPin {
    const Spans = readSpans(spans).map(({ start, end }) => ({
      startsAt: isoTime(start),
      endsAt: isoBound(end === Infinity ? null : end),
    }));
    const digits = Spans.length > 0 ? this.codes.open(sealed) : null;
    return { PinId: pinId, Pin: digits, Slot: slot, ReportedVersion: reportedVersion, Spans };
  }
}

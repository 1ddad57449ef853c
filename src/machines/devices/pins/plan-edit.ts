import { In } from 'typeorm';
import { Device } from '../../../platform/database/entities/device.js';
import { Pin } from '../../../platform/database/entities/pin.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { groupBy } from '../../../platform/values/collections.js';
import { inSlices, mapInSlices } from '../../../platform/values/slices.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import type { GatewaySignals } from '../gateway-signals.js';
import { rowOf, type StoredPin } from './pin-rows.js';
import { advanced, type HeldPin, type PinAccess, retired } from './pin-state.js';

/** What a gateway is told of a PIN. */
const planEntryOf = ({ spans, offSince, version }: Pin): string =>
  spans === '[]' && offSince === null ? '' : `${version} ${spans}`;

/** Collects changes to one device's PINs, and stores them as one version of its plan. The owner's lock must be held. */
export class PlanEdit {
  /**
   * It is the time in milliseconds. A counter would give out the same versions again after a backup is restored,
   * and a gateway that knows one of them would never hear of the change. So would the time in seconds, which
   * quick changes outrun.
   */
  readonly version: number;
  private readonly changed = new Map<number, { before: Pin; after: HeldPin }>();
  private readonly added: HeldPin[] = [];

  constructor(
    readonly device: Device,
    readonly now: Instant,
  ) {
    this.version = Math.max(device.version + 1, now);
  }

  /** `edit` gets the PIN as it stands now, with earlier changes of this edit. */
  change({ row, pin }: StoredPin, edit: (pin: HeldPin) => HeldPin = (same) => same): HeldPin {
    const after = edit(this.changed.get(row.id)?.after ?? advanced(pin, this.now));
    this.changed.set(row.id, { before: row, after });
    return after;
  }

  retire(stored: StoredPin): void {
    this.change(stored, (pin) => retired(pin, this.now, this.version));
  }

  add(holder: Pick<Pin, 'machineId' | 'userId' | 'codeId'>, { spans, endsAt, renewAt }: PinAccess): void {
    this.added.push({
      id: 0,
      deviceId: this.device.id,
      machineId: holder.machineId,
      userId: holder.userId,
      codeId: holder.codeId,
      spans,
      endsAt,
      renewAt,
      retired: false,
      offSince: null,
      version: spans.length > 0 ? this.version : 0,
      firstVersion: 0,
      reported: null,
      reportedVersion: 0,
      problem: null,
      slot: null,
    });
  }

  /** With `isNews`, the plan gets a new version even if no PIN in it changes. */
  async save(tx: Transaction, signals: GatewaySignals, { isNews = false } = {}): Promise<void> {
    const { device, now, version } = this;
    const edits = await mapInSlices(this.changed.values(), ({ before, after }) => {
      const row = rowOf(after, now, before.goneAt);
      const columns = Object.entries(row).filter(([column, value]) => value !== before[column as keyof Pin]);
      return { id: row.id, columns, changesPlan: planEntryOf(row) !== planEntryOf(before) };
    });
    const alike = groupBy(
      edits.filter(({ columns }) => columns.length > 0),
      ({ columns }) => JSON.stringify(columns),
    );
    await inSlices(alike.values(), (some) =>
      tx.orm.update(Pin, { id: In(some.map(({ id }) => id)) }, Object.fromEntries(some[0]?.columns ?? [])),
    );
    await tx.insertAll(Pin, await mapInSlices(this.added, (pin) => ({ ...rowOf(pin, now), id: undefined })));
    const changesPlan = edits.some((edit) => edit.changesPlan) || this.added.some((pin) => pin.version > 0);
    if (!changesPlan && !isNews) return;
    await tx.orm.update(Device, { id: device.id }, { version });
    device.version = version;
    await signals.announce(tx, device.gatewayId);
  }
}

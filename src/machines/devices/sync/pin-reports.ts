import { Injectable } from '@nestjs/common';
import type { ReportedPin } from '../../../generated/requests.js';
import { distinct } from '../../../platform/values/collections.js';
import { inSlices } from '../../../platform/values/slices.js';
import type { OwnedDevice } from '../device-rows.js';
import { GatewaySignals } from '../gateway-signals.js';
import { PinPlanner } from '../pins/pin-planner.js';
import { findPins, type StoredPin } from '../pins/pin-rows.js';
import { afterReport } from '../pins/pin-state.js';
import { PlanEdit } from '../pins/plan-edit.js';
import { DeviceProblems } from '../problems.js';
import type { ReportRun } from './report-run.js';

/** A lock that calls more digits in a row duplicates is at fault itself, and its PIN stays `failed`. */
const MAX_DUPLICATES = 3;

/** Finds a PIN that a report names, if it was ever in that device's plan. */
export async function pinsNamedIn(
  { tx }: ReportRun,
  items: { PinId?: number }[],
): Promise<(device: OwnedDevice, pinId: number | undefined) => StoredPin | undefined> {
  const ids = distinct(items.flatMap(({ PinId }) => PinId ?? []));
  const found = ids.length === 0 ? [] : await findPins(tx, 'id IN (?) AND version > 0', ids);
  const byId = new Map<number | undefined, StoredPin>(found.map((stored) => [stored.row.id, stored]));
  return (device, pinId) => (byId.get(pinId)?.row.deviceId === device.id ? byId.get(pinId) : undefined);
}

@Injectable()
export class PinReports {
  constructor(
    private readonly signals: GatewaySignals,
    private readonly planner: PinPlanner,
    private readonly problems: DeviceProblems,
  ) {}

  async apply(run: ReportRun, reports: ReportedPin[]): Promise<void> {
    const { tx, now } = run;
    const pinAt = await pinsNamedIn(run, reports);
    const edits = new Map<OwnedDevice, PlanEdit>();
    const duplicates: { codeId: number; deviceId: number }[] = [];
    await inSlices(reports, (report) => {
      const device = run.devices.get(report.DeviceId);
      // A version from the future was given out before the server was restored from a backup.
      const stored = device && report.Version <= device.version ? pinAt(device, report.PinId) : undefined;
      if (!device || !stored) {
        run.ignored++;
        return;
      }
      const edit = edits.get(device) ?? new PlanEdit(device, now);
      edits.set(device, edit);
      const pin = edit.change(stored, (before) => afterReport(before, report, now));
      if (!pin.retired && pin.problem === 'duplicate') duplicates.push(pin);
    });
    await inSlices(edits, ([device, edit]) => {
      run.touched.add(device.id);
      return edit.save(tx, this.signals);
    });
    if (duplicates.length > 0) await this.replaceDuplicates(run, duplicates);
  }

  private async replaceDuplicates(
    { tx, now }: ReportRun,
    duplicates: { codeId: number; deviceId: number }[],
  ): Promise<void> {
    // The managers must hear of it before it clears: the holder has seen digits that someone set by hand.
    for (const deviceId of distinct(duplicates.map((pin) => pin.deviceId)))
      await this.problems.review(tx, deviceId, now);
    const codes = await tx.rows<{ id: number }>(
      `SELECT id FROM pin_codes WHERE id IN (?) AND duplicates < ${MAX_DUPLICATES}`,
      duplicates.map(({ codeId }) => codeId),
    );
    await this.planner.replace(
      tx,
      codes.map(({ id }) => id),
      now,
      { isDuplicate: true },
    );
  }
}

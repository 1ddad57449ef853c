import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import type { LiveMachine } from '../../access/standing.js';
import type { AuditState, RemoteOpen } from '../../generated/models.js';
import { Device } from '../../platform/database/entities/device.js';
import { Machine } from '../../platform/database/entities/machine.js';
import { distinct } from '../../platform/values/collections.js';
import { CutOffs } from './commands/cut-offs.js';
import { findDevices, lockGateways, type OwnedDevice } from './device-rows.js';
import { GatewaySignals } from './gateway-signals.js';
import { PinPlanner } from './pins/pin-planner.js';
import { findPins } from './pins/pin-rows.js';
import { PlanEdit } from './pins/plan-edit.js';
import { DeviceProblems } from './problems.js';

const USUAL_PIN_LENGTH = 6;

interface LinkSettings {
  PinLength?: number;
  RemoteOpen?: RemoteOpen;
}

const linkState = ({ remoteOpen }: LiveMachine, { name, pinLength }: Device): AuditState => ({
  DeviceName: name,
  PinLength: pinLength ?? undefined,
  RemoteOpen: remoteOpen ?? undefined,
});

/** Ties devices to machines and unties them. It does not ask whether that is allowed. The owner's lock must be held. */
@Injectable()
export class Links {
  constructor(
    private readonly journal: Journal,
    private readonly accessChanges: AccessChanges,
    private readonly signals: GatewaySignals,
    private readonly planner: PinPlanner,
    private readonly cutOffs: CutOffs,
    private readonly problems: DeviceProblems,
  ) {}

  /** Also changes the settings of a link that exists. */
  async link(context: ChangeContext, device: OwnedDevice, sent: LinkSettings): Promise<void> {
    const { tx, machine, now } = context;
    const isLock = device.kind === 'lock';
    const pinLength = isLock ? (sent.PinLength ?? device.pinLength ?? USUAL_PIN_LENGTH) : null;
    const remoteOpen = sent.RemoteOpen ?? machine.remoteOpen ?? (isLock ? 'managers' : 'everyone');
    const isNew = device.machineId === null;
    const needsPins = isNew || pinLength !== device.pinLength;
    if (!needsPins && remoteOpen === machine.remoteOpen) return;

    const old = { ...machine };
    const before = isNew ? undefined : linkState(machine, device);
    await this.store(
      context,
      device,
      { machineId: machine.id, pinLength },
      { deviceKind: device.kind, remoteOpen },
    );
    if (needsPins) {
      await this.planner.retireAll(tx, device, now);
      await this.planner.review(context, device);
    }
    await this.problems.review(tx, device.id, now);
    await this.journal.record(context, 'device.linked', { before, after: linkState(machine, device) });
    await this.accessChanges.publish(context, { kind: 'machine', before: old });
  }

  async unlink(context: ChangeContext, device: OwnedDevice, { isForced = false } = {}): Promise<void> {
    const before = { ...context.machine };
    await this.detach(context, device, isForced ? { PinsForgotten: true } : undefined);
    await this.accessChanges.publish(context, { kind: 'machine', before });
  }

  /** As `unlink`, within a change of which the watchers are being told already. */
  async detach(context: ChangeContext, device: OwnedDevice, after?: AuditState): Promise<void> {
    const { tx, machine, now } = context;
    await this.journal.record(context, 'device.unlinked', { before: linkState(machine, device), after });
    await this.store(
      context,
      device,
      { machineId: null, pinLength: null, jammedAt: null },
      { deviceKind: null, remoteOpen: null },
    );
    await this.planner.retireAll(tx, device, now);
    await this.cutOffs.stopAll(tx, device, now);
    await this.problems.review(tx, device.id, now);
  }

  /** Stops waiting for the PINs that are coming off this unlinked machine's former locks. Returns false if there are none. */
  async forgetPins({ tx, machine, now }: ChangeContext): Promise<boolean> {
    const where = 'machineId = ? AND goneAt IS NULL';
    const deviceIds = distinct((await findPins(tx, where, machine.id)).map(({ pin }) => pin.deviceId));
    // After a transfer, they are on the former owner's gateway.
    for (const { ownerId } of await findDevices(tx, 'd.id IN (?)', deviceIds))
      await lockGateways(tx, ownerId);
    for (const device of await findDevices(tx, 'd.id IN (?)', deviceIds)) {
      const edit = new PlanEdit(device, now);
      for (const stored of await findPins(tx, `${where} AND deviceId = ?`, machine.id, device.id))
        edit.change(stored, (pin) => ({ ...pin, offSince: null }));
      await edit.save(tx, this.signals);
      await this.problems.review(tx, device.id, now);
    }
    return deviceIds.length > 0;
  }

  /** Also brings `device` and `context.machine` up to date. */
  private async store(
    { tx, machine }: ChangeContext,
    device: Device,
    ofDevice: Partial<Device>,
    ofMachine: Pick<Machine, 'deviceKind' | 'remoteOpen'>,
  ): Promise<void> {
    await tx.orm.update(Device, { id: device.id }, ofDevice);
    await tx.orm.update(Machine, { id: machine.id }, ofMachine);
    Object.assign(device, ofDevice);
    Object.assign(machine, ofMachine);
  }
}

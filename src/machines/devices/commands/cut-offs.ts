import { Injectable } from '@nestjs/common';
import type { ChangeContext } from '../../../access/changes/context.js';
import { isOnline } from '../../../access/device-online.js';
import { hasAccess } from '../../../access/in-force.js';
import { Standings } from '../../../access/standings.js';
import { Database } from '../../../platform/database/database.js';
import { DeviceCommand } from '../../../platform/database/entities/device-command.js';
import type { Reader, Transaction } from '../../../platform/database/queries.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { findDevices, lockDevice, type OwnedDevice } from '../device-rows.js';
import { CommandQueue, recentCommands } from './command-queue.js';
import { cutOffAt, mayBeOn, type Run, runsAt } from './runs.js';

/** A relay is switched off only for its latest run, and not while an earlier `off` is still young. */
async function runToStop(db: Reader, device: OwnedDevice, now: Instant): Promise<Run | undefined> {
  const latest = (await runsAt(db, device.id, now)).at(-1);
  if (!latest || (latest.stopAt ?? Infinity) > now || !isOnline(device.seenAt, now)) return undefined;
  const recent = await recentCommands(db, device.id, now);
  return recent.some(({ id, action }) => action === 'off' && id > latest.id) ? undefined : latest;
}

/**
 * Takes back what was commanded for someone who has lost access. An `off` lives as briefly as any
 * command, so it is sent again until the relay is known to be off. The owner's lock must be held.
 */
@Injectable()
export class CutOffs {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly queue: CommandQueue,
  ) {}

  /** For these users, or without them for everyone. */
  async review({ tx, machine, now }: ChangeContext, device: OwnedDevice, userIds?: number[]): Promise<void> {
    const isConcerned = ({ userId, machineId }: DeviceCommand): boolean =>
      machineId === machine.id && userId !== null && (userIds?.includes(userId) ?? true);
    for (const command of (await recentCommands(tx, device.id, now)).filter(isConcerned)) {
      if (command.action === 'off' || command.sentAt !== null || command.userId === null) continue;
      if (!hasAccess(await this.standings.of(tx, machine, command.userId), now))
        await this.queue.withdraw(tx, command);
    }
    if (device.kind !== 'relay') return;
    for (const run of (await runsAt(tx, device.id, now)).filter(isConcerned)) {
      if (run.stopAt !== null && run.stopAt <= now) continue;
      const stopAt = cutOffAt(run, await this.standings.of(tx, machine, run.userId), now);
      if (stopAt !== run.stopAt) await tx.orm.update(DeviceCommand, { id: run.id }, { stopAt });
    }
    await this.sendOff(tx, device, now);
  }

  /** Ends these runs, whatever their users' access. */
  async stop(
    tx: Transaction,
    device: OwnedDevice,
    now: Instant,
    isMeant: (run: Run) => boolean,
  ): Promise<void> {
    for (const run of (await runsAt(tx, device.id, now)).filter(isMeant))
      await tx.orm.update(DeviceCommand, { id: run.id }, { stopAt: now });
    await this.sendOff(tx, device, now);
  }

  /** For a device that leaves its machine. */
  async stopAll(tx: Transaction, device: OwnedDevice, now: Instant): Promise<void> {
    for (const command of await recentCommands(tx, device.id, now))
      if (command.action !== 'off') await this.queue.withdraw(tx, command);
    await this.stop(tx, device, now, () => true);
  }

  /** Sends each `off` that has come due or got no answer. It writes only where there is something to do. */
  async sweep(): Promise<void> {
    const { database } = this;
    const now = Date.now();
    for (const run of await database.rows<Run>('SELECT * FROM device_commands WHERE stopAt <= ?', now)) {
      if (!mayBeOn(run, now)) {
        await database.writeOne('UPDATE device_commands SET stopAt = NULL WHERE id = ?', run.id);
        continue;
      }
      const [unlocked] = await findDevices(database, 'd.id = ?', run.deviceId);
      if (!unlocked || !(await runToStop(database, unlocked, now))) continue;
      await database.write(async (tx) => {
        const device = await lockDevice(tx, 'id', run.deviceId);
        if (device) await this.sendOff(tx, device, Date.now());
      });
    }
  }

  private async sendOff(tx: Transaction, device: OwnedDevice, now: Instant): Promise<void> {
    const run = await runToStop(tx, device, now);
    if (run) await this.queue.add(tx, device, { machineId: run.machineId, userId: null, action: 'off' }, now);
  }
}

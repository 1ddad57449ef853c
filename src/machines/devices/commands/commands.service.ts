import { Injectable } from '@nestjs/common';
import { isOnline } from '../../../access/device-online.js';
import { hasAccess, isManager, recordInForce, usesLeft } from '../../../access/in-force.js';
import { MachineLists } from '../../../access/machine-lists.js';
import type { Standing } from '../../../access/standing.js';
import type { Answer, CommandResponse } from '../../../generated/models.js';
import type { MachineRequest } from '../../../generated/requests.js';
import type { CommandsHandler } from '../../../generated/routes/commands.js';
import type { ChangeCall } from '../../../http/call.js';
import { rateFor } from '../../../logs/reports/entry.js';
import { Database } from '../../../platform/database/database.js';
import { DeviceCommand } from '../../../platform/database/entities/device-command.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { refuse } from '../../../platform/errors/refuse.js';
import { SECOND } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { lockDevice, type OwnedDevice } from '../device-rows.js';
import { GatewaySignals } from '../gateway-signals.js';
import { COMMAND_LIFETIME, CommandQueue, type NewCommand, recentCommands } from './command-queue.js';
import { keepsBusy, runsAt, secondsFor } from './runs.js';

type Queued = Answer<CommandResponse>;

/** A use is taken only when an opening is confirmed, so those that are under way must be counted here. */
async function assertUseLeft(
  tx: Transaction,
  standing: Standing,
  device: OwnedDevice,
  now: Instant,
): Promise<void> {
  const record = recordInForce(standing, now);
  if (!record || record.maxUses === null) return;
  const underWay = (await recentCommands(tx, device.id, now)).filter(
    ({ userId, status }) => userId === standing.userId && status === null,
  );
  if (underWay.length >= usesLeft(record)) throw refuse.lastUseUnderWay();
}

async function assertFree(tx: Transaction, device: OwnedDevice, now: Instant): Promise<void> {
  // An `off` that is still under way would end the next user's run.
  const isStopping = (await recentCommands(tx, device.id, now)).some(
    ({ action, status }) => action === 'off' && status === null,
  );
  if (isStopping || (await runsAt(tx, device.id, now)).some((run) => keepsBusy(run, now)))
    throw refuse.machineBusy();
}

function runFor(standing: Standing, now: Instant): Partial<NewCommand> {
  const seconds = secondsFor(standing, now);
  if (seconds < 1) throw refuse.noTimeLeft();
  return {
    action: 'on',
    seconds,
    rateCents: rateFor(standing, now),
    recordId: recordInForce(standing, now)?.id,
    onUntil: now + COMMAND_LIFETIME + seconds * SECOND,
  };
}

/** Each route queues a command in its transaction, and waits for the device after that. */
@Injectable()
export class CommandsService implements CommandsHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly queue: CommandQueue,
    private readonly signals: GatewaySignals,
  ) {}

  async openMachine({ Mac }: MachineRequest, call: ChangeCall): Promise<Queued> {
    const queued = await call.commit(async (tx) => {
      const standing = await this.lists.lockOne(tx, call.caller, Mac);
      const { machine, userId } = standing;
      const device = await lockDevice(tx, 'machineId', machine.id);
      const now = Date.now();
      if (!hasAccess(standing, now)) throw refuse.noAccess(Mac.text);
      if (!device) throw refuse.nothingLinked(Mac.text);
      const isAllowed =
        machine.remoteOpen === 'everyone' || (machine.remoteOpen === 'managers' && isManager(standing, now));
      if (!isAllowed) throw refuse.remoteOpenOff();
      if (device.kind === 'relay') await assertFree(tx, device, now);
      else await assertUseLeft(tx, standing, device, now);
      const run = device.kind === 'relay' && runFor(standing, now);
      return this.send(tx, device, { machineId: machine.id, userId, action: 'open', ...run }, now);
    });
    return this.confirmed(queued, Mac.text);
  }

  async stopMachine({ Mac }: MachineRequest, call: ChangeCall): Promise<Queued> {
    const queued = await call.commit(async (tx) => {
      const standing = await this.lists.lockOne(tx, call.caller, Mac);
      const { machine, userId, records } = standing;
      const device = await lockDevice(tx, 'machineId', machine.id);
      const now = Date.now();
      // Whether it runs is nothing for a stranger to know.
      if (records.length === 0) throw refuse.notManager(Mac.text);
      const run = device && (await runsAt(tx, device.id, now)).at(-1);
      if (!device || !run) throw refuse.nothingToStop();
      if (run.userId !== userId && !isManager(standing, now)) throw refuse.notManager(Mac.text);
      return this.send(tx, device, { machineId: machine.id, userId, action: 'off' }, now);
    });
    return this.confirmed(queued, Mac.text);
  }

  private async send(
    tx: Transaction,
    device: OwnedDevice,
    command: NewCommand,
    now: Instant,
  ): Promise<Queued> {
    if (!isOnline(device.seenAt, now)) throw refuse.deviceOffline();
    return { CommandId: await this.queue.add(tx, device, command, now), Seconds: command.seconds ?? null };
  }

  private async confirmed(queued: Queued, mac: string): Promise<Queued> {
    const read = (): Promise<DeviceCommand | null> =>
      this.database.orm.findOneBy(DeviceCommand, { id: queued.CommandId });
    const command = await read();
    const limit = Math.min((command?.expiresAt ?? 0) - Date.now(), COMMAND_LIFETIME);
    const status =
      command &&
      (await this.signals.waitFor(command.gatewayId, limit, async () => (await read())?.status ?? undefined));
    if (status === 'done') return queued;
    if (status === 'withdrawn') throw refuse.noAccess(mac);
    if (status === 'failed') throw refuse.deviceFailed();
    throw command?.action === 'off' ? refuse.stopUnconfirmed() : refuse.openingUnconfirmed();
  }
}

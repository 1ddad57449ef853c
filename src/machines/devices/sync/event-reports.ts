import { Injectable } from '@nestjs/common';
import type { CommandResult, ReportedEvent } from '../../../generated/requests.js';
import { isClockSuspect } from '../../../logs/reports/entry.js';
import { Settings } from '../../../platform/config/settings.js';
import { DeviceCommand } from '../../../platform/database/entities/device-command.js';
import { DeviceEvent } from '../../../platform/database/entities/device-event.js';
import { digest } from '../../../platform/secrets/tokens.js';
import { instantOf } from '../../../platform/values/parse-time.js';
import { inSlices } from '../../../platform/values/slices.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { GatewaySignals } from '../gateway-signals.js';
import { DeviceLog } from './device-log.js';
import { pinsNamedIn } from './pin-reports.js';
import type { ReportRun } from './report-run.js';

const OPENINGS: DeviceEvent['kind'][] = ['pin', 'unknown_pin', 'opened_by_hand'];

/** A lock counts as jammed until it next opens. */
async function noteJam(run: ReportRun, deviceId: number, isJammed: boolean, at: Instant): Promise<void> {
  const { affected } = await (isJammed
    ? run.tx.run('UPDATE devices SET jammedAt = ? WHERE id = ? AND machineId IS NOT NULL', at, deviceId)
    : run.tx.run('UPDATE devices SET jammedAt = NULL WHERE id = ? AND jammedAt <= ?', deviceId, at));
  if (affected > 0) run.touched.add(deviceId);
}

/** What a gateway says has happened: the results of commands, and events. */
@Injectable()
export class EventReports {
  constructor(
    private readonly settings: Settings,
    private readonly signals: GatewaySignals,
    private readonly log: DeviceLog,
  ) {}

  async applyResults(run: ReportRun, results: CommandResult[]): Promise<void> {
    const { tx, gateway } = run;
    await inSlices(
      results.toSorted((a, b) => a.CommandId - b.CommandId),
      async ({ CommandId: id, Status: status }) => {
        const command = await tx.orm.findOneBy(DeviceCommand, { id, gatewayId: gateway.id });
        if (!command || command.sentAt === null) {
          run.ignored++;
          return;
        }
        if (command.status !== null) return;
        await tx.orm.update(DeviceCommand, { id }, { status });
        await this.signals.announce(tx, gateway.id);
        if (status !== 'done') return;
        await this.log.confirm(tx, command, command.sentAt);
        if (command.action === 'open') await noteJam(run, command.deviceId, false, command.sentAt);
      },
    );
  }

  async applyEvents(run: ReportRun, events: ReportedEvent[]): Promise<void> {
    if (events.length === 0) return;
    const { tx, gateway, now } = run;
    const pinAt = await pinsNamedIn(run, events);
    const earlier = await tx.rows<Pick<DeviceEvent, 'eventDigest'>>(
      'SELECT eventDigest FROM device_events WHERE gatewayId = ? AND eventDigest IN (?)',
      gateway.id,
      events.map(({ EventId }) => digest(EventId)),
    );
    const seen = new Set(earlier.map(({ eventDigest }) => eventDigest));
    const timed = events.map((event) => ({ event, at: instantOf(event.OccurredAt, this.settings.timeZone) }));
    await inSlices(
      timed.sort((a, b) => a.at - b.at),
      async ({ event, at }) => {
        const device = run.devices.get(event.DeviceId);
        const eventDigest = digest(event.EventId);
        if (!device) run.ignored++;
        if (!device || seen.has(eventDigest)) return;
        seen.add(eventDigest);
        const named = event.Kind === 'pin' ? pinAt(device, event.PinId)?.pin : undefined;
        // A restored server gives out ids again, so in an older plan this id was someone else's PIN.
        const holder = named && (event.Version ?? Infinity) >= named.firstVersion ? named : undefined;
        // The door did open, although by no PIN that this gateway may speak of.
        const kind = event.Kind === 'pin' && !holder ? 'unknown_pin' : event.Kind;
        const occurredAt = isClockSuspect(at, now) ? now : at;
        const machineId = holder || kind === 'switched_off' ? null : device.machineId;
        await tx.insert(DeviceEvent, { gatewayId: gateway.id, eventDigest, machineId, kind, occurredAt });
        if (holder)
          await this.log.opening(tx, {
            machineId: holder.machineId,
            userId: holder.userId,
            source: 'keypad',
            at,
          });
        if (kind === 'switched_off') await this.log.switchedOff(tx, device.id, occurredAt);
        if (kind === 'jammed' || OPENINGS.includes(kind))
          await noteJam(run, device.id, kind === 'jammed', occurredAt);
      },
    );
  }
}

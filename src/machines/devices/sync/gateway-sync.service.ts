import { Injectable } from '@nestjs/common';
import type { GatewayCaller } from '../../../access/caller.js';
import { lockMachines } from '../../../access/standings.js';
import type { Answer, DeviceReportResponse, PlanResponse } from '../../../generated/models.js';
import type { DeviceReportRequest, PlanRequest } from '../../../generated/requests.js';
import type { GatewaySyncHandler } from '../../../generated/routes/gatewaySync.js';
import type { GatewayCall } from '../../../http/call.js';
import { KeyedQueue } from '../../../http/keyed-queue.js';
import { Database } from '../../../platform/database/database.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { refuse } from '../../../platform/errors/refuse.js';
import { distinct } from '../../../platform/values/collections.js';
import { SECOND } from '../../../platform/values/duration.js';
import { isoTime } from '../../../platform/values/format-time.js';
import { inSlices } from '../../../platform/values/slices.js';
import { type AddressedCommand, CommandQueue } from '../commands/command-queue.js';
import { findDevices, lockGateways } from '../device-rows.js';
import { GatewaySignals } from '../gateway-signals.js';
import { DeviceProblems } from '../problems.js';
import { EventReports } from './event-reports.js';
import { storeFoundDevices } from './found-devices.js';
import { PinReports } from './pin-reports.js';
import { Plans } from './plans.js';
import type { ReportRun } from './report-run.js';

const LONG_WAIT_SECONDS = 20;
const BURST_EVERY = SECOND / 2;

interface News {
  plans: PlanResponse['Devices'];
  commands: AddressedCommand[];
}

/**
 * A long wait ends on the next half second. Idle gateways then call again in bursts, which cost far less than
 * the same calls one by one, each to a process that has gone cold.
 */
function waitOf(seconds: number): number {
  const end = performance.now() + seconds * SECOND;
  return seconds * SECOND + (seconds < LONG_WAIT_SECONDS ? 0 : BURST_EVERY - (end % BURST_EVERY));
}

/** Machines are locked before their owner's gateways, as in every other change. */
async function lockMachinesIn(
  tx: Transaction,
  gateway: GatewayCaller,
  { Events = [], Results = [] }: DeviceReportRequest,
): Promise<void> {
  if (Events.length + Results.length === 0) return;
  const rows = await tx.rows<{ machineId: number | null }>(
    `SELECT machineId FROM devices WHERE gatewayId = ? AND address IN (?)
     UNION SELECT machineId FROM device_commands WHERE gatewayId = ? AND id IN (?)`,
    gateway.id,
    distinct(Events.map(({ DeviceId }) => DeviceId)),
    gateway.id,
    Results.map(({ CommandId }) => CommandId),
  );
  await lockMachines(
    tx,
    rows.flatMap(({ machineId }) => machineId ?? []),
  );
}

@Injectable()
export class GatewaySyncService implements GatewaySyncHandler {
  /** By gateway, so that one cannot fill the memory with many long answers. */
  private readonly reads = new KeyedQueue<number>(1);
  /** By owner. Waiting for the owner's lock, each report would hold a connection. */
  private readonly reports = new KeyedQueue<number>(1);

  constructor(
    private readonly database: Database,
    private readonly signals: GatewaySignals,
    private readonly plans: Plans,
    private readonly commands: CommandQueue,
    private readonly pinReports: PinReports,
    private readonly eventReports: EventReports,
    private readonly problems: DeviceProblems,
  ) {}

  async getPlan({ Known = [], WaitSeconds }: PlanRequest, call: GatewayCall): Promise<Answer<PlanResponse>> {
    const { id } = call.gateway;
    const known = new Map(Known.map(({ DeviceId, Version }) => [DeviceId, Version]));
    const news = await this.signals.waitFor(id, waitOf(WaitSeconds), () =>
      this.reads.run(id, () => this.newsFor(call, known)),
    );
    const now = Date.now();
    const Commands = (news?.commands ?? []).map((command) => ({
      CommandId: command.id,
      DeviceId: command.address,
      Action: command.action,
      Seconds: command.seconds,
      ExpiresInMs: Math.max(0, command.expiresAt - now),
    }));
    return { ServerTime: isoTime(now), Devices: news?.plans ?? [], Commands };
  }

  reportDevices(
    report: DeviceReportRequest,
    { gateway }: GatewayCall,
  ): Promise<Answer<DeviceReportResponse>> {
    return this.reports.run(gateway.ownerId, () =>
      this.database.write((tx) => this.apply(tx, gateway, report)),
    );
  }

  /** Undefined if the request should go on waiting. */
  private async newsFor(call: GatewayCall, known: Map<string, number>): Promise<News | undefined> {
    const { gateway } = call;
    const plans = await this.plans.differing(gateway, known);
    // A command goes out once, so it must not go to a gateway that has hung up.
    const commands = call.isAbandoned() ? [] : await this.commands.take(gateway.id, gateway.keyDigest);
    const isOver = this.signals.isStopping || call.isAbandoned();
    return plans.length + commands.length > 0 || isOver ? { plans, commands } : undefined;
  }

  private async apply(
    tx: Transaction,
    gateway: GatewayCaller,
    report: DeviceReportRequest,
  ): Promise<Answer<DeviceReportResponse>> {
    const { Devices = [], Pins = [], Events = [], Results = [] } = report;
    await lockMachinesIn(tx, gateway, report);
    const gateways = await lockGateways(tx, gateway.ownerId);
    if (!gateways.some(({ keyDigest }) => keyDigest === gateway.keyDigest)) throw refuse.badGatewayKey();
    const now = Date.now();
    const touched = new Set(await storeFoundDevices(tx, gateway.id, Devices, now));
    const addresses = distinct([...Pins, ...Events].map(({ DeviceId }) => DeviceId));
    const named =
      addresses.length === 0
        ? []
        : await findDevices(tx, 'd.gatewayId = ? AND d.address IN (?)', gateway.id, addresses);
    const devices = new Map(named.map((device) => [device.address, device]));
    const run: ReportRun = { tx, gateway, now, devices, touched, ignored: 0 };
    // PINs come first, since an event may change a plan, and so the versions that were just read.
    await this.pinReports.apply(run, Pins);
    await this.eventReports.applyResults(run, Results);
    await this.eventReports.applyEvents(run, Events);
    await inSlices(touched, (deviceId) => this.problems.review(tx, deviceId, now));
    return { Ignored: run.ignored };
  }
}

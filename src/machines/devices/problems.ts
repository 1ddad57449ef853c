import { Injectable } from '@nestjs/common';
import { DEVICES_WITH_GATEWAYS } from '../../access/device-online.js';
import { NOBODY } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import type { DeviceProblemKind } from '../../generated/models.js';
import { Database } from '../../platform/database/database.js';
import { DeviceProblem } from '../../platform/database/entities/device-problem.js';
import { Machine } from '../../platform/database/entities/machine.js';
import type { Transaction } from '../../platform/database/queries.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { MINUTE, SECOND } from '../../platform/values/duration.js';
import { pause } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { findDevices, lockDevice, type OwnedDevice } from './device-rows.js';

const STUCK_AFTER = 5 * MINUTE;
const OFFLINE_AFTER = 10 * MINUTE;
/** A battery's reading wavers, so the problem lasts until it is well above the mark. */
const BATTERY = { low: 20, recovered: 30 };
/** After the server was down, gateways need a moment to call again. Until then their silence says nothing. */
const WARM_UP = 15 * SECOND;

type Problem = Pick<DeviceProblem, 'kind' | 'machineId'>;

const isSame = (a: Problem, b: Problem): boolean => a.kind === b.kind && a.machineId === b.machineId;

function problemsOfDevice(device: OwnedDevice, told: Problem[], now: Instant): Problem[] {
  const { machineId, battery, jammedAt, offlineSince, lastSeenAt } = device;
  if (machineId === null) return [];
  const wasLow = told.some(({ kind }) => kind === 'low_battery');
  const holds: Partial<Record<DeviceProblemKind, boolean>> = {
    jammed: jammedAt !== null,
    low_battery: battery !== null && battery <= (wasLow ? BATTERY.recovered : BATTERY.low),
    offline: Math.min(offlineSince ?? now, lastSeenAt ?? now) <= now - OFFLINE_AFTER,
  };
  return (Object.keys(holds) as DeviceProblemKind[])
    .filter((kind) => holds[kind])
    .map((kind) => ({ kind, machineId }));
}

const problemsOfPins = (tx: Transaction, deviceId: number, now: Instant): Promise<Problem[]> =>
  tx.rows<Problem>(
    `SELECT 'pin_failed' AS kind, machineId FROM pins WHERE deviceId = ? AND goneAt IS NULL AND retired = 0 AND reported = 'failed'
     UNION SELECT 'pin_stuck', machineId FROM pins WHERE deviceId = ? AND goneAt IS NULL AND offSince <= ?`,
    deviceId,
    deviceId,
    now - STUCK_AFTER,
  );

/** Tells the managers of each kind of problem at a device once, until it clears. */
@Injectable()
export class DeviceProblems {
  private readonly startedAt = performance.now();

  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly outbox: Outbox,
  ) {}

  /** The owner's lock must be held. */
  async review(tx: Transaction, deviceId: number, now: Instant): Promise<void> {
    const [device] = await findDevices(tx, 'd.id = ?', deviceId);
    if (!device) return;
    const told = await tx.rows<DeviceProblem>('SELECT * FROM device_problems WHERE deviceId = ?', deviceId);
    const present = [...problemsOfDevice(device, told, now), ...(await problemsOfPins(tx, deviceId, now))];
    for (const { id } of told.filter((old) => !present.some((problem) => isSame(problem, old))))
      await tx.orm.delete(DeviceProblem, { id });
    for (const problem of present.filter((each) => !told.some((old) => isSame(each, old)))) {
      await tx.insert(DeviceProblem, { ...problem, deviceId, since: now });
      await this.tell(tx, device, problem, now);
    }
  }

  /** Finds the problems that come or go with time alone. */
  async sweep(): Promise<void> {
    if (performance.now() - this.startedAt < WARM_UP) return;
    const now = Date.now();
    const isTold = (kind: DeviceProblemKind, deviceId: string, machineId: string): string =>
      `EXISTS (SELECT 1 FROM device_problems WHERE deviceId = ${deviceId} AND kind = '${kind}' AND machineId = ${machineId})`;
    const due = await this.database.scan<{ id: number }>(
      `SELECT p.deviceId AS id FROM pins p WHERE p.offSince <= ? AND NOT ${isTold('pin_stuck', 'p.deviceId', 'p.machineId')}
       UNION SELECT t.deviceId FROM device_problems t WHERE t.kind = 'pin_stuck' AND NOT EXISTS (
         SELECT 1 FROM pins WHERE deviceId = t.deviceId AND goneAt IS NULL AND machineId = t.machineId AND offSince <= ?)
       UNION SELECT d.id FROM ${DEVICES_WITH_GATEWAYS} WHERE d.machineId IS NOT NULL
         AND COALESCE(d.offlineSince <= ? OR h.lastSeenAt <= ?, 0) <> ${isTold('offline', 'd.id', 'd.machineId')}`,
      now - STUCK_AFTER,
      now - STUCK_AFTER,
      now - OFFLINE_AFTER,
      now - OFFLINE_AFTER,
    );
    for (const { id } of due) {
      await this.database.write(async (tx) => {
        await lockDevice(tx, 'id', id);
        await this.review(tx, id, Date.now());
      });
      await pause();
    }
  }

  /** The gateway's owner hears of it also after the machine was transferred or deleted, since nobody else can mend it. */
  private async tell(
    tx: Transaction,
    device: OwnedDevice,
    { kind, machineId }: Problem,
    now: Instant,
  ): Promise<void> {
    const [live] = await this.standings.atMachines(tx, NOBODY, [machineId]);
    const managers = live ? await this.standings.managerIds(tx, live.machine, now) : [];
    const machine = live?.machine ?? (await tx.orm.findOneBy(Machine, { id: machineId }));
    const push = { Action: 'deviceProblem', Mac: machine?.mac ?? '', Problem: kind } as const;
    await this.outbox.push(tx, [device.ownerId, ...managers], push, live ? { machineId } : {});
  }
}

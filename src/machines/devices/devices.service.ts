import { Injectable } from '@nestjs/common';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import type {
  Answer,
  DeviceEventKind,
  DeviceEventsResponse,
  DeviceProblemsResponse,
} from '../../generated/models.js';
import type { MachinesPageRequest, MacListRequest } from '../../generated/requests.js';
import type { DevicesHandler } from '../../generated/routes/devices.js';
import type { Call } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import type { DeviceEvent } from '../../platform/database/entities/device-event.js';
import type { DeviceProblem } from '../../platform/database/entities/device-problem.js';
import { newestPage } from '../../platform/database/paging.js';
import { isoTime } from '../../platform/values/format-time.js';

@Injectable()
export class DevicesService implements DevicesHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
  ) {}

  async listDeviceEvents(
    request: MachinesPageRequest,
    { caller }: Call,
  ): Promise<Answer<DeviceEventsResponse>> {
    const managed = await this.lists.managedPlaces(caller, request.MacList, Date.now());
    const source = {
      index: 'device_events_machine',
      where: 'machineId IN (?)',
      parameters: [machineIds(managed)],
    };
    const page = await newestPage<DeviceEvent & { machineId: number; kind: DeviceEventKind }>(
      this.database,
      'device_events',
      '*',
      [source],
      request,
    );
    const { standings, rows } = await this.lists.ofPage(caller, managed, page.rows);
    const machines = this.views.lookup(caller, standings, Date.now());
    const DeviceEvents = rows.map(({ id, occurredAt, kind, machineId }) => ({
      id,
      at: isoTime(occurredAt),
      kind,
      Machine: machines.get(machineId),
    }));
    return { DeviceEvents, NextCursor: page.NextCursor };
  }

  async listDeviceProblems(
    { MacList }: MacListRequest,
    { caller }: Call,
  ): Promise<Answer<DeviceProblemsResponse>> {
    const managed = await this.lists.managedPlaces(caller, MacList, Date.now());
    const found = await this.database.rows<DeviceProblem>(
      'SELECT * FROM device_problems WHERE machineId IN (?) ORDER BY id',
      machineIds(managed),
    );
    const { standings, rows } = await this.lists.ofPage(caller, managed, found);
    const machines = this.views.lookup(caller, standings, Date.now());
    return {
      Problems: rows.map(({ kind, since, machineId }) => ({
        kind,
        since: isoTime(since),
        Machine: machines.get(machineId),
      })),
    };
  }
}

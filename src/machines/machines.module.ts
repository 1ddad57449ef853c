import { Module } from '@nestjs/common';
import { machinesRoutes } from '../generated/modules.js';
import { LogsModule } from '../logs/logs.module.js';
import { CommandQueue } from './devices/commands/command-queue.js';
import { CommandsService } from './devices/commands/commands.service.js';
import { CutOffs } from './devices/commands/cut-offs.js';
import { DeviceAccounts } from './devices/device-accounts.js';
import { DeviceWatcher } from './devices/device-watcher.js';
import { DevicesService } from './devices/devices.service.js';
import { GatewayRemover } from './devices/gateway-remover.js';
import { GatewaySignals } from './devices/gateway-signals.js';
import { GatewaysService } from './devices/gateways.service.js';
import { Links } from './devices/links.js';
import { PinCodes } from './devices/pins/pin-codes.js';
import { PinPlanner } from './devices/pins/pin-planner.js';
import { PinWishes } from './devices/pins/pin-wishes.js';
import { PinsService } from './devices/pins/pins.service.js';
import { DeviceProblems } from './devices/problems.js';
import { DeviceLog } from './devices/sync/device-log.js';
import { EventReports } from './devices/sync/event-reports.js';
import { GatewaySyncService } from './devices/sync/gateway-sync.service.js';
import { PinReports } from './devices/sync/pin-reports.js';
import { Plans } from './devices/sync/plans.js';
import { HoldWatcher } from './holds/hold-watcher.js';
import { HoldWriter } from './holds/hold-writer.js';
import { HoldsService } from './holds/holds.service.js';
import { MachineImportsService } from './import/machine-imports.service.js';
import { MachineWriter } from './machine-writer.js';
import { MachinesService } from './machines.service.js';
import { FormerPasscodes } from './passcodes/former-passcodes.js';
import { PasscodeWatcher } from './passcodes/passcode-watcher.js';
import { Handover } from './transfers/handover.js';
import { TransfersService } from './transfers/transfers.service.js';

@Module({
  imports: [LogsModule],
  ...machinesRoutes(
    {
      machines: MachinesService,
      machineImports: MachineImportsService,
      transfers: TransfersService,
      holds: HoldsService,
      gateways: GatewaysService,
      devices: DevicesService,
      pins: PinsService,
      commands: CommandsService,
      gatewaySync: GatewaySyncService,
    },
    [
      ...[MachineWriter, Handover, PasscodeWatcher, FormerPasscodes],
      ...[HoldWriter, HoldWatcher],
      ...[DeviceWatcher, DeviceProblems, DeviceAccounts, Links, GatewayRemover, GatewaySignals],
      ...[PinCodes, PinWishes, PinPlanner, CommandQueue, CutOffs],
      ...[Plans, PinReports, EventReports, DeviceLog],
    ],
  ),
  exports: [DeviceAccounts, GatewaySignals, PinCodes, PinWishes, PinPlanner],
})
export class MachinesModule {}

import { Module } from '@nestjs/common';
import { machinesRoutes } from '../generated/modules.js';
import { MachineImportsService } from './import/machine-imports.service.js';
import { MachineWriter } from './machine-writer.js';
import { MachinesService } from './machines.service.js';
import { FormerPasscodes } from './passcodes/former-passcodes.js';
import { PasscodeWatcher } from './passcodes/passcode-watcher.js';
import { Handover } from './transfers/handover.js';
import { TransfersService } from './transfers/transfers.service.js';

@Module(
  machinesRoutes(
    { machines: MachinesService, machineImports: MachineImportsService, transfers: TransfersService },
    [MachineWriter, Handover, PasscodeWatcher, FormerPasscodes],
  ),
)
export class MachinesModule {}

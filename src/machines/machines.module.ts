import { Module } from '@nestjs/common';
import { AuditModule } from '../logs/audit/audit.module.js';
import { machinesRoutes } from '../generated/routes/machines.js';
import { PasscodesModule } from '../access/changes/passcodes.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { MachineWriter } from './machine-writer.js';
import { MachinesService } from './machines.service.js';

@Module({
  imports: [AuditModule, PasscodesModule, PermissionsModule],
  ...machinesRoutes(MachinesService, MachineWriter),
})
export class MachinesModule {}

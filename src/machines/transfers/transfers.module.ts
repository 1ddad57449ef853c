import { Module } from '@nestjs/common';
import { AuditModule } from '../../logs/audit/audit.module.js';
import { transfersRoutes } from '../../generated/routes/transfers.js';
import { PermissionsModule } from '../../permissions/permissions.module.js';
import { Handover } from './handover.js';
import { TransfersService } from './transfers.service.js';

@Module({
  imports: [AuditModule, PermissionsModule],
  ...transfersRoutes(TransfersService, Handover),
  exports: [Handover],
})
export class TransfersModule {}

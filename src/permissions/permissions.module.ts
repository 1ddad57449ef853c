import { Module } from '@nestjs/common';
import { AuditModule } from '../logs/audit/audit.module.js';
import { permissionsRoutes } from '../generated/routes/permissions.js';
import { PasscodesModule } from '../access/changes/passcodes.module.js';
import { Grants } from './grants.js';
import { PermissionsService } from './permissions.service.js';
import { RecordWriter } from '../access/changes/record-writer.js';

@Module({
  imports: [AuditModule, PasscodesModule],
  ...permissionsRoutes(PermissionsService, Grants, RecordWriter),
  exports: [RecordWriter],
})
export class PermissionsModule {}

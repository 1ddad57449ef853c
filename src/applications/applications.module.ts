import { Module } from '@nestjs/common';
import { AuditModule } from '../logs/audit/audit.module.js';
import { applicationsRoutes } from '../generated/routes/applications.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { ApplicationsService } from './applications.service.js';
import { Decisions } from './decisions.js';
import { Submissions } from './submissions.js';

@Module({
  imports: [AuditModule, PermissionsModule],
  ...applicationsRoutes(ApplicationsService, Submissions, Decisions),
  exports: [Decisions],
})
export class ApplicationsModule {}

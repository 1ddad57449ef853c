import { Module } from '@nestjs/common';
import { reportsRoutes } from '../../generated/routes/reports.js';
import { PasscodesModule } from '../../access/changes/passcodes.module.js';
import { WebhooksModule } from '../../push/webhooks/webhooks.module.js';
import { PlainReports } from './plain-reports.js';
import { Recorder } from './recorder.js';
import { ReportsService } from './reports.service.js';

@Module({
  imports: [PasscodesModule, WebhooksModule],
  ...reportsRoutes(ReportsService, PlainReports, Recorder),
})
export class ReportsModule {}

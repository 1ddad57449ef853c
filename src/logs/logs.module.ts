import { Module } from '@nestjs/common';
import { logsRoutes } from '../generated/modules.js';
import { AuditService } from './audit/audit.service.js';
import { ExportsService } from './exports/exports.service.js';
import { LogsService } from './logs.service.js';
import { PlainReports } from './reports/plain-reports.js';
import { Recorder } from './reports/recorder.js';
import { ReportsService } from './reports/reports.service.js';
import { UseAlerts } from './reports/use-alerts.js';
import { CreditService } from './usage/credit.service.js';
import { LimitCharges } from './usage/limit-charges.js';
import { StatementsService } from './usage/statements.service.js';
import { UsageService } from './usage/usage.service.js';

@Module({
  ...logsRoutes(
    {
      logs: LogsService,
      reports: ReportsService,
      usage: UsageService,
      statements: StatementsService,
      credit: CreditService,
      exports: ExportsService,
      audit: AuditService,
    },
    [PlainReports, Recorder, UseAlerts, LimitCharges],
  ),
  exports: [Recorder],
})
export class LogsModule {}

import { Module } from '@nestjs/common';
import { auditRoutes } from '../../generated/routes/audit.js';
import { WebhooksModule } from '../../push/webhooks/webhooks.module.js';
import { AuditService } from './audit.service.js';
import { Journal } from '../../access/changes/journal.js';

@Module({ imports: [WebhooksModule], ...auditRoutes(AuditService, Journal), exports: [Journal] })
export class AuditModule {}

import { Module } from '@nestjs/common';
import { AuditModule } from '../../logs/audit/audit.module.js';
import { invitationsRoutes } from '../../generated/routes/invitations.js';
import { PermissionsModule } from '../permissions.module.js';
import { Admissions } from './admissions.js';
import { InvitationsService } from './invitations.service.js';

@Module({ imports: [AuditModule, PermissionsModule], ...invitationsRoutes(InvitationsService, Admissions) })
export class InvitationsModule {}

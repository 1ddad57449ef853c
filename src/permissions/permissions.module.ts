import { Module } from '@nestjs/common';
import { permissionsRoutes } from '../generated/modules.js';
import { Grants } from './grants.js';
import { Admissions } from './invitations/admissions.js';
import { InvitationsService } from './invitations/invitations.service.js';
import { PermissionsService } from './permissions.service.js';

@Module(
  permissionsRoutes({ permissions: PermissionsService, invitations: InvitationsService }, [
    Grants,
    Admissions,
  ]),
)
export class PermissionsModule {}

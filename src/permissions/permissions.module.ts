import { Module } from '@nestjs/common';
import { ApplicationsModule } from '../applications/applications.module.js';
import { permissionsRoutes } from '../generated/modules.js';
import { AccessService } from './access.service.js';
import { Grants } from './grants.js';
import { Admissions } from './invitations/admissions.js';
import { InvitationsService } from './invitations/invitations.service.js';
import { PeopleService } from './people/people.service.js';
import { PermissionsService } from './permissions.service.js';
import { Revocations } from './revocations.js';

@Module({
  imports: [ApplicationsModule],
  ...permissionsRoutes(
    {
      permissions: PermissionsService,
      people: PeopleService,
      access: AccessService,
      invitations: InvitationsService,
    },
    [Grants, Revocations, Admissions],
  ),
  exports: [Admissions],
})
export class PermissionsModule {}

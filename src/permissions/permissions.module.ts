import { Module } from '@nestjs/common';
import { ApplicationsModule } from '../applications/applications.module.js';
import { permissionsRoutes } from '../generated/modules.js';
import { MachinesModule } from '../machines/machines.module.js';
import { AccessService } from './access.service.js';
import { CalendarAlerts } from './calendars/calendar-alerts.js';
import { CalendarEditor } from './calendars/calendar-editor.js';
import { CalendarRounds } from './calendars/calendar-rounds.js';
import { CalendarSync } from './calendars/calendar-sync.js';
import { CalendarViews } from './calendars/calendar-views.js';
import { CalendarsService } from './calendars/calendars.service.js';
import { Feeds } from './calendars/feed/feeds.js';
import { StayWriter } from './calendars/stay-writer.js';
import { Grants } from './grants.js';
import { GroupEditor } from './groups/group-editor.js';
import { GroupStore } from './groups/group-store.js';
import { GroupWatcher } from './groups/group-watcher.js';
import { GroupsService } from './groups/groups.service.js';
import { Memberships } from './groups/memberships.js';
import { ImportedOffers } from './import/imported-offers.js';
import { PeopleImportsService } from './import/people-imports.service.js';
import { Admissions } from './invitations/admissions.js';
import { InvitationLists } from './invitations/invitation-lists.js';
import { InvitationMaker } from './invitations/invitation-maker.js';
import { InvitationStore } from './invitations/invitation-store.js';
import { InvitationWatcher } from './invitations/invitation-watcher.js';
import { InvitationsService } from './invitations/invitations.service.js';
import { DuePasscodes } from './overviews/due-passcodes.js';
import { OverviewsService } from './overviews/overviews.service.js';
import { Timelines } from './overviews/timelines.js';
import { UserAccessLists } from './overviews/user-access-lists.js';
import { PassLists } from './passes/pass-lists.js';
import { PassViews } from './passes/pass-views.js';
import { PassWriter } from './passes/pass-writer.js';
import { PassesService } from './passes/passes.service.js';
import { PeopleService } from './people/people.service.js';
import { PermissionsService } from './permissions.service.js';
import { Revocations } from './revocations.js';

@Module({
  imports: [ApplicationsModule, MachinesModule],
  ...permissionsRoutes(
    {
      permissions: PermissionsService,
      people: PeopleService,
      overviews: OverviewsService,
      groups: GroupsService,
      peopleImports: PeopleImportsService,
      access: AccessService,
      invitations: InvitationsService,
      passes: PassesService,
      calendars: CalendarsService,
    },
    [
      Grants,
      Revocations,
      Admissions,
      InvitationMaker,
      InvitationStore,
      InvitationLists,
      InvitationWatcher,
      ImportedOffers,
      GroupWatcher,
      GroupStore,
      GroupEditor,
      Memberships,
      UserAccessLists,
      Timelines,
      DuePasscodes,
      ...[PassWriter, PassViews, PassLists],
      ...[Feeds, StayWriter, CalendarSync, CalendarAlerts, CalendarEditor, CalendarViews, CalendarRounds],
    ],
  ),
  exports: [Admissions, InvitationWatcher, Memberships],
})
export class PermissionsModule {}

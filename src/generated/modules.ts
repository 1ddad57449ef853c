// Generated from openapi/ by `npm run generate`. Do not edit.

import type { ModuleMetadata, Type } from '@nestjs/common';
import { AccessController, AccessHandler } from './routes/access.js';
import { AccountsController, AccountsHandler } from './routes/accounts.js';
import { ApplicationsController, ApplicationsHandler } from './routes/applications.js';
import { AuditController, AuditHandler } from './routes/audit.js';
import { AuthController, AuthHandler } from './routes/auth.js';
import { CalendarsController, CalendarsHandler } from './routes/calendars.js';
import { CodesController, CodesHandler } from './routes/codes.js';
import { CommandsController, CommandsHandler } from './routes/commands.js';
import { CreditController, CreditHandler } from './routes/credit.js';
import { DevicesController, DevicesHandler } from './routes/devices.js';
import { ExportsController, ExportsHandler } from './routes/exports.js';
import { GatewayKeysController, GatewayKeysHandler } from './routes/gatewayKeys.js';
import { GatewaySyncController, GatewaySyncHandler } from './routes/gatewaySync.js';
import { GatewaysController, GatewaysHandler } from './routes/gateways.js';
import { GroupsController, GroupsHandler } from './routes/groups.js';
import { HealthController, HealthHandler } from './routes/health.js';
import { HoldsController, HoldsHandler } from './routes/holds.js';
import { InvitationsController, InvitationsHandler } from './routes/invitations.js';
import { KeysController, KeysHandler } from './routes/keys.js';
import { LogsController, LogsHandler } from './routes/logs.js';
import { MachineImportsController, MachineImportsHandler } from './routes/machineImports.js';
import { MachinesController, MachinesHandler } from './routes/machines.js';
import { OverviewsController, OverviewsHandler } from './routes/overviews.js';
import { PassesController, PassesHandler } from './routes/passes.js';
import { PeopleController, PeopleHandler } from './routes/people.js';
import { PeopleImportsController, PeopleImportsHandler } from './routes/peopleImports.js';
import { PermissionsController, PermissionsHandler } from './routes/permissions.js';
import { PinsController, PinsHandler } from './routes/pins.js';
import { PushController, PushHandler } from './routes/push.js';
import { ReportsController, ReportsHandler } from './routes/reports.js';
import { SessionsController, SessionsHandler } from './routes/sessions.js';
import { StatementsController, StatementsHandler } from './routes/statements.js';
import { TransfersController, TransfersHandler } from './routes/transfers.js';
import { TwoFactorController, TwoFactorHandler } from './routes/twoFactor.js';
import { UsageController, UsageHandler } from './routes/usage.js';
import { UsersController, UsersHandler } from './routes/users.js';
import { WebhooksController, WebhooksHandler } from './routes/webhooks.js';

export type ModuleName = 'app' | 'applications' | 'auth' | 'logs' | 'machines' | 'permissions' | 'push';

export function appRoutes(handlers: { health: Type<HealthHandler> }, providers: Type[] = []): ModuleMetadata {
  return {
    controllers: [HealthController],
    providers: [{ provide: HealthHandler, useClass: handlers.health }, ...providers],
  };
}

export function applicationsRoutes(
  handlers: { applications: Type<ApplicationsHandler> },
  providers: Type[] = [],
): ModuleMetadata {
  return {
    controllers: [ApplicationsController],
    providers: [{ provide: ApplicationsHandler, useClass: handlers.applications }, ...providers],
  };
}

export function authRoutes(
  handlers: {
    auth: Type<AuthHandler>;
    users: Type<UsersHandler>;
    keys: Type<KeysHandler>;
    sessions: Type<SessionsHandler>;
    gatewayKeys: Type<GatewayKeysHandler>;
    codes: Type<CodesHandler>;
    accounts: Type<AccountsHandler>;
    twoFactor: Type<TwoFactorHandler>;
  },
  providers: Type[] = [],
): ModuleMetadata {
  return {
    controllers: [
      AuthController,
      UsersController,
      KeysController,
      SessionsController,
      GatewayKeysController,
      CodesController,
      AccountsController,
      TwoFactorController,
    ],
    providers: [
      { provide: AuthHandler, useClass: handlers.auth },
      { provide: UsersHandler, useClass: handlers.users },
      { provide: KeysHandler, useClass: handlers.keys },
      { provide: SessionsHandler, useClass: handlers.sessions },
      { provide: GatewayKeysHandler, useClass: handlers.gatewayKeys },
      { provide: CodesHandler, useClass: handlers.codes },
      { provide: AccountsHandler, useClass: handlers.accounts },
      { provide: TwoFactorHandler, useClass: handlers.twoFactor },
      ...providers,
    ],
  };
}

export function logsRoutes(
  handlers: {
    reports: Type<ReportsHandler>;
    credit: Type<CreditHandler>;
    logs: Type<LogsHandler>;
    usage: Type<UsageHandler>;
    statements: Type<StatementsHandler>;
    exports: Type<ExportsHandler>;
    audit: Type<AuditHandler>;
  },
  providers: Type[] = [],
): ModuleMetadata {
  return {
    controllers: [
      ReportsController,
      CreditController,
      LogsController,
      UsageController,
      StatementsController,
      ExportsController,
      AuditController,
    ],
    providers: [
      { provide: ReportsHandler, useClass: handlers.reports },
      { provide: CreditHandler, useClass: handlers.credit },
      { provide: LogsHandler, useClass: handlers.logs },
      { provide: UsageHandler, useClass: handlers.usage },
      { provide: StatementsHandler, useClass: handlers.statements },
      { provide: ExportsHandler, useClass: handlers.exports },
      { provide: AuditHandler, useClass: handlers.audit },
      ...providers,
    ],
  };
}

export function machinesRoutes(
  handlers: {
    machines: Type<MachinesHandler>;
    machineImports: Type<MachineImportsHandler>;
    holds: Type<HoldsHandler>;
    transfers: Type<TransfersHandler>;
    gateways: Type<GatewaysHandler>;
    pins: Type<PinsHandler>;
    commands: Type<CommandsHandler>;
    devices: Type<DevicesHandler>;
    gatewaySync: Type<GatewaySyncHandler>;
  },
  providers: Type[] = [],
): ModuleMetadata {
  return {
    controllers: [
      MachinesController,
      MachineImportsController,
      HoldsController,
      TransfersController,
      GatewaysController,
      PinsController,
      CommandsController,
      DevicesController,
      GatewaySyncController,
    ],
    providers: [
      { provide: MachinesHandler, useClass: handlers.machines },
      { provide: MachineImportsHandler, useClass: handlers.machineImports },
      { provide: HoldsHandler, useClass: handlers.holds },
      { provide: TransfersHandler, useClass: handlers.transfers },
      { provide: GatewaysHandler, useClass: handlers.gateways },
      { provide: PinsHandler, useClass: handlers.pins },
      { provide: CommandsHandler, useClass: handlers.commands },
      { provide: DevicesHandler, useClass: handlers.devices },
      { provide: GatewaySyncHandler, useClass: handlers.gatewaySync },
      ...providers,
    ],
  };
}

export function permissionsRoutes(
  handlers: {
    permissions: Type<PermissionsHandler>;
    people: Type<PeopleHandler>;
    overviews: Type<OverviewsHandler>;
    groups: Type<GroupsHandler>;
    peopleImports: Type<PeopleImportsHandler>;
    invitations: Type<InvitationsHandler>;
    passes: Type<PassesHandler>;
    calendars: Type<CalendarsHandler>;
    access: Type<AccessHandler>;
  },
  providers: Type[] = [],
): ModuleMetadata {
  return {
    controllers: [
      PermissionsController,
      PeopleController,
      OverviewsController,
      GroupsController,
      PeopleImportsController,
      InvitationsController,
      PassesController,
      CalendarsController,
      AccessController,
    ],
    providers: [
      { provide: PermissionsHandler, useClass: handlers.permissions },
      { provide: PeopleHandler, useClass: handlers.people },
      { provide: OverviewsHandler, useClass: handlers.overviews },
      { provide: GroupsHandler, useClass: handlers.groups },
      { provide: PeopleImportsHandler, useClass: handlers.peopleImports },
      { provide: InvitationsHandler, useClass: handlers.invitations },
      { provide: PassesHandler, useClass: handlers.passes },
      { provide: CalendarsHandler, useClass: handlers.calendars },
      { provide: AccessHandler, useClass: handlers.access },
      ...providers,
    ],
  };
}

export function pushRoutes(
  handlers: { push: Type<PushHandler>; webhooks: Type<WebhooksHandler> },
  providers: Type[] = [],
): ModuleMetadata {
  return {
    controllers: [PushController, WebhooksController],
    providers: [
      { provide: PushHandler, useClass: handlers.push },
      { provide: WebhooksHandler, useClass: handlers.webhooks },
      ...providers,
    ],
  };
}

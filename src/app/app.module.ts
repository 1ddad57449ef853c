import { type DynamicModule, type LoggerService, Module, type Type } from '@nestjs/common';
import { AccountsModule } from '../accounts/accounts.module.js';
import { ApplicationsModule } from '../applications/applications.module.js';
import { AuditModule } from '../audit/audit.module.js';
import { AuthModule } from '../auth/auth.module.js';
import { CodesModule } from '../codes/codes.module.js';
import { ExportsModule } from '../exports/exports.module.js';
import { HealthModule } from '../health/health.module.js';
import { InvitationsModule } from '../invitations/invitations.module.js';
import { KeysModule } from '../keys/keys.module.js';
import { LogsModule } from '../logs/logs.module.js';
import { MachinesModule } from '../machines/machines.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { PushModule } from '../push/push.module.js';
import { ReportsModule } from '../reports/reports.module.js';
import { TransfersModule } from '../transfers/transfers.module.js';
import { UsageModule } from '../usage/usage.module.js';
import { UsersModule } from '../users/users.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import type { Settings } from '../platform/config/settings.js';
import type { Store } from '../platform/database/open.js';
import type { Tag } from '../generated/tags.js';
import { log } from '../platform/telemetry/log.js';
import { CoreModule } from './core.module.js';

/** A tag of the contract that has no module here fails to compile. */
const FEATURES: Record<Tag, Type> = {
  accounts: AccountsModule,
  applications: ApplicationsModule,
  audit: AuditModule,
  auth: AuthModule,
  codes: CodesModule,
  exports: ExportsModule,
  health: HealthModule,
  invitations: InvitationsModule,
  keys: KeysModule,
  logs: LogsModule,
  machines: MachinesModule,
  permissions: PermissionsModule,
  push: PushModule,
  reports: ReportsModule,
  transfers: TransfersModule,
  usage: UsageModule,
  users: UsersModule,
  webhooks: WebhooksModule,
};

const nestLogger: LoggerService = {
  log: () => undefined,
  warn: (message: unknown) => {
    log.warn(String(message));
  },
  error: (err: unknown) => {
    log.error({ err }, 'Nest reports an error');
  },
};

export const NEST_OPTIONS = { logger: nestLogger, abortOnError: false };

@Module({})
export class AppModule {
  static of(settings: Settings, store: Store): DynamicModule {
    return { module: AppModule, imports: [CoreModule.of(settings, store), ...Object.values(FEATURES)] };
  }
}

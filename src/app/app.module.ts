import { type DynamicModule, type LoggerService, Module, type Type } from '@nestjs/common';
import { AccountsModule } from '../auth/accounts/accounts.module.js';
import { ApplicationsModule } from '../applications/applications.module.js';
import { AuditModule } from '../logs/audit/audit.module.js';
import { AuthModule } from '../auth/auth.module.js';
import { CodesModule } from '../auth/codes/codes.module.js';
import { ExportsModule } from '../logs/exports/exports.module.js';
import { HealthModule } from './health/health.module.js';
import { InvitationsModule } from '../permissions/invitations/invitations.module.js';
import { KeysModule } from '../auth/keys/keys.module.js';
import { LogsModule } from '../logs/logs.module.js';
import { MachinesModule } from '../machines/machines.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { PushModule } from '../push/push.module.js';
import { ReportsModule } from '../logs/reports/reports.module.js';
import { TransfersModule } from '../machines/transfers/transfers.module.js';
import { UsageModule } from '../logs/usage/usage.module.js';
import { UsersModule } from '../auth/users/users.module.js';
import { WebhooksModule } from '../push/webhooks/webhooks.module.js';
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

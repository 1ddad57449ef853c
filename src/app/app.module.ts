import { type DynamicModule, type LoggerService, Module, type Type } from '@nestjs/common';
import { ApplicationsModule } from '../applications/applications.module.js';
import { AuthModule } from '../auth/auth.module.js';
import { appRoutes, type ModuleName } from '../generated/modules.js';
import { LogsModule } from '../logs/logs.module.js';
import { MachinesModule } from '../machines/machines.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import type { Settings } from '../platform/config/settings.js';
import type { Store } from '../platform/database/open.js';
import { log } from '../platform/telemetry/log.js';
import { PushModule } from '../push/push.module.js';
import { CoreModule } from './core.module.js';
import { HealthService } from './health.service.js';

/** A folder of the contract that has no module here fails to compile. */
const FEATURES: Record<Exclude<ModuleName, 'app'>, Type> = {
  auth: AuthModule,
  machines: MachinesModule,
  applications: ApplicationsModule,
  permissions: PermissionsModule,
  logs: LogsModule,
  push: PushModule,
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

@Module(appRoutes({ health: HealthService }))
export class AppModule {
  static of(settings: Settings, store: Store): DynamicModule {
    return { module: AppModule, imports: [CoreModule.of(settings, store), ...Object.values(FEATURES)] };
  }
}

import { Module } from '@nestjs/common';
import { ApplicationsModule } from '../applications/applications.module.js';
import { authRoutes } from '../generated/modules.js';
import { MachinesModule } from '../machines/machines.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { PushModule } from '../push/push.module.js';
import { AccountEraser } from './accounts/account-eraser.js';
import { AccountsService } from './accounts/accounts.service.js';
import { Identities } from './accounts/identities.js';
import { Lockout } from './accounts/lockout.js';
import { Profiles } from './accounts/profiles.js';
import { AuthService } from './auth.service.js';
import { CallerGuard } from './caller.guard.js';
import { Callers } from './callers.js';
import { Codes } from './codes/codes.js';
import { CodesService } from './codes/codes.service.js';
import { GatewayCallers } from './gateways/gateway-callers.js';
import { GatewayKeysService } from './gateways/gateway-keys.service.js';
import { KeysService } from './keys/keys.service.js';
import { LastUses } from './last-uses.js';
import { Passwords } from './passwords.js';
import { Logins } from './sessions/logins.js';
import { SessionsService } from './sessions/sessions.service.js';
import { SecondFactors } from './two-factor/second-factors.js';
import { TwoFactorService } from './two-factor/two-factor.service.js';
import { UsersService } from './users/users.service.js';

@Module({
  imports: [ApplicationsModule, MachinesModule, PermissionsModule, PushModule],
  ...authRoutes(
    {
      auth: AuthService,
      accounts: AccountsService,
      codes: CodesService,
      gatewayKeys: GatewayKeysService,
      keys: KeysService,
      sessions: SessionsService,
      twoFactor: TwoFactorService,
      users: UsersService,
    },
    [
      Passwords,
      Logins,
      Callers,
      GatewayCallers,
      LastUses,
      CallerGuard,
      AccountEraser,
      Lockout,
      Profiles,
      Identities,
      Codes,
      SecondFactors,
    ],
  ),
})
export class AuthModule {}

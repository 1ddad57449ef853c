import { Module } from '@nestjs/common';
import { ApplicationsModule } from '../../applications/applications.module.js';
import { AuthModule } from '../auth.module.js';
import { CodesModule } from '../codes/codes.module.js';
import { accountsRoutes } from '../../generated/routes/accounts.js';
import { PermissionsModule } from '../../permissions/permissions.module.js';
import { AccountEraser } from './account-eraser.js';
import { AccountsService } from './accounts.service.js';

@Module({
  imports: [ApplicationsModule, AuthModule, CodesModule, PermissionsModule],
  ...accountsRoutes(AccountsService, AccountEraser),
})
export class AccountsModule {}

import { Module } from '@nestjs/common';
import { CodesModule } from './codes/codes.module.js';
import { authRoutes } from '../generated/routes/auth.js';
import { AuthService } from './auth.service.js';
import { CallerGuard } from './caller.guard.js';
import { Callers } from './callers.js';
import { Passwords } from './passwords.js';

@Module({
  imports: [CodesModule],
  ...authRoutes(AuthService, Passwords, Callers, CallerGuard),
  exports: [Passwords],
})
export class AuthModule {}

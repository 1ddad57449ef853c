import { Module } from '@nestjs/common';
import { usageRoutes } from '../../generated/routes/usage.js';
import { UsageService } from './usage.service.js';

@Module(usageRoutes(UsageService))
export class UsageModule {}

import { Module } from '@nestjs/common';
import { healthRoutes } from '../../generated/routes/health.js';
import { HealthService } from './health.service.js';

@Module(healthRoutes(HealthService))
export class HealthModule {}

import { Module } from '@nestjs/common';
import { logsRoutes } from '../generated/routes/logs.js';
import { LogsService } from './logs.service.js';

@Module(logsRoutes(LogsService))
export class LogsModule {}

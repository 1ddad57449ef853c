import { Module } from '@nestjs/common';
import { exportsRoutes } from '../../generated/routes/exports.js';
import { ExportsService } from './exports.service.js';

@Module(exportsRoutes(ExportsService))
export class ExportsModule {}

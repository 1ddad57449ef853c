import { Module } from '@nestjs/common';
import { AuthModule } from '../auth.module.js';
import { keysRoutes } from '../../generated/routes/keys.js';
import { KeysService } from './keys.service.js';

@Module({ imports: [AuthModule], ...keysRoutes(KeysService) })
export class KeysModule {}

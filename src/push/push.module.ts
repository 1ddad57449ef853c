import { Module } from '@nestjs/common';
import { pushRoutes } from '../generated/routes/push.js';
import { PushCourier } from './push.courier.js';
import { PushService } from './push.service.js';

@Module(pushRoutes(PushService, PushCourier))
export class PushModule {}

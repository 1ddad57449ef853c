import { Module } from '@nestjs/common';
import { codesRoutes } from '../../generated/routes/codes.js';
import { Codes } from './codes.js';
import { CodesService } from './codes.service.js';
import { EmailCourier } from './email.courier.js';
import { SmsCourier } from './sms.courier.js';

@Module({ ...codesRoutes(CodesService, Codes, SmsCourier, EmailCourier), exports: [Codes] })
export class CodesModule {}

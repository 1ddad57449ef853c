import { Module } from '@nestjs/common';
import { PasscodeWatch } from './passcode-watch.js';

@Module({ providers: [PasscodeWatch], exports: [PasscodeWatch] })
export class PasscodesModule {}

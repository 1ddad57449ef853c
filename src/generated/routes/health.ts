// Generated from openapi/ by `npm run generate`. Do not edit.

import { Controller, Get, Inject, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Serves } from '../../http/api-request.js';
import { Responder } from '../../http/responder.js';
import * as serializers from '../serializers.js';

export interface HealthHandler {
  /** Is the process alive 存活检查 */
  checkLive(): Promise<void>;
  /** Can it serve 就绪检查 */
  checkReady(): Promise<void>;
}

export const HealthHandler = Symbol('HealthHandler');

@Controller()
export class HealthController {
  constructor(
    @Inject(HealthHandler) private readonly handler: HealthHandler,
    private readonly responder: Responder,
  ) {}

  @Get('/health/live')
  @Serves({ id: 'checkLive', scope: 'open', message: 'done' })
  checkLive(@Res() reply: FastifyReply): Promise<void> {
    return this.responder.answer(reply, serializers.writeSuccess, () => this.handler.checkLive());
  }

  @Get('/health/ready')
  @Serves({ id: 'checkReady', scope: 'open', message: 'done' })
  checkReady(@Res() reply: FastifyReply): Promise<void> {
    return this.responder.answer(reply, serializers.writeSuccess, () => this.handler.checkReady());
  }
}

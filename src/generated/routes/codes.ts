// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { OpenCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface CodesHandler {
  /** Send a code 发送验证码 */
  sendCode(request: requests.SendCodeRequest, call: OpenCall): Promise<void>;
}

export const CodesHandler = Symbol('CodesHandler');

@Controller()
export class CodesController {
  constructor(
    @Inject(CodesHandler) private readonly handler: CodesHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/api/sendCode')
  @Serves({ id: 'sendCode', scope: 'open', message: 'done' })
  sendCode(
    @Body(new RequestPipe(requests.SendCodeRequest, 'refuse')) request: requests.SendCodeRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeSuccess, (call) =>
      this.handler.sendCode(request, call),
    );
  }
}

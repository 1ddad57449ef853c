// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { ChangeCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface TwoFactorHandler {
  /** Set up a second factor 设置两步验证 */
  startTwoFactor(
    request: requests.StartTwoFactorRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.StartTwoFactorResponse>>;
  /** Turn the second factor on 开启两步验证 */
  confirmTwoFactor(
    request: requests.ConfirmTwoFactorRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.RecoveryCodesResponse>>;
  /** Turn the second factor off 关闭两步验证 */
  endTwoFactor(request: requests.EndTwoFactorRequest, call: ChangeCall): Promise<void>;
}

export const TwoFactorHandler = Symbol('TwoFactorHandler');

@Controller()
export class TwoFactorController {
  constructor(
    @Inject(TwoFactorHandler) private readonly handler: TwoFactorHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/startTwoFactor')
  @Serves({ id: 'startTwoFactor', scope: 'session', message: 'done' })
  startTwoFactor(
    @Body(new RequestPipe(requests.StartTwoFactorRequest, 'refuse')) request: requests.StartTwoFactorRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeStartTwoFactorResponse, (call) =>
      this.handler.startTwoFactor(request, call),
    );
  }

  @Post('/user/confirmTwoFactor')
  @Serves({ id: 'confirmTwoFactor', scope: 'session', message: 'done' })
  confirmTwoFactor(
    @Body(new RequestPipe(requests.ConfirmTwoFactorRequest, 'refuse'))
    request: requests.ConfirmTwoFactorRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeRecoveryCodesResponse, (call) =>
      this.handler.confirmTwoFactor(request, call),
    );
  }

  @Post('/user/endTwoFactor')
  @Serves({ id: 'endTwoFactor', scope: 'session', message: 'done' })
  endTwoFactor(
    @Body(new RequestPipe(requests.EndTwoFactorRequest, 'refuse')) request: requests.EndTwoFactorRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.endTwoFactor(request, call),
    );
  }
}

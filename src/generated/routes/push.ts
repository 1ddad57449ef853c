// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call, ChangeCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface PushHandler {
  /** Set this phone's push token 设置推送标识 */
  setPushToken(request: requests.SetPushTokenRequest, call: ChangeCall): Promise<void>;
  /** List my pushes 我的消息 */
  listMessages(
    request: requests.ListMessagesRequest,
    call: Call,
  ): Promise<models.Answer<models.MessagesResponse>>;
}

export const PushHandler = Symbol('PushHandler');

@Controller()
export class PushController {
  constructor(
    @Inject(PushHandler) private readonly handler: PushHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/setPushToken')
  @Serves({ id: 'setPushToken', scope: 'session', message: 'done' })
  setPushToken(
    @Body(new RequestPipe(requests.SetPushTokenRequest, 'refuse')) request: requests.SetPushTokenRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.setPushToken(request, call),
    );
  }

  @Post('/user/getMessages')
  @Serves({ id: 'listMessages', scope: 'read', message: 'done' })
  listMessages(
    @Body(new RequestPipe(requests.ListMessagesRequest, 'ignore')) request: requests.ListMessagesRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMessagesResponse, (call) =>
      this.handler.listMessages(request, call),
    );
  }
}

// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface UsersHandler {
  /** Look up a user 查询用户 */
  getUser(request: requests.GetUserRequest, call: Call): Promise<models.Answer<models.UserInfoResponse>>;
}

export const UsersHandler = Symbol('UsersHandler');

@Controller()
export class UsersController {
  constructor(
    @Inject(UsersHandler) private readonly handler: UsersHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getUserDetailInfo')
  @Serves({ id: 'getUser', scope: 'read', message: 'done' })
  getUser(
    @Body(new RequestPipe(requests.GetUserRequest, 'ignore')) request: requests.GetUserRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUserInfoResponse, (call) =>
      this.handler.getUser(request, call),
    );
  }
}

// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Header, Inject, type ModuleMetadata, Post, Req, type Type } from '@nestjs/common';
import type { Call } from '../../http/call.js';
import { type Exchange, Serves } from '../../http/exchange.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface UsersHandler {
  /** Look up a user 查询用户 */
  getUser(request: requests.GetUserRequest, call: Call): Promise<models.Answer<models.UserInfoResponse>>;
}

const HANDLER = Symbol('UsersHandler');

@Controller()
class UsersController {
  constructor(
    @Inject(HANDLER) private readonly handler: UsersHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getUserDetailInfo')
  @Serves({ id: 'getUser', scope: 'read', message: 'done' })
  @Header('content-type', 'application/json; charset=utf-8')
  getUser(
    @Body(new RequestPipe(requests.GetUserRequest)) request: requests.GetUserRequest,
    @Req() exchange: Exchange,
  ): Promise<Buffer> {
    return this.responder.answer(exchange, serializers.writeUserInfoResponse, (call) =>
      this.handler.getUser(request, call),
    );
  }
}

export function usersRoutes(handler: Type<UsersHandler>, ...providers: Type[]): ModuleMetadata {
  return {
    controllers: [UsersController],
    providers: [{ provide: HANDLER, useClass: handler }, ...providers],
  };
}

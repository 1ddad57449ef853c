// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call, ChangeCall, OpenCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface SessionsHandler {
  /** Ask what a login page must know 服务器信息 */
  getServerInfo(
    request: requests.ServerInfoRequest,
    call: OpenCall,
  ): Promise<models.Answer<models.ServerInfoResponse>>;
  /** Log in from a browser 网页登录 */
  startWebSession(
    request: requests.StartWebSessionRequest,
    call: OpenCall,
  ): Promise<models.Answer<models.UserResponse>>;
  /** List my sessions 登录设备 */
  listSessions(request: requests.CallerRequest, call: Call): Promise<models.Answer<models.SessionsResponse>>;
  /** End a session 退出某个设备 */
  endSession(request: requests.EndSessionRequest, call: ChangeCall): Promise<void>;
}

export const SessionsHandler = Symbol('SessionsHandler');

@Controller()
export class SessionsController {
  constructor(
    @Inject(SessionsHandler) private readonly handler: SessionsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/api/getServerInfo')
  @Serves({ id: 'getServerInfo', scope: 'open', message: 'done' })
  getServerInfo(
    @Body(new RequestPipe(requests.ServerInfoRequest, 'refuse')) request: requests.ServerInfoRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeServerInfoResponse, (call) =>
      this.handler.getServerInfo(request, call),
    );
  }

  @Post('/api/startWebSession')
  @Serves({ id: 'startWebSession', scope: 'open', message: 'loggedIn' })
  startWebSession(
    @Body(new RequestPipe(requests.StartWebSessionRequest, 'refuse'))
    request: requests.StartWebSessionRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUserResponse, (call) =>
      this.handler.startWebSession(request, call),
    );
  }

  @Post('/user/getSessions')
  @Serves({ id: 'listSessions', scope: 'session', message: 'done' })
  listSessions(
    @Body(new RequestPipe(requests.CallerRequest, 'refuse')) request: requests.CallerRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeSessionsResponse, (call) =>
      this.handler.listSessions(request, call),
    );
  }

  @Post('/user/endSession')
  @Serves({ id: 'endSession', scope: 'session', message: 'done' })
  endSession(
    @Body(new RequestPipe(requests.EndSessionRequest, 'refuse')) request: requests.EndSessionRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.endSession(request, call),
    );
  }
}

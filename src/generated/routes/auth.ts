// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { ChangeCall, OpenCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface AuthHandler {
  /** Register 注册 */
  register(request: requests.RegisterRequest, call: OpenCall): Promise<models.Answer<models.UserResponse>>;
  /** Log in 登录 */
  login(request: requests.LoginRequest, call: OpenCall): Promise<models.Answer<models.UserResponse>>;
  /** Log out 注销 */
  logout(request: requests.CallerRequest, call: ChangeCall): Promise<void>;
}

export const AuthHandler = Symbol('AuthHandler');

@Controller()
export class AuthController {
  constructor(
    @Inject(AuthHandler) private readonly handler: AuthHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/api/register')
  @Serves({ id: 'register', scope: 'open', message: 'registered' })
  register(
    @Body(new RequestPipe(requests.RegisterRequest, 'refuse')) request: requests.RegisterRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUserResponse, (call) =>
      this.handler.register(request, call),
    );
  }

  @Post('/api/login')
  @Serves({ id: 'login', scope: 'open', message: 'loggedIn' })
  login(
    @Body(new RequestPipe(requests.LoginRequest, 'refuse')) request: requests.LoginRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUserResponse, (call) =>
      this.handler.login(request, call),
    );
  }

  @Post('/api/logout')
  @Serves({ id: 'logout', scope: 'session', message: 'loggedOut', ignoresKey: true })
  logout(
    @Body(new RequestPipe(requests.CallerRequest, 'refuse')) request: requests.CallerRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.logout(request, call),
    );
  }
}

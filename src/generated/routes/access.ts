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

export interface AccessHandler {
  /** Ask why someone can or cannot get in 检查权限 */
  checkAccess(
    request: requests.CheckAccessRequest,
    call: Call,
  ): Promise<models.Answer<models.CheckAccessResponse>>;
  /** Give up my access 放弃权限 */
  giveUpAccess(request: requests.GiveUpAccessRequest, call: ChangeCall): Promise<void>;
  /** Revoke all access 收回全部权限 */
  revokeAccess(
    request: requests.RevokeAccessRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.RevokeAccessResponse>>;
}

export const AccessHandler = Symbol('AccessHandler');

@Controller()
export class AccessController {
  constructor(
    @Inject(AccessHandler) private readonly handler: AccessHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/checkAccess')
  @Serves({ id: 'checkAccess', scope: 'read', message: 'done', takesPass: true })
  checkAccess(
    @Body(new RequestPipe(requests.CheckAccessRequest, 'ignore')) request: requests.CheckAccessRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeCheckAccessResponse, (call) =>
      this.handler.checkAccess(request, call),
    );
  }

  @Post('/user/giveUpAccess')
  @Serves({ id: 'giveUpAccess', scope: 'write', message: 'done' })
  giveUpAccess(
    @Body(new RequestPipe(requests.GiveUpAccessRequest, 'refuse')) request: requests.GiveUpAccessRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.giveUpAccess(request, call),
    );
  }

  @Post('/admin/revokeAccess')
  @Serves({ id: 'revokeAccess', scope: 'write', message: 'done' })
  revokeAccess(
    @Body(new RequestPipe(requests.RevokeAccessRequest, 'refuse')) request: requests.RevokeAccessRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeRevokeAccessResponse, (call) =>
      this.handler.revokeAccess(request, call),
    );
  }
}

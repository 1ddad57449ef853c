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

export interface PassesHandler {
  /** Create a pass 创建通行链接 */
  createPass(
    request: requests.CreatePassRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.PassResponse>>;
  /** List passes 通行链接列表 */
  listPasses(request: requests.ListPassesRequest, call: Call): Promise<models.Answer<models.PassesResponse>>;
  /** See my pass 我的通行链接 */
  getMyPass(request: requests.CallerRequest, call: Call): Promise<models.Answer<models.MyPassResponse>>;
  /** Change a pass 修改通行链接 */
  updatePass(
    request: requests.UpdatePassRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.PassResponse>>;
  /** End a pass 终止通行链接 */
  endPass(request: requests.EndPassRequest, call: ChangeCall): Promise<void>;
}

export const PassesHandler = Symbol('PassesHandler');

@Controller()
export class PassesController {
  constructor(
    @Inject(PassesHandler) private readonly handler: PassesHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/createPass')
  @Serves({ id: 'createPass', scope: 'write', message: 'done' })
  createPass(
    @Body(new RequestPipe(requests.CreatePassRequest, 'refuse')) request: requests.CreatePassRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writePassResponse, (call) =>
      this.handler.createPass(request, call),
    );
  }

  @Post('/admin/getPasses')
  @Serves({ id: 'listPasses', scope: 'read', message: 'done' })
  listPasses(
    @Body(new RequestPipe(requests.ListPassesRequest, 'ignore')) request: requests.ListPassesRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writePassesResponse, (call) =>
      this.handler.listPasses(request, call),
    );
  }

  @Post('/user/getMyPass')
  @Serves({ id: 'getMyPass', scope: 'read', message: 'done', takesPass: true })
  getMyPass(
    @Body(new RequestPipe(requests.CallerRequest, 'ignore')) request: requests.CallerRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMyPassResponse, (call) =>
      this.handler.getMyPass(request, call),
    );
  }

  @Post('/admin/updatePass')
  @Serves({ id: 'updatePass', scope: 'write', message: 'done' })
  updatePass(
    @Body(new RequestPipe(requests.UpdatePassRequest, 'refuse')) request: requests.UpdatePassRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writePassResponse, (call) =>
      this.handler.updatePass(request, call),
    );
  }

  @Post('/admin/endPass')
  @Serves({ id: 'endPass', scope: 'write', message: 'done' })
  endPass(
    @Body(new RequestPipe(requests.EndPassRequest, 'refuse')) request: requests.EndPassRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.endPass(request, call),
    );
  }
}

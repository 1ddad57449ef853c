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

export interface GatewayKeysHandler {
  /** Add a gateway 添加网关 */
  addGateway(
    request: requests.AddGatewayRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.AddGatewayResponse>>;
}

export const GatewayKeysHandler = Symbol('GatewayKeysHandler');

@Controller()
export class GatewayKeysController {
  constructor(
    @Inject(GatewayKeysHandler) private readonly handler: GatewayKeysHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/addGateway')
  @Serves({ id: 'addGateway', scope: 'session', message: 'done' })
  addGateway(
    @Body(new RequestPipe(requests.AddGatewayRequest, 'refuse')) request: requests.AddGatewayRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeAddGatewayResponse, (call) =>
      this.handler.addGateway(request, call),
    );
  }
}

// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, type ModuleMetadata, Post, Req, type Type } from '@nestjs/common';
import type { OpenCall } from '../../http/call.js';
import { type Exchange, Serves } from '../../http/exchange.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { type Reply, Responder } from '../../http/responder.js';
import * as requests from '../requests.js';

export interface CodesHandler {
  /** Send a code 发送验证码 */
  sendCode(request: requests.SendCodeRequest, call: OpenCall): Promise<void>;
}

const HANDLER = Symbol('CodesHandler');

@Controller()
class CodesController {
  constructor(
    @Inject(HANDLER) private readonly handler: CodesHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/api/sendCode')
  @Serves({ id: 'sendCode', scope: 'open', message: 'done' })
  sendCode(
    @Body(new RequestPipe(requests.SendCodeRequest)) request: requests.SendCodeRequest,
    @Req() exchange: Exchange,
  ): Promise<Reply> {
    return this.responder.open(exchange, (call) => this.handler.sendCode(request, call));
  }
}

export function codesRoutes(handler: Type<CodesHandler>, ...providers: Type[]): ModuleMetadata {
  return {
    controllers: [CodesController],
    providers: [{ provide: HANDLER, useClass: handler }, ...providers],
  };
}

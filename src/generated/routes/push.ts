// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, type ModuleMetadata, Post, Req, type Type } from '@nestjs/common';
import type { Call } from '../../http/call.js';
import { type Exchange, Serves } from '../../http/exchange.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { type Reply, Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';

export interface PushHandler {
  /** List my pushes 我的消息 */
  listMessages(request: requests.PageRequest, call: Call): Promise<models.Answer<models.MessagesResponse>>;
}

const HANDLER = Symbol('PushHandler');

@Controller()
class PushController {
  constructor(
    @Inject(HANDLER) private readonly handler: PushHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/getMessages')
  @Serves({ id: 'listMessages', scope: 'read', message: 'done' })
  listMessages(
    @Body(new RequestPipe(requests.PageRequest)) request: requests.PageRequest,
    @Req() exchange: Exchange,
  ): Promise<Reply> {
    return this.responder.read(exchange, (call) => this.handler.listMessages(request, call));
  }
}

export function pushRoutes(handler: Type<PushHandler>, ...providers: Type[]): ModuleMetadata {
  return {
    controllers: [PushController],
    providers: [{ provide: HANDLER, useClass: handler }, ...providers],
  };
}

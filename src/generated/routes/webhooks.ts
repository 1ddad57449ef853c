// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Header, Inject, type ModuleMetadata, Post, Req, type Type } from '@nestjs/common';
import type { Call, ChangeCall } from '../../http/call.js';
import { type Exchange, Serves } from '../../http/exchange.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface WebhooksHandler {
  /** Add a webhook 添加回调 */
  addWebhook(
    request: requests.AddWebhookRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.AddWebhookResponse>>;
  /** List webhooks 回调列表 */
  listWebhooks(request: requests.CallerRequest, call: Call): Promise<models.Answer<models.WebhooksResponse>>;
  /** Delete a webhook 删除回调 */
  deleteWebhook(request: requests.DeleteWebhookRequest, call: ChangeCall): Promise<void>;
  /** List deliveries 回调投递记录 */
  listWebhookDeliveries(
    request: requests.WebhookDeliveriesRequest,
    call: Call,
  ): Promise<models.Answer<models.WebhookDeliveriesResponse>>;
}

const HANDLER = Symbol('WebhooksHandler');

@Controller()
class WebhooksController {
  constructor(
    @Inject(HANDLER) private readonly handler: WebhooksHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/addWebhook')
  @Serves({ id: 'addWebhook', scope: 'write', message: 'done' })
  @Header('content-type', 'application/json; charset=utf-8')
  addWebhook(
    @Body(new RequestPipe(requests.AddWebhookRequest)) request: requests.AddWebhookRequest,
    @Req() exchange: Exchange,
  ): Promise<Buffer> {
    return this.responder.change(exchange, request, serializers.writeAddWebhookResponse, (call) =>
      this.handler.addWebhook(request, call),
    );
  }

  @Post('/admin/getWebhooks')
  @Serves({ id: 'listWebhooks', scope: 'read', message: 'done' })
  @Header('content-type', 'application/json; charset=utf-8')
  listWebhooks(
    @Body(new RequestPipe(requests.CallerRequest)) request: requests.CallerRequest,
    @Req() exchange: Exchange,
  ): Promise<Buffer> {
    return this.responder.answer(exchange, serializers.writeWebhooksResponse, (call) =>
      this.handler.listWebhooks(request, call),
    );
  }

  @Post('/admin/delWebhook')
  @Serves({ id: 'deleteWebhook', scope: 'write', message: 'done' })
  @Header('content-type', 'application/json; charset=utf-8')
  deleteWebhook(
    @Body(new RequestPipe(requests.DeleteWebhookRequest)) request: requests.DeleteWebhookRequest,
    @Req() exchange: Exchange,
  ): Promise<Buffer> {
    return this.responder.change(exchange, request, serializers.writeSuccess, (call) =>
      this.handler.deleteWebhook(request, call),
    );
  }

  @Post('/admin/getWebhookDeliveries')
  @Serves({ id: 'listWebhookDeliveries', scope: 'read', message: 'done' })
  @Header('content-type', 'application/json; charset=utf-8')
  listWebhookDeliveries(
    @Body(new RequestPipe(requests.WebhookDeliveriesRequest)) request: requests.WebhookDeliveriesRequest,
    @Req() exchange: Exchange,
  ): Promise<Buffer> {
    return this.responder.answer(exchange, serializers.writeWebhookDeliveriesResponse, (call) =>
      this.handler.listWebhookDeliveries(request, call),
    );
  }
}

export function webhooksRoutes(handler: Type<WebhooksHandler>, ...providers: Type[]): ModuleMetadata {
  return {
    controllers: [WebhooksController],
    providers: [{ provide: HANDLER, useClass: handler }, ...providers],
  };
}

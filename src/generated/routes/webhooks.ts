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

export interface WebhooksHandler {
  /** Add a webhook 添加回调 */
  addWebhook(
    request: requests.AddWebhookRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.AddWebhookResponse>>;
  /** List webhooks 回调列表 */
  listWebhooks(request: requests.CallerRequest, call: Call): Promise<models.Answer<models.WebhooksResponse>>;
  /** List deliveries 回调投递记录 */
  listWebhookDeliveries(
    request: requests.WebhookDeliveriesRequest,
    call: Call,
  ): Promise<models.Answer<models.WebhookDeliveriesResponse>>;
  /** Delete a webhook 删除回调 */
  deleteWebhook(request: requests.DeleteWebhookRequest, call: ChangeCall): Promise<void>;
}

export const WebhooksHandler = Symbol('WebhooksHandler');

@Controller()
export class WebhooksController {
  constructor(
    @Inject(WebhooksHandler) private readonly handler: WebhooksHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/addWebhook')
  @Serves({ id: 'addWebhook', scope: 'write', message: 'done' })
  addWebhook(
    @Body(new RequestPipe(requests.AddWebhookRequest, 'refuse')) request: requests.AddWebhookRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeAddWebhookResponse, (call) =>
      this.handler.addWebhook(request, call),
    );
  }

  @Post('/admin/getWebhooks')
  @Serves({ id: 'listWebhooks', scope: 'read', message: 'done' })
  listWebhooks(
    @Body(new RequestPipe(requests.CallerRequest, 'ignore')) request: requests.CallerRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeWebhooksResponse, (call) =>
      this.handler.listWebhooks(request, call),
    );
  }

  @Post('/admin/getWebhookDeliveries')
  @Serves({ id: 'listWebhookDeliveries', scope: 'read', message: 'done' })
  listWebhookDeliveries(
    @Body(new RequestPipe(requests.WebhookDeliveriesRequest, 'ignore'))
    request: requests.WebhookDeliveriesRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeWebhookDeliveriesResponse, (call) =>
      this.handler.listWebhookDeliveries(request, call),
    );
  }

  @Post('/admin/delWebhook')
  @Serves({ id: 'deleteWebhook', scope: 'write', message: 'done' })
  deleteWebhook(
    @Body(new RequestPipe(requests.DeleteWebhookRequest, 'refuse')) request: requests.DeleteWebhookRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.deleteWebhook(request, call),
    );
  }
}

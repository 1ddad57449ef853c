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

export interface KeysHandler {
  /** Create an API key 创建API密钥 */
  createApiKey(
    request: requests.CreateApiKeyRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CreateApiKeyResponse>>;
  /** List API keys API密钥列表 */
  listApiKeys(request: requests.CallerRequest, call: Call): Promise<models.Answer<models.ApiKeysResponse>>;
  /** Revoke an API key 撤销API密钥 */
  revokeApiKey(request: requests.RevokeApiKeyRequest, call: ChangeCall): Promise<void>;
}

export const KeysHandler = Symbol('KeysHandler');

@Controller()
export class KeysController {
  constructor(
    @Inject(KeysHandler) private readonly handler: KeysHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/createApiKey')
  @Serves({ id: 'createApiKey', scope: 'session', message: 'done' })
  createApiKey(
    @Body(new RequestPipe(requests.CreateApiKeyRequest, 'refuse')) request: requests.CreateApiKeyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCreateApiKeyResponse, (call) =>
      this.handler.createApiKey(request, call),
    );
  }

  @Post('/user/getApiKeys')
  @Serves({ id: 'listApiKeys', scope: 'session', message: 'done' })
  listApiKeys(
    @Body(new RequestPipe(requests.CallerRequest, 'refuse')) request: requests.CallerRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeApiKeysResponse, (call) =>
      this.handler.listApiKeys(request, call),
    );
  }

  @Post('/user/revokeApiKey')
  @Serves({ id: 'revokeApiKey', scope: 'session', message: 'done' })
  revokeApiKey(
    @Body(new RequestPipe(requests.RevokeApiKeyRequest, 'refuse')) request: requests.RevokeApiKeyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.revokeApiKey(request, call),
    );
  }
}

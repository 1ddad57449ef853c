// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface AuditHandler {
  /** Read the audit log 审计记录 */
  listAuditLog(
    request: requests.AuditLogRequest,
    call: Call,
  ): Promise<models.Answer<models.AuditLogResponse>>;
}

export const AuditHandler = Symbol('AuditHandler');

@Controller()
export class AuditController {
  constructor(
    @Inject(AuditHandler) private readonly handler: AuditHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getAuditLog')
  @Serves({ id: 'listAuditLog', scope: 'read', message: 'done' })
  listAuditLog(
    @Body(new RequestPipe(requests.AuditLogRequest, 'ignore')) request: requests.AuditLogRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeAuditLogResponse, (call) =>
      this.handler.listAuditLog(request, call),
    );
  }
}

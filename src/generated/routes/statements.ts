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

export interface StatementsHandler {
  /** Read a statement of credit and uses 对账单 */
  getStatement(
    request: requests.StatementRequest,
    call: Call,
  ): Promise<models.Answer<models.StatementResponse>>;
  /** Total each user's uses 用量汇总 */
  getUsageTotals(
    request: requests.UsageTotalsRequest,
    call: Call,
  ): Promise<models.Answer<models.UsageTotalsResponse>>;
}

export const StatementsHandler = Symbol('StatementsHandler');

@Controller()
export class StatementsController {
  constructor(
    @Inject(StatementsHandler) private readonly handler: StatementsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/getStatement')
  @Serves({ id: 'getStatement', scope: 'read', message: 'done' })
  getStatement(
    @Body(new RequestPipe(requests.StatementRequest, 'ignore')) request: requests.StatementRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeStatementResponse, (call) =>
      this.handler.getStatement(request, call),
    );
  }

  @Post('/admin/getUsageTotals')
  @Serves({ id: 'getUsageTotals', scope: 'read', message: 'done' })
  getUsageTotals(
    @Body(new RequestPipe(requests.UsageTotalsRequest, 'ignore')) request: requests.UsageTotalsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUsageTotalsResponse, (call) =>
      this.handler.getUsageTotals(request, call),
    );
  }
}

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

export interface CreditHandler {
  /** Adjust credit 调整余额 */
  adjustCredit(
    request: requests.AdjustCreditRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.BalanceResponse>>;
  /** End someone's use 代为结束使用 */
  endUse(request: requests.EndUseRequest, call: ChangeCall): Promise<models.Answer<models.BalanceResponse>>;
}

export const CreditHandler = Symbol('CreditHandler');

@Controller()
export class CreditController {
  constructor(
    @Inject(CreditHandler) private readonly handler: CreditHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/adjustCredit')
  @Serves({ id: 'adjustCredit', scope: 'write', message: 'done' })
  adjustCredit(
    @Body(new RequestPipe(requests.AdjustCreditRequest, 'refuse')) request: requests.AdjustCreditRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeBalanceResponse, (call) =>
      this.handler.adjustCredit(request, call),
    );
  }

  @Post('/admin/endUse')
  @Serves({ id: 'endUse', scope: 'write', message: 'done' })
  endUse(
    @Body(new RequestPipe(requests.EndUseRequest, 'refuse')) request: requests.EndUseRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeBalanceResponse, (call) =>
      this.handler.endUse(request, call),
    );
  }
}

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

export interface ReportsHandler {
  /** Report a batch 批量上报 */
  reportOperations(
    request: requests.ReportOperationsRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.ReportOperationsResponse>>;
  /** Report a use 上报使用 */
  reportUse(request: requests.ReportRequest, call: ChangeCall): Promise<void>;
  /** Report a stop 上报停止 */
  reportStop(request: requests.ReportRequest, call: ChangeCall): Promise<void>;
  /** Report a use or a stop 上报使用或停止 */
  reportOperation(request: requests.ReportOperationRequest, call: ChangeCall): Promise<void>;
}

export const ReportsHandler = Symbol('ReportsHandler');

@Controller()
export class ReportsController {
  constructor(
    @Inject(ReportsHandler) private readonly handler: ReportsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/reportOperations')
  @Serves({ id: 'reportOperations', scope: 'write', message: 'done', takesPass: true })
  reportOperations(
    @Body(new RequestPipe(requests.ReportOperationsRequest, 'refuse'))
    request: requests.ReportOperationsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeReportOperationsResponse, (call) =>
      this.handler.reportOperations(request, call),
    );
  }

  @Post('/user/infoUseMachine')
  @Serves({ id: 'reportUse', scope: 'write', message: 'done', takesPass: true })
  reportUse(
    @Body(new RequestPipe(requests.ReportRequest, 'refuse')) request: requests.ReportRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.reportUse(request, call),
    );
  }

  @Post('/user/infoStopUseMachine')
  @Serves({ id: 'reportStop', scope: 'write', message: 'done', takesPass: true })
  reportStop(
    @Body(new RequestPipe(requests.ReportRequest, 'refuse')) request: requests.ReportRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.reportStop(request, call),
    );
  }

  @Post('/user/infoOperateMachine')
  @Serves({ id: 'reportOperation', scope: 'write', message: 'done', takesPass: true })
  reportOperation(
    @Body(new RequestPipe(requests.ReportOperationRequest, 'refuse'))
    request: requests.ReportOperationRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.reportOperation(request, call),
    );
  }
}

// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { GatewayCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface GatewaySyncHandler {
  /** Wait for the plan 网关获取计划 */
  getPlan(request: requests.PlanRequest, call: GatewayCall): Promise<models.Answer<models.PlanResponse>>;
  /** Report on the devices 网关上报 */
  reportDevices(
    request: requests.DeviceReportRequest,
    call: GatewayCall,
  ): Promise<models.Answer<models.DeviceReportResponse>>;
}

export const GatewaySyncHandler = Symbol('GatewaySyncHandler');

@Controller()
export class GatewaySyncController {
  constructor(
    @Inject(GatewaySyncHandler) private readonly handler: GatewaySyncHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/gateway/getPlan')
  @Serves({ id: 'getPlan', scope: 'gateway', message: 'done' })
  getPlan(
    @Body(new RequestPipe(requests.PlanRequest, 'refuse')) request: requests.PlanRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answerGateway(reply, serializers.writePlanResponse, (call) =>
      this.handler.getPlan(request, call),
    );
  }

  @Post('/gateway/report')
  @Serves({ id: 'reportDevices', scope: 'gateway', message: 'done' })
  reportDevices(
    @Body(new RequestPipe(requests.DeviceReportRequest, 'refuse')) request: requests.DeviceReportRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answerGateway(reply, serializers.writeDeviceReportResponse, (call) =>
      this.handler.reportDevices(request, call),
    );
  }
}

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

export interface UsageHandler {
  /** List my uses 我的用量 */
  listMyUsage(request: requests.MyUsageRequest, call: Call): Promise<models.Answer<models.UsageResponse>>;
  /** List a machine's uses 设备用量 */
  listMachineUsage(
    request: requests.MachineUsageRequest,
    call: Call,
  ): Promise<models.Answer<models.UsageResponse>>;
  /** Count uses by day 每日使用统计 */
  getUseCounts(
    request: requests.UseCountsRequest,
    call: Call,
  ): Promise<models.Answer<models.UseCountsResponse>>;
}

export const UsageHandler = Symbol('UsageHandler');

@Controller()
export class UsageController {
  constructor(
    @Inject(UsageHandler) private readonly handler: UsageHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/getMyUsage')
  @Serves({ id: 'listMyUsage', scope: 'read', message: 'done' })
  listMyUsage(
    @Body(new RequestPipe(requests.MyUsageRequest, 'ignore')) request: requests.MyUsageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUsageResponse, (call) =>
      this.handler.listMyUsage(request, call),
    );
  }

  @Post('/admin/getMachineUsage')
  @Serves({ id: 'listMachineUsage', scope: 'read', message: 'done' })
  listMachineUsage(
    @Body(new RequestPipe(requests.MachineUsageRequest, 'ignore')) request: requests.MachineUsageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUsageResponse, (call) =>
      this.handler.listMachineUsage(request, call),
    );
  }

  @Post('/admin/getUseCounts')
  @Serves({ id: 'getUseCounts', scope: 'read', message: 'done' })
  getUseCounts(
    @Body(new RequestPipe(requests.UseCountsRequest, 'ignore')) request: requests.UseCountsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUseCountsResponse, (call) =>
      this.handler.getUseCounts(request, call),
    );
  }
}

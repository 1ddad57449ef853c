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
  listMyUsage(
    request: requests.MachinesPageRequest,
    call: Call,
  ): Promise<models.Answer<models.UsageResponse>>;
  /** List a machine's uses 设备用量 */
  listMachineUsage(
    request: requests.MachinesPageRequest,
    call: Call,
  ): Promise<models.Answer<models.UsageResponse>>;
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
    @Body(new RequestPipe(requests.MachinesPageRequest, 'ignore')) request: requests.MachinesPageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUsageResponse, (call) =>
      this.handler.listMyUsage(request, call),
    );
  }

  @Post('/admin/getMachineUsage')
  @Serves({ id: 'listMachineUsage', scope: 'read', message: 'done' })
  listMachineUsage(
    @Body(new RequestPipe(requests.MachinesPageRequest, 'ignore')) request: requests.MachinesPageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUsageResponse, (call) =>
      this.handler.listMachineUsage(request, call),
    );
  }
}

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

export interface DevicesHandler {
  /** Read what locks have reported 设备事件 */
  listDeviceEvents(
    request: requests.MachinesPageRequest,
    call: Call,
  ): Promise<models.Answer<models.DeviceEventsResponse>>;
  /** List what is wrong with locks and relays 设备故障 */
  listDeviceProblems(
    request: requests.MacListRequest,
    call: Call,
  ): Promise<models.Answer<models.DeviceProblemsResponse>>;
}

export const DevicesHandler = Symbol('DevicesHandler');

@Controller()
export class DevicesController {
  constructor(
    @Inject(DevicesHandler) private readonly handler: DevicesHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getDeviceEvents')
  @Serves({ id: 'listDeviceEvents', scope: 'read', message: 'done' })
  listDeviceEvents(
    @Body(new RequestPipe(requests.MachinesPageRequest, 'ignore')) request: requests.MachinesPageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeDeviceEventsResponse, (call) =>
      this.handler.listDeviceEvents(request, call),
    );
  }

  @Post('/admin/getDeviceProblems')
  @Serves({ id: 'listDeviceProblems', scope: 'read', message: 'done' })
  listDeviceProblems(
    @Body(new RequestPipe(requests.MacListRequest, 'ignore')) request: requests.MacListRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeDeviceProblemsResponse, (call) =>
      this.handler.listDeviceProblems(request, call),
    );
  }
}

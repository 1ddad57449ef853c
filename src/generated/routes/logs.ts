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

export interface LogsHandler {
  /** Read a machine's log 设备使用记录 */
  listMachineLog(
    request: requests.MachineLogRequest,
    call: Call,
  ): Promise<models.Answer<models.MachineLogResponse>>;
  /** Read a user's log 用户使用记录 */
  listUserLog(request: requests.UserLogRequest, call: Call): Promise<models.Answer<models.UserLogResponse>>;
}

export const LogsHandler = Symbol('LogsHandler');

@Controller()
export class LogsController {
  constructor(
    @Inject(LogsHandler) private readonly handler: LogsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getMachineLog')
  @Serves({ id: 'listMachineLog', scope: 'read', message: 'done' })
  listMachineLog(
    @Body(new RequestPipe(requests.MachineLogRequest, 'ignore')) request: requests.MachineLogRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMachineLogResponse, (call) =>
      this.handler.listMachineLog(request, call),
    );
  }

  @Post('/admin/getUserLog')
  @Serves({ id: 'listUserLog', scope: 'read', message: 'done' })
  listUserLog(
    @Body(new RequestPipe(requests.UserLogRequest, 'ignore')) request: requests.UserLogRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUserLogResponse, (call) =>
      this.handler.listUserLog(request, call),
    );
  }
}

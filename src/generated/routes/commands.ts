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

export interface CommandsHandler {
  /** Open a lock, or start a machine 远程开门或启动 */
  openMachine(
    request: requests.MachineRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CommandResponse>>;
  /** Stop a machine 远程停止 */
  stopMachine(
    request: requests.MachineRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CommandResponse>>;
}

export const CommandsHandler = Symbol('CommandsHandler');

@Controller()
export class CommandsController {
  constructor(
    @Inject(CommandsHandler) private readonly handler: CommandsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/openMachine')
  @Serves({ id: 'openMachine', scope: 'write', message: 'done', takesPass: true, resumes: true })
  openMachine(
    @Body(new RequestPipe(requests.MachineRequest, 'refuse')) request: requests.MachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCommandResponse, (call) =>
      this.handler.openMachine(request, call),
    );
  }

  @Post('/user/stopMachine')
  @Serves({ id: 'stopMachine', scope: 'write', message: 'done', takesPass: true, resumes: true })
  stopMachine(
    @Body(new RequestPipe(requests.MachineRequest, 'refuse')) request: requests.MachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCommandResponse, (call) =>
      this.handler.stopMachine(request, call),
    );
  }
}

// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { ChangeCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface TransfersHandler {
  /** Transfer a machine 转让设备 */
  transferMachine(request: requests.TransferRequest, call: ChangeCall): Promise<void>;
}

export const TransfersHandler = Symbol('TransfersHandler');

@Controller()
export class TransfersController {
  constructor(
    @Inject(TransfersHandler) private readonly handler: TransfersHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/transferMachine')
  @Serves({ id: 'transferMachine', scope: 'write', message: 'done', refusesAccessKey: true })
  transferMachine(
    @Body(new RequestPipe(requests.TransferRequest, 'refuse')) request: requests.TransferRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.transferMachine(request, call),
    );
  }
}

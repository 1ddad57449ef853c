// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import * as requests from '../requests.js';

export interface ExportsHandler {
  /** Export the log as CSV 导出使用记录 */
  exportMachineLog(request: requests.ExportRequest, call: Call): Promise<StreamableFile>;
}

export const ExportsHandler = Symbol('ExportsHandler');

@Controller()
export class ExportsController {
  constructor(
    @Inject(ExportsHandler) private readonly handler: ExportsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/exportMachineLog')
  @Serves({ id: 'exportMachineLog', scope: 'read', message: 'done' })
  exportMachineLog(
    @Body(new RequestPipe(requests.ExportRequest, 'ignore')) request: requests.ExportRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    return this.responder.stream(reply, (call) => this.handler.exportMachineLog(request, call));
  }
}

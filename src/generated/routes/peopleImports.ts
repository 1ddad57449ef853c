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

export interface PeopleImportsHandler {
  /** Import people 导入人员 */
  importPeople(
    request: requests.ImportRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.ImportResponse>>;
}

export const PeopleImportsHandler = Symbol('PeopleImportsHandler');

@Controller()
export class PeopleImportsController {
  constructor(
    @Inject(PeopleImportsHandler) private readonly handler: PeopleImportsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/importPeople')
  @Serves({ id: 'importPeople', scope: 'write', message: 'done' })
  importPeople(
    @Body(new RequestPipe(requests.ImportRequest, 'refuse')) request: requests.ImportRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeImportResponse, (call) =>
      this.handler.importPeople(request, call),
    );
  }
}

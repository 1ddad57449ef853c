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

export interface PeopleHandler {
  /** List people 人员列表 */
  listPeople(request: requests.ListPeopleRequest, call: Call): Promise<models.Answer<models.PeopleResponse>>;
}

export const PeopleHandler = Symbol('PeopleHandler');

@Controller()
export class PeopleController {
  constructor(
    @Inject(PeopleHandler) private readonly handler: PeopleHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getPeople')
  @Serves({ id: 'listPeople', scope: 'read', message: 'done' })
  listPeople(
    @Body(new RequestPipe(requests.ListPeopleRequest, 'ignore')) request: requests.ListPeopleRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writePeopleResponse, (call) =>
      this.handler.listPeople(request, call),
    );
  }
}

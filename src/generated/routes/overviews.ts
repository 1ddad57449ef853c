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

export interface OverviewsHandler {
  /** List my keys, or someone's 我的钥匙或某人的权限 */
  listUserAccess(
    request: requests.UserAccessRequest,
    call: Call,
  ): Promise<models.Answer<models.UserAccessResponse>>;
  /** See who can use a machine, and when 权限时间线 */
  getTimeline(request: requests.TimelineRequest, call: Call): Promise<models.Answer<models.TimelineResponse>>;
  /** List passcodes to change, and why 待更换的密码 */
  listDuePasscodes(
    request: requests.DuePasscodesRequest,
    call: Call,
  ): Promise<models.Answer<models.DuePasscodesResponse>>;
}

export const OverviewsHandler = Symbol('OverviewsHandler');

@Controller()
export class OverviewsController {
  constructor(
    @Inject(OverviewsHandler) private readonly handler: OverviewsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getUserAccess')
  @Serves({ id: 'listUserAccess', scope: 'read', message: 'done', takesPass: true })
  listUserAccess(
    @Body(new RequestPipe(requests.UserAccessRequest, 'ignore')) request: requests.UserAccessRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUserAccessResponse, (call) =>
      this.handler.listUserAccess(request, call),
    );
  }

  @Post('/admin/getTimeline')
  @Serves({ id: 'getTimeline', scope: 'read', message: 'done' })
  getTimeline(
    @Body(new RequestPipe(requests.TimelineRequest, 'ignore')) request: requests.TimelineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeTimelineResponse, (call) =>
      this.handler.getTimeline(request, call),
    );
  }

  @Post('/admin/getDuePasscodes')
  @Serves({ id: 'listDuePasscodes', scope: 'read', message: 'done' })
  listDuePasscodes(
    @Body(new RequestPipe(requests.DuePasscodesRequest, 'ignore')) request: requests.DuePasscodesRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeDuePasscodesResponse, (call) =>
      this.handler.listDuePasscodes(request, call),
    );
  }
}

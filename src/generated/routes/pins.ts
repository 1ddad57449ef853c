// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call, ChangeCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface PinsHandler {
  /** List my PINs 我的个人密码 */
  listMyPins(request: requests.MacListRequest, call: Call): Promise<models.Answer<models.MyPinsResponse>>;
  /** Change my PIN 更换个人密码 */
  changePin(
    request: requests.MachineRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.MyPinsResponse>>;
  /** List the PINs of a lock 门锁上的密码 */
  listMachinePins(
    request: requests.MachinePinsRequest,
    call: Call,
  ): Promise<models.Answer<models.MachinePinsResponse>>;
  /** List a user's PINs 用户的个人密码状态 */
  listUserPins(
    request: requests.UserPinsRequest,
    call: Call,
  ): Promise<models.Answer<models.UserPinsResponse>>;
}

export const PinsHandler = Symbol('PinsHandler');

@Controller()
export class PinsController {
  constructor(
    @Inject(PinsHandler) private readonly handler: PinsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/getPins')
  @Serves({ id: 'listMyPins', scope: 'read', message: 'done', takesPass: true })
  listMyPins(
    @Body(new RequestPipe(requests.MacListRequest, 'ignore')) request: requests.MacListRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMyPinsResponse, (call) =>
      this.handler.listMyPins(request, call),
    );
  }

  @Post('/user/changePin')
  @Serves({ id: 'changePin', scope: 'write', message: 'done' })
  changePin(
    @Body(new RequestPipe(requests.MachineRequest, 'refuse')) request: requests.MachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeMyPinsResponse, (call) =>
      this.handler.changePin(request, call),
    );
  }

  @Post('/admin/getMachinePins')
  @Serves({ id: 'listMachinePins', scope: 'read', message: 'done' })
  listMachinePins(
    @Body(new RequestPipe(requests.MachinePinsRequest, 'ignore')) request: requests.MachinePinsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMachinePinsResponse, (call) =>
      this.handler.listMachinePins(request, call),
    );
  }

  @Post('/admin/getUserPins')
  @Serves({ id: 'listUserPins', scope: 'read', message: 'done' })
  listUserPins(
    @Body(new RequestPipe(requests.UserPinsRequest, 'ignore')) request: requests.UserPinsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeUserPinsResponse, (call) =>
      this.handler.listUserPins(request, call),
    );
  }
}

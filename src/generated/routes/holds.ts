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

export interface HoldsHandler {
  /** Close machines 暂停使用设备 */
  closeMachine(
    request: requests.CloseMachineRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CloseMachineResponse>>;
  /** Reserve a machine 预约设备 */
  reserveMachine(
    request: requests.ReserveMachineRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.HoldResponse>>;
  /** List closures and reservations 暂停与预约列表 */
  listHolds(request: requests.ListHoldsRequest, call: Call): Promise<models.Answer<models.HoldsResponse>>;
  /** End a closure or a reservation 恢复使用或取消预约 */
  endHold(request: requests.EndHoldRequest, call: ChangeCall): Promise<void>;
}

export const HoldsHandler = Symbol('HoldsHandler');

@Controller()
export class HoldsController {
  constructor(
    @Inject(HoldsHandler) private readonly handler: HoldsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/closeMachine')
  @Serves({ id: 'closeMachine', scope: 'write', message: 'done' })
  closeMachine(
    @Body(new RequestPipe(requests.CloseMachineRequest, 'refuse')) request: requests.CloseMachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCloseMachineResponse, (call) =>
      this.handler.closeMachine(request, call),
    );
  }

  @Post('/user/reserveMachine')
  @Serves({ id: 'reserveMachine', scope: 'write', message: 'done' })
  reserveMachine(
    @Body(new RequestPipe(requests.ReserveMachineRequest, 'refuse')) request: requests.ReserveMachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeHoldResponse, (call) =>
      this.handler.reserveMachine(request, call),
    );
  }

  @Post('/user/getHolds')
  @Serves({ id: 'listHolds', scope: 'read', message: 'done' })
  listHolds(
    @Body(new RequestPipe(requests.ListHoldsRequest, 'ignore')) request: requests.ListHoldsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeHoldsResponse, (call) =>
      this.handler.listHolds(request, call),
    );
  }

  @Post('/user/endHold')
  @Serves({ id: 'endHold', scope: 'write', message: 'done' })
  endHold(
    @Body(new RequestPipe(requests.EndHoldRequest, 'refuse')) request: requests.EndHoldRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.endHold(request, call),
    );
  }
}

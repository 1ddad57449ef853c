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

export interface GatewaysHandler {
  /** List my gateways 网关列表 */
  listGateways(request: requests.CallerRequest, call: Call): Promise<models.Answer<models.GatewaysResponse>>;
  /** Link a lock or relay to a machine 关联门锁或继电器 */
  linkDevice(request: requests.LinkDeviceRequest, call: ChangeCall): Promise<void>;
  /** Unlink a lock or relay 解除关联 */
  unlinkDevice(request: requests.UnlinkDeviceRequest, call: ChangeCall): Promise<void>;
  /** Forget a device that is gone 移除已不存在的设备 */
  forgetDevice(request: requests.ForgetDeviceRequest, call: ChangeCall): Promise<void>;
  /** Delete a gateway 删除网关 */
  deleteGateway(request: requests.DeleteGatewayRequest, call: ChangeCall): Promise<void>;
}

export const GatewaysHandler = Symbol('GatewaysHandler');

@Controller()
export class GatewaysController {
  constructor(
    @Inject(GatewaysHandler) private readonly handler: GatewaysHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/getGateways')
  @Serves({ id: 'listGateways', scope: 'read', message: 'done' })
  listGateways(
    @Body(new RequestPipe(requests.CallerRequest, 'ignore')) request: requests.CallerRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeGatewaysResponse, (call) =>
      this.handler.listGateways(request, call),
    );
  }

  @Post('/admin/linkDevice')
  @Serves({ id: 'linkDevice', scope: 'write', message: 'done' })
  linkDevice(
    @Body(new RequestPipe(requests.LinkDeviceRequest, 'refuse')) request: requests.LinkDeviceRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.linkDevice(request, call),
    );
  }

  @Post('/admin/unlinkDevice')
  @Serves({ id: 'unlinkDevice', scope: 'write', message: 'done' })
  unlinkDevice(
    @Body(new RequestPipe(requests.UnlinkDeviceRequest, 'refuse')) request: requests.UnlinkDeviceRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.unlinkDevice(request, call),
    );
  }

  @Post('/admin/forgetDevice')
  @Serves({ id: 'forgetDevice', scope: 'write', message: 'done' })
  forgetDevice(
    @Body(new RequestPipe(requests.ForgetDeviceRequest, 'refuse')) request: requests.ForgetDeviceRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.forgetDevice(request, call),
    );
  }

  @Post('/admin/delGateway')
  @Serves({ id: 'deleteGateway', scope: 'write', message: 'done' })
  deleteGateway(
    @Body(new RequestPipe(requests.DeleteGatewayRequest, 'refuse')) request: requests.DeleteGatewayRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.deleteGateway(request, call),
    );
  }
}

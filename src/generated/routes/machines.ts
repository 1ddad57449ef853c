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

export interface MachinesHandler {
  /** Add a machine 添加设备 */
  addMachine(
    request: requests.AddMachineRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.MachineResponse>>;
  /** Look up a machine 查询设备 */
  getMachine(
    request: requests.GetMachineRequest,
    call: Call,
  ): Promise<models.Answer<models.MachineInfoResponse>>;
  /** List my machines 我的设备 */
  listMachines(
    request: requests.ListMachinesRequest,
    call: Call,
  ): Promise<models.Answer<models.MachinesResponse>>;
  /** Change a machine 修改设备 */
  updateMachine(
    request: requests.UpdateMachineRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.MachineResponse>>;
  /** Delete machines 删除设备 */
  deleteMachines(request: requests.DeleteMachinesRequest, call: ChangeCall): Promise<void>;
}

export const MachinesHandler = Symbol('MachinesHandler');

@Controller()
export class MachinesController {
  constructor(
    @Inject(MachinesHandler) private readonly handler: MachinesHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/addMachines')
  @Serves({ id: 'addMachine', scope: 'write', message: 'done' })
  addMachine(
    @Body(new RequestPipe(requests.AddMachineRequest, 'refuse')) request: requests.AddMachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeMachineResponse, (call) =>
      this.handler.addMachine(request, call),
    );
  }

  @Post('/admin/getMachineDetailInfo')
  @Serves({ id: 'getMachine', scope: 'read', message: 'done' })
  getMachine(
    @Body(new RequestPipe(requests.GetMachineRequest, 'ignore')) request: requests.GetMachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMachineInfoResponse, (call) =>
      this.handler.getMachine(request, call),
    );
  }

  @Post('/user/getMachines')
  @Serves({ id: 'listMachines', scope: 'read', message: 'done' })
  listMachines(
    @Body(new RequestPipe(requests.ListMachinesRequest, 'ignore')) request: requests.ListMachinesRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMachinesResponse, (call) =>
      this.handler.listMachines(request, call),
    );
  }

  @Post('/admin/updateMachineInfo')
  @Serves({ id: 'updateMachine', scope: 'write', message: 'done' })
  updateMachine(
    @Body(new RequestPipe(requests.UpdateMachineRequest, 'refuse')) request: requests.UpdateMachineRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeMachineResponse, (call) =>
      this.handler.updateMachine(request, call),
    );
  }

  @Post('/api/delMachines')
  @Serves({ id: 'deleteMachines', scope: 'write', message: 'done', refusesAccessKey: true })
  deleteMachines(
    @Body(new RequestPipe(requests.DeleteMachinesRequest, 'refuse')) request: requests.DeleteMachinesRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.deleteMachines(request, call),
    );
  }
}

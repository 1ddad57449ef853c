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

export interface PermissionsHandler {
  /** Grant access 授予权限 */
  grantPermission(
    request: requests.GrantRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.PermissionChangeResponse>>;
  /** Change or revoke access 修改权限 */
  updatePermission(
    request: requests.UpdatePermissionRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.PermissionChangeResponse>>;
  /** List my access 我的权限 */
  listMyPermissions(
    request: requests.MachinesRequest,
    call: Call,
  ): Promise<models.Answer<models.MyPermissionsPage>>;
  /** List who has access 设备的权限列表 */
  listMachinePermissions(
    request: requests.MachinePermissionsRequest,
    call: Call,
  ): Promise<models.Answer<models.MachinePermissionsResponse>>;
}

export const PermissionsHandler = Symbol('PermissionsHandler');

@Controller()
export class PermissionsController {
  constructor(
    @Inject(PermissionsHandler) private readonly handler: PermissionsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/addUserPermission')
  @Serves({ id: 'grantPermission', scope: 'write', message: 'done' })
  grantPermission(
    @Body(new RequestPipe(requests.GrantRequest, 'refuse')) request: requests.GrantRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writePermissionChangeResponse, (call) =>
      this.handler.grantPermission(request, call),
    );
  }

  @Post('/admin/updateUserPermission')
  @Serves({ id: 'updatePermission', scope: 'write', message: 'done' })
  updatePermission(
    @Body(new RequestPipe(requests.UpdatePermissionRequest, 'refuse'))
    request: requests.UpdatePermissionRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writePermissionChangeResponse, (call) =>
      this.handler.updatePermission(request, call),
    );
  }

  @Post('/user/getMyPermissionDetail')
  @Serves({ id: 'listMyPermissions', scope: 'read', message: 'done', takesPass: true })
  listMyPermissions(
    @Body(new RequestPipe(requests.MachinesRequest, 'ignore')) request: requests.MachinesRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMyPermissionsPage, (call) =>
      this.handler.listMyPermissions(request, call),
    );
  }

  @Post('/admin/getMachinePermissionDetail')
  @Serves({ id: 'listMachinePermissions', scope: 'read', message: 'done' })
  listMachinePermissions(
    @Body(new RequestPipe(requests.MachinePermissionsRequest, 'ignore'))
    request: requests.MachinePermissionsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMachinePermissionsResponse, (call) =>
      this.handler.listMachinePermissions(request, call),
    );
  }
}

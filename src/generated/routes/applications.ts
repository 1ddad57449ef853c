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

export interface ApplicationsHandler {
  /** Apply for access 申请权限 */
  applyForPermission(
    request: requests.ApplyRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.ApplyResponse>>;
  /** List my applications 我的申请 */
  listMyApplications(
    request: requests.PageRequest,
    call: Call,
  ): Promise<models.Answer<models.MyApplicationsResponse>>;
  /** Withdraw an application 撤回申请 */
  withdrawApplication(request: requests.WithdrawRequest, call: ChangeCall): Promise<void>;
  /** List applications to decide 待审批的申请 */
  listPendingApplications(
    request: requests.PageRequest,
    call: Call,
  ): Promise<models.Answer<models.PendingApplicationsResponse>>;
  /** Approve or reject 审批申请 */
  decideApplication(request: requests.DecideRequest, call: ChangeCall): Promise<void>;
}

export const ApplicationsHandler = Symbol('ApplicationsHandler');

@Controller()
export class ApplicationsController {
  constructor(
    @Inject(ApplicationsHandler) private readonly handler: ApplicationsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/user/applyPermission')
  @Serves({ id: 'applyForPermission', scope: 'write', message: 'applied' })
  applyForPermission(
    @Body(new RequestPipe(requests.ApplyRequest, 'refuse')) request: requests.ApplyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeApplyResponse, (call) =>
      this.handler.applyForPermission(request, call),
    );
  }

  @Post('/user/queryApplyings')
  @Serves({ id: 'listMyApplications', scope: 'read', message: 'done' })
  listMyApplications(
    @Body(new RequestPipe(requests.PageRequest, 'ignore')) request: requests.PageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeMyApplicationsResponse, (call) =>
      this.handler.listMyApplications(request, call),
    );
  }

  @Post('/user/withdrawApplication')
  @Serves({ id: 'withdrawApplication', scope: 'write', message: 'done' })
  withdrawApplication(
    @Body(new RequestPipe(requests.WithdrawRequest, 'refuse')) request: requests.WithdrawRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.withdrawApplication(request, call),
    );
  }

  @Post('/admin/getNewRequest')
  @Serves({ id: 'listPendingApplications', scope: 'read', message: 'done' })
  listPendingApplications(
    @Body(new RequestPipe(requests.PageRequest, 'ignore')) request: requests.PageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writePendingApplicationsResponse, (call) =>
      this.handler.listPendingApplications(request, call),
    );
  }

  @Post('/admin/updateShenQingStatus')
  @Serves({ id: 'decideApplication', scope: 'write', message: 'done' })
  decideApplication(
    @Body(new RequestPipe(requests.DecideRequest, 'refuse')) request: requests.DecideRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.decideApplication(request, call),
    );
  }
}

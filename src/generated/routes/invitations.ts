// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call, ChangeCall, OpenCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface InvitationsHandler {
  /** Create an invitation 创建邀请 */
  createInvitation(
    request: requests.CreateInvitationRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CreateInvitationResponse>>;
  /** List invitations 邀请列表 */
  listInvitations(
    request: requests.ListInvitationsRequest,
    call: Call,
  ): Promise<models.Answer<models.InvitationsResponse>>;
  /** See what an invitation offers 查看邀请 */
  getInvitation(
    request: requests.GetInvitationRequest,
    call: OpenCall,
  ): Promise<models.Answer<models.GetInvitationResponse>>;
  /** Revoke an invitation 撤销邀请 */
  revokeInvitation(request: requests.RevokeInvitationRequest, call: ChangeCall): Promise<void>;
  /** Accept an invitation 接受邀请 */
  acceptInvitation(
    request: requests.AcceptInvitationRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.MyPermissionsResponse>>;
}

export const InvitationsHandler = Symbol('InvitationsHandler');

@Controller()
export class InvitationsController {
  constructor(
    @Inject(InvitationsHandler) private readonly handler: InvitationsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/createInvitation')
  @Serves({ id: 'createInvitation', scope: 'write', message: 'done' })
  createInvitation(
    @Body(new RequestPipe(requests.CreateInvitationRequest, 'refuse'))
    request: requests.CreateInvitationRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCreateInvitationResponse, (call) =>
      this.handler.createInvitation(request, call),
    );
  }

  @Post('/admin/getInvitations')
  @Serves({ id: 'listInvitations', scope: 'read', message: 'done' })
  listInvitations(
    @Body(new RequestPipe(requests.ListInvitationsRequest, 'ignore'))
    request: requests.ListInvitationsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeInvitationsResponse, (call) =>
      this.handler.listInvitations(request, call),
    );
  }

  @Post('/api/getInvitation')
  @Serves({ id: 'getInvitation', scope: 'open', message: 'done' })
  getInvitation(
    @Body(new RequestPipe(requests.GetInvitationRequest, 'refuse')) request: requests.GetInvitationRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeGetInvitationResponse, (call) =>
      this.handler.getInvitation(request, call),
    );
  }

  @Post('/admin/revokeInvitation')
  @Serves({ id: 'revokeInvitation', scope: 'write', message: 'done' })
  revokeInvitation(
    @Body(new RequestPipe(requests.RevokeInvitationRequest, 'refuse'))
    request: requests.RevokeInvitationRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.revokeInvitation(request, call),
    );
  }

  @Post('/user/acceptInvitation')
  @Serves({ id: 'acceptInvitation', scope: 'write', message: 'done' })
  acceptInvitation(
    @Body(new RequestPipe(requests.AcceptInvitationRequest, 'refuse'))
    request: requests.AcceptInvitationRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeMyPermissionsResponse, (call) =>
      this.handler.acceptInvitation(request, call),
    );
  }
}

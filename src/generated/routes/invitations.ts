// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, type ModuleMetadata, Post, Req, type Type } from '@nestjs/common';
import type { Call, ChangeCall } from '../../http/call.js';
import { type Exchange, Serves } from '../../http/exchange.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { type Reply, Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';

export interface InvitationsHandler {
  /** Create an invitation 创建邀请 */
  createInvitation(
    request: requests.CreateInvitationRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CreateInvitationResponse>>;
  /** List invitations 邀请列表 */
  listInvitations(
    request: requests.MachinesPageRequest,
    call: Call,
  ): Promise<models.Answer<models.InvitationsResponse>>;
  /** Revoke an invitation 撤销邀请 */
  revokeInvitation(request: requests.RevokeInvitationRequest, call: ChangeCall): Promise<void>;
  /** Accept an invitation 接受邀请 */
  acceptInvitation(
    request: requests.AcceptInvitationRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.MyPermissionsResponse>>;
}

const HANDLER = Symbol('InvitationsHandler');

@Controller()
class InvitationsController {
  constructor(
    @Inject(HANDLER) private readonly handler: InvitationsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/createInvitation')
  @Serves({ id: 'createInvitation', scope: 'write', message: 'done' })
  createInvitation(
    @Body(new RequestPipe(requests.CreateInvitationRequest)) request: requests.CreateInvitationRequest,
    @Req() exchange: Exchange,
  ): Promise<Reply> {
    return this.responder.change(exchange, request, (call) => this.handler.createInvitation(request, call));
  }

  @Post('/admin/getInvitations')
  @Serves({ id: 'listInvitations', scope: 'read', message: 'done' })
  listInvitations(
    @Body(new RequestPipe(requests.MachinesPageRequest)) request: requests.MachinesPageRequest,
    @Req() exchange: Exchange,
  ): Promise<Reply> {
    return this.responder.read(exchange, (call) => this.handler.listInvitations(request, call));
  }

  @Post('/admin/revokeInvitation')
  @Serves({ id: 'revokeInvitation', scope: 'write', message: 'done' })
  revokeInvitation(
    @Body(new RequestPipe(requests.RevokeInvitationRequest)) request: requests.RevokeInvitationRequest,
    @Req() exchange: Exchange,
  ): Promise<Reply> {
    return this.responder.change(exchange, request, (call) => this.handler.revokeInvitation(request, call));
  }

  @Post('/user/acceptInvitation')
  @Serves({ id: 'acceptInvitation', scope: 'write', message: 'done' })
  acceptInvitation(
    @Body(new RequestPipe(requests.AcceptInvitationRequest)) request: requests.AcceptInvitationRequest,
    @Req() exchange: Exchange,
  ): Promise<Reply> {
    return this.responder.change(exchange, request, (call) => this.handler.acceptInvitation(request, call));
  }
}

export function invitationsRoutes(handler: Type<InvitationsHandler>, ...providers: Type[]): ModuleMetadata {
  return {
    controllers: [InvitationsController],
    providers: [{ provide: HANDLER, useClass: handler }, ...providers],
  };
}

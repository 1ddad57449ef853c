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

export interface GroupsHandler {
  /** Create a group 创建分组 */
  createGroup(
    request: requests.CreateGroupRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.GroupResponse>>;
  /** List groups 分组列表 */
  listGroups(request: requests.ListGroupsRequest, call: Call): Promise<models.Answer<models.GroupsResponse>>;
  /** Look a group up 分组详情 */
  getGroup(request: requests.GroupRequest, call: Call): Promise<models.Answer<models.GetGroupResponse>>;
  /** Add members 添加成员 */
  addGroupMembers(
    request: requests.AddGroupMembersRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.SkippedResponse>>;
  /** List members 成员列表 */
  listGroupMembers(
    request: requests.GroupMembersRequest,
    call: Call,
  ): Promise<models.Answer<models.GroupMembersResponse>>;
  /** Change a group 修改分组 */
  updateGroup(
    request: requests.UpdateGroupRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.UpdateGroupResponse>>;
  /** Remove members 移除成员 */
  removeGroupMembers(
    request: requests.RemoveGroupMembersRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.SkippedResponse>>;
  /** Delete a group 删除分组 */
  deleteGroup(
    request: requests.GroupRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.SkippedResponse>>;
}

export const GroupsHandler = Symbol('GroupsHandler');

@Controller()
export class GroupsController {
  constructor(
    @Inject(GroupsHandler) private readonly handler: GroupsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/createGroup')
  @Serves({ id: 'createGroup', scope: 'write', message: 'done' })
  createGroup(
    @Body(new RequestPipe(requests.CreateGroupRequest, 'refuse')) request: requests.CreateGroupRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeGroupResponse, (call) =>
      this.handler.createGroup(request, call),
    );
  }

  @Post('/admin/getGroups')
  @Serves({ id: 'listGroups', scope: 'read', message: 'done' })
  listGroups(
    @Body(new RequestPipe(requests.ListGroupsRequest, 'ignore')) request: requests.ListGroupsRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeGroupsResponse, (call) =>
      this.handler.listGroups(request, call),
    );
  }

  @Post('/admin/getGroup')
  @Serves({ id: 'getGroup', scope: 'read', message: 'done' })
  getGroup(
    @Body(new RequestPipe(requests.GroupRequest, 'ignore')) request: requests.GroupRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeGetGroupResponse, (call) =>
      this.handler.getGroup(request, call),
    );
  }

  @Post('/admin/addGroupMembers')
  @Serves({ id: 'addGroupMembers', scope: 'write', message: 'done' })
  addGroupMembers(
    @Body(new RequestPipe(requests.AddGroupMembersRequest, 'refuse'))
    request: requests.AddGroupMembersRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSkippedResponse, (call) =>
      this.handler.addGroupMembers(request, call),
    );
  }

  @Post('/admin/getGroupMembers')
  @Serves({ id: 'listGroupMembers', scope: 'read', message: 'done' })
  listGroupMembers(
    @Body(new RequestPipe(requests.GroupMembersRequest, 'ignore')) request: requests.GroupMembersRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeGroupMembersResponse, (call) =>
      this.handler.listGroupMembers(request, call),
    );
  }

  @Post('/admin/updateGroup')
  @Serves({ id: 'updateGroup', scope: 'write', message: 'done' })
  updateGroup(
    @Body(new RequestPipe(requests.UpdateGroupRequest, 'refuse')) request: requests.UpdateGroupRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeUpdateGroupResponse, (call) =>
      this.handler.updateGroup(request, call),
    );
  }

  @Post('/admin/removeGroupMembers')
  @Serves({ id: 'removeGroupMembers', scope: 'write', message: 'done' })
  removeGroupMembers(
    @Body(new RequestPipe(requests.RemoveGroupMembersRequest, 'refuse'))
    request: requests.RemoveGroupMembersRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSkippedResponse, (call) =>
      this.handler.removeGroupMembers(request, call),
    );
  }

  @Post('/admin/delGroup')
  @Serves({ id: 'deleteGroup', scope: 'write', message: 'done' })
  deleteGroup(
    @Body(new RequestPipe(requests.GroupRequest, 'refuse')) request: requests.GroupRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSkippedResponse, (call) =>
      this.handler.deleteGroup(request, call),
    );
  }
}

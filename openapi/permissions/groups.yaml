createGroup:
  post:
    operationId: createGroup
    tags: [groups]
    summary: Create a group 创建分组
    description: >-
      For a manager of all its machines. Each member will hold one additive record on each of them.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_manager, level_too_strong, group_too_large, too_many_groups]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CreateGroupRequest' }
          example: { Group: { Name: 保洁, Permission: 4, MacList: [{ Mac: '98:7B:F3:5A:62:06' }] } }
    responses:
      '200':
        description: The group.
        content: { application/json: { schema: { $ref: '#/schemas/GroupResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listGroups:
  post:
    operationId: listGroups
    tags: [groups]
    summary: List groups 分组列表
    description: >-
      The caller's groups, and those all of whose machines the caller manages.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ListGroupsRequest' }
          example: {}
    responses:
      '200':
        description: A page of groups.
        content: { application/json: { schema: { $ref: '#/schemas/GroupsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getGroup:
  post:
    operationId: getGroup
    tags: [groups]
    summary: Look a group up 分组详情
    description: >-
      For the creator, or a manager of all its machines. `GroupId` is the `Group.id` that
      `createGroup` answered.
    x-scope: read
    x-failures: [group_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GroupRequest' }
          example: { GroupId: 1 }
    responses:
      '200':
        description: The group and its machines.
        content: { application/json: { schema: { $ref: '#/schemas/GetGroupResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

addGroupMembers:
  post:
    operationId: addGroupMembers
    tags: [groups]
    summary: Add members 添加成员
    description: >-
      For the creator, or a manager of all its machines. Adding someone new is a grant, so it lets
      in a person who was revoked. Adding a member again changes only the bounds that are sent or cleared.
      `GroupId` is the `Group.id` that `createGroup` answered.
    x-scope: write
    x-changes: true
    x-failures:
      [
        group_not_found,
        user_not_found,
        pass_holder,
        group_too_large,
        level_too_strong,
        beyond_own_access,
        too_many_records,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AddGroupMembersRequest' }
          example: { GroupId: 1, Members: [{ Phone: '13900139000', EndTime: '2040-8-3 18:00' }] }
    responses:
      '200':
        description: Where a member was left alone.
        content: { application/json: { schema: { $ref: '#/schemas/SkippedResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listGroupMembers:
  post:
    operationId: listGroupMembers
    tags: [groups]
    summary: List members 成员列表
    description: >-
      For the creator, or a manager of all its machines. `GroupId` is the `Group.id` that
      `createGroup` answered.
    x-scope: read
    x-failures: [group_not_found, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GroupMembersRequest' }
          example: { GroupId: 1 }
    responses:
      '200':
        description: A page of members.
        content: { application/json: { schema: { $ref: '#/schemas/GroupMembersResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

updateGroup:
  post:
    operationId: updateGroup
    tags: [groups]
    summary: Change a group 修改分组
    description: >-
      For its creator. Absent fields are kept, and `MacList` replaces the machines. It undoes no
      revocation, no demotion and nothing that was set for one member. A machine that comes back
      gives each member what they would have if it had stayed. `GroupId` is the `Group.id` that `createGroup` answered.
    x-scope: write
    x-changes: true
    x-failures:
      [
        group_not_found,
        not_owner,
        machine_not_found,
        not_manager,
        group_too_large,
        level_too_strong,
        beyond_own_access,
        too_many_records,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UpdateGroupRequest' }
          example:
            { Group: { GroupId: 1, Schedule: [{ Days: [1, 2, 3, 4, 5], From: '09:00', To: '12:00' }] } }
    responses:
      '200':
        description: The group, and where a member was left alone.
        content: { application/json: { schema: { $ref: '#/schemas/UpdateGroupResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

removeGroupMembers:
  post:
    operationId: removeGroupMembers
    tags: [groups]
    summary: Remove members 移除成员
    description: >-
      For the creator, or a manager of all its machines. Every record that the group gave them ends
      now, also on machines that have left it, as do its older invitations for them. Someone who is
      `Skipped` on one of the group's present machines stays a member. `GroupId` is
      the `Group.id` that `createGroup` answered.
    x-scope: write
    x-changes: true
    x-failures: [group_not_found, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/RemoveGroupMembersRequest' }
          example: { GroupId: 1, Members: [{ Phone: '13900139000' }] }
    responses:
      '200':
        description: The records that did not end.
        content: { application/json: { schema: { $ref: '#/schemas/SkippedResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

deleteGroup:
  post:
    operationId: deleteGroup
    tags: [groups]
    summary: Delete a group 删除分组
    description: >-
      For its creator. Its invitations and records end now, also on machines that have left it. A record that is `Skipped` stays,
      without the `GroupId`. `GroupId` is the `Group.id` that `createGroup` answered.
    x-scope: write
    x-changes: true
    x-failures: [group_not_found, not_owner]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GroupRequest' }
          example: { GroupId: 1 }
    responses:
      '200':
        description: The records that did not end.
        content: { application/json: { schema: { $ref: '#/schemas/SkippedResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  GroupRef:
    type: object
    required: [GroupId]
    properties:
      GroupId: { $ref: '../values.yaml#/Id' }
  ListGroupsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - type: object
        properties:
          Own: { type: boolean, description: 'Only those that the caller created, or only the others.' }
  GroupFields:
    type: object
    properties:
      Name: { type: string, minLength: 1, maxLength: 100, x-spelling: trimmed }
      Permission: { $ref: '../values.yaml#/Level', minimum: 2, maximum: 4 }
      MacList:
        {
          $ref: '../values.yaml#/MacList',
          minItems: 1,
          description: 'At most 200 machines. `All` means those that the caller manages now.',
        }
      Schedule: { $ref: '../values.yaml#/Schedule' }
  NewGroup:
    allOf:
      - $ref: '#/schemas/GroupFields'
      - { type: object, required: [Name, Permission, MacList] }
  ClearableGroupField:
    type: string
    description: A term that can be removed from a group.
    enum: [Schedule]
  GroupEdit:
    allOf:
      - $ref: '#/schemas/GroupRef'
      - $ref: '#/schemas/GroupFields'
      - type: object
        properties:
          Clear: { type: array, items: { $ref: '#/schemas/ClearableGroupField' } }
  NewMember:
    description: A wall clock is that of the group's first machine.
    allOf:
      - $ref: '../common.yaml#/schemas/UserRef'
      - type: object
        properties:
          StartTime: { $ref: '../values.yaml#/Time' }
          EndTime: { $ref: '../values.yaml#/Time' }
          Clear:
            type: array
            description: Bounds to open for someone who is a member already.
            items: { $ref: '#/schemas/ClearableBound' }
  ClearableBound: { type: string, description: A bound of a window., enum: [StartTime, EndTime] }
  CreateGroupRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Group]
        properties:
          Group: { $ref: '#/schemas/NewGroup' }
  UpdateGroupRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Group]
        properties:
          Group: { $ref: '#/schemas/GroupEdit' }
  GroupRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '#/schemas/GroupRef'
  GroupMembersRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - $ref: '#/schemas/GroupRef'
      - $ref: '../common.yaml#/schemas/OfUsers'
  AddGroupMembersRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '#/schemas/GroupRef'
      - type: object
        required: [Members]
        properties:
          Members: { type: array, items: { $ref: '#/schemas/NewMember' }, minItems: 1 }
  RemoveGroupMembersRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '#/schemas/GroupRef'
      - type: object
        required: [Members]
        properties:
          Members: { type: array, items: { $ref: '../common.yaml#/schemas/UserRef' }, minItems: 1 }
  Group:
    type: object
    required: [id, name, creatorId, permission, schedule, macs, members]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      name: { type: string, example: 保洁 }
      creatorId: { $ref: '../values.yaml#/Id' }
      permission: { $ref: '../values.yaml#/Level' }
      schedule: { $ref: '../values.yaml#/Schedule', nullable: true }
      macs: { $ref: '../values.yaml#/Macs' }
      members: { type: integer, format: int32, description: How many there are. }
  GroupMember:
    type: object
    required: [User, StartsAt, EndsAt, excludedFrom]
    properties:
      User: { $ref: '../common.yaml#/schemas/User' }
      StartsAt: { $ref: '../values.yaml#/OpenInstant' }
      EndsAt: { $ref: '../values.yaml#/OpenInstant' }
      excludedFrom:
        {
          $ref: '../values.yaml#/Macs',
          description: "The group's machines where it gives them nothing: they were revoked or skipped, or gave up.",
        }
  SkippedMember:
    description: >-
      `own_access`, `target_too_strong`, `user_revoked` or `changed_by_hand`; or `not_manager`, on a
      machine that has left the group.
    type: object
    required: [UserId, Mac, ErrorCode]
    properties:
      UserId: { $ref: '../values.yaml#/Id' }
      Mac: { type: string, example: '98:7B:F3:5A:62:06' }
      ErrorCode: { $ref: '../failures.yaml#/schemas/ErrorCode' }
  GroupResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Group]
        properties:
          Group: { $ref: '#/schemas/Group' }
  GetGroupResponse:
    allOf:
      - $ref: '#/schemas/GroupResponse'
      - type: object
        required: [Machines]
        properties:
          Machines:
            type: array
            description: In the order of `macs`. A member's window is read on the first one's clock.
            items: { $ref: '../common.yaml#/schemas/Machine' }
  SkippedResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Skipped]
        properties:
          Skipped: { type: array, items: { $ref: '#/schemas/SkippedMember' } }
  UpdateGroupResponse:
    allOf:
      - $ref: '#/schemas/GroupResponse'
      - $ref: '#/schemas/SkippedResponse'
  GroupsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Groups]
        properties:
          Groups: { type: array, items: { $ref: '#/schemas/Group' } }
  GroupMembersResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Members]
        properties:
          Members: { type: array, items: { $ref: '#/schemas/GroupMember' } }

createInvitation:
  post:
    operationId: createInvitation
    tags: [invitations]
    summary: Create an invitation 创建邀请
    description: >-
      For managers. The answer holds the `code` this once; put it in a link or a QR code.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_manager, level_too_strong, beyond_own_access, group_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CreateInvitationRequest' }
          example: { Invitation: { Mac: '98:7B:F3:5A:62:06', Permission: 4, MaxUses: 1 } }
    responses:
      '200':
        description: The invitation, with its code.
        content: { application/json: { schema: { $ref: '#/schemas/CreateInvitationResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listInvitations:
  post:
    operationId: listInvitations
    tags: [invitations]
    summary: List invitations 邀请列表
    description: >-
      For managers. Codes are not shown. An invitation is listed under each of its machines. `Search`
      looks in its label, and in the names of its group, its machines and those who accepted it.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ListInvitationsRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of invitations.
        content: { application/json: { schema: { $ref: '#/schemas/InvitationsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getInvitation:
  post:
    operationId: getInvitation
    tags: [invitations]
    summary: See what an invitation offers 查看邀请
    description: >-
      For whoever holds the code, with or without an account. `Code` is the `Invitation.code` that
      `createInvitation` answered.
    security: []
    x-failures: [invitation_not_found, invitation_dead]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GetInvitationRequest' }
          example: { Code: paste-the-code-from-createInvitation }
    responses:
      '200':
        description: The offer.
        content: { application/json: { schema: { $ref: '#/schemas/GetInvitationResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

revokeInvitation:
  post:
    operationId: revokeInvitation
    tags: [invitations]
    summary: Revoke an invitation 撤销邀请
    description: >-
      For managers. Records that it has already made stay. `InvitationId` is the `Invitation.id`
      that `createInvitation` answered.
    x-scope: write
    x-changes: true
    x-failures: [invitation_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/RevokeInvitationRequest' }
          example: { InvitationId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

acceptInvitation:
  post:
    operationId: acceptInvitation
    tags: [invitations]
    summary: Accept an invitation 接受邀请
    description: >-
      A grant by the invitation's creator, judged now, on all its machines or on none. Accepting again changes nothing. An
      invitation older than the caller's last revocation on the machine is refused. `Code` is the
      `Invitation.code` that `createInvitation` answered.
    x-scope: write
    x-changes: true
    x-failures: [invitation_not_found, invitation_dead, group_too_large]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AcceptInvitationRequest' }
          example: { Code: paste-the-code-from-createInvitation }
    responses:
      '200':
        description: The new records.
        content: { application/json: { schema: { $ref: 'permissions.yaml#/schemas/MyPermissionsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  NewInvitation:
    description: It needs `Mac` and `Permission`, or else `GroupId`.
    allOf:
      - $ref: '../common.yaml#/schemas/AccessTerms'
      - type: object
        properties:
          Mac: { $ref: '../values.yaml#/Mac' }
          Permission: { $ref: '../values.yaml#/Level', maximum: 4 }
          GroupId:
            {
              $ref: '../values.yaml#/Id',
              description: 'Accepting joins this group, on its terms at that time. Only a window may stand beside it.',
            }
          Label:
            {
              type: string,
              description: "For the managers, such as the person's name.",
              maxLength: 100,
              x-spelling: trimmed,
            }
          ExpiresAt:
            {
              $ref: '../values.yaml#/Time',
              description: "ISO 8601, or the machine's wall clock. By default 7 days after its access starts, or 7 days from now if that is later.",
              example: '2030-08-03T16:00:00+08:00',
            }
          MaxAccepts:
            {
              type: integer,
              format: int32,
              description: How many users may accept it.,
              minimum: 1,
              default: 1,
            }
  CreateInvitationRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Invitation]
        properties:
          Invitation: { $ref: '#/schemas/NewInvitation' }
  ListInvitationsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MachinesPageRequest'
      - type: object
        properties:
          State: { $ref: '#/schemas/InvitationState' }
          Search: { $ref: '../values.yaml#/Search' }
  InvitationState:
    type: string
    description: >-
      Only an `open` invitation can be accepted, and no other state ever becomes `open` again. It is
      also `expired` once its access is over, and `lapsed` once its creator can no longer give it.
    enum: [open, used, expired, revoked, lapsed]
  RevokeInvitationRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [InvitationId]
        properties:
          InvitationId: { $ref: '../values.yaml#/Id' }
  AcceptInvitationRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Code]
        properties:
          Code: { type: string, maxLength: 100, x-spelling: trimmed }
  Invitation:
    allOf:
      - $ref: '../common.yaml#/schemas/AskedTerms'
      - type: object
        required:
          [
            id,
            mac,
            macs,
            machineName,
            timeZone,
            groupId,
            groupName,
            state,
            label,
            permission,
            creatorId,
            createdAt,
            expiresAt,
            revokedAt,
            maxAccepts,
            accepts,
            AcceptedBy,
          ]
        properties:
          id: { $ref: '../values.yaml#/Id' }
          mac:
            {
              type: string,
              description: Its first machine's. The level and terms are those there.,
              example: '98:7B:F3:5A:62:06',
            }
          macs: { $ref: '../values.yaml#/Macs' }
          machineName: { type: string, description: Its first machine's., example: 前门 }
          timeZone: { type: string, description: Its first machine's., example: Asia/Shanghai }
          groupId:
            { $ref: '../values.yaml#/Id', nullable: true, description: Its first group., example: null }
          groupName: { type: string, nullable: true, description: Its first group's., example: null }
          state: { $ref: '#/schemas/InvitationState' }
          label: { type: string, example: '' }
          permission: { $ref: '../values.yaml#/Level' }
          creatorId: { $ref: '../values.yaml#/Id' }
          createdAt: { $ref: '../values.yaml#/Instant' }
          expiresAt: { $ref: '../values.yaml#/Instant' }
          revokedAt:
            {
              $ref: '../values.yaml#/OpenInstant',
              description: 'When it was revoked, or a change made it lapse.',
            }
          maxAccepts: { type: integer, format: int32, example: 1 }
          accepts: { type: integer, format: int32, description: How many users have accepted it. }
          AcceptedBy: { type: array, items: { $ref: '../common.yaml#/schemas/User' } }
  CreatedInvitation:
    allOf:
      - $ref: '#/schemas/Invitation'
      - type: object
        required: [code]
        properties:
          code: { type: string }
  CreateInvitationResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Invitation]
        properties:
          Invitation: { $ref: '#/schemas/CreatedInvitation' }
  InvitationsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Invitations]
        properties:
          Invitations: { type: array, items: { $ref: '#/schemas/Invitation' } }
  GetInvitationRequest:
    type: object
    required: [Code]
    properties:
      Code: { type: string, maxLength: 100, x-spelling: trimmed }
  OfferedMachine:
    allOf:
      - $ref: '../common.yaml#/schemas/AskedTerms'
      - type: object
        required: [machineName, timeZone, permission, hourlyRate]
        properties:
          hourlyRate: { $ref: '../values.yaml#/Yuan', description: The machine's price. 0 is free. }
          machineName: { type: string, example: 前门 }
          timeZone: { type: string, example: Asia/Shanghai }
          permission: { $ref: '../values.yaml#/Level' }
  InvitationOffer:
    description: The level and terms beside `machines` are those of the first.
    allOf:
      - $ref: '../common.yaml#/schemas/AskedTerms'
      - type: object
        required: [inviter, permission, expiresAt, machines]
        properties:
          inviter: { type: string, description: The creator's name., example: 房东 }
          permission: { $ref: '../values.yaml#/Level' }
          expiresAt: { $ref: '../values.yaml#/Instant' }
          machines: { type: array, items: { $ref: '#/schemas/OfferedMachine' } }
  GetInvitationResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Invitation]
        properties:
          Invitation: { $ref: '#/schemas/InvitationOffer' }

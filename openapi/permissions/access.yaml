checkAccess:
  post:
    operationId: checkAccess
    tags: [access]
    summary: Ask why someone can or cannot get in 检查权限
    description: >-
      Users ask about themselves, and managers about anyone. Any time is judged by the records and
      uses left as they stand now.
    x-scope: read
    x-pass: true
    x-failures: [machine_not_found, not_manager, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CheckAccessRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', UserList: { Phone: '13900139000' } }
    responses:
      '200':
        description: The verdict.
        content: { application/json: { schema: { $ref: '#/schemas/CheckAccessResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

giveUpAccess:
  post:
    operationId: giveUpAccess
    tags: [access]
    summary: Give up my access 放弃权限
    description: >-
      Drops the caller's own records, or one of them, to level 5. Such a record also becomes additive,
      and so hides no other, unless that would add access at some instant. A record at level 5 or 6
      cannot be given up, and an owner must transfer the machine instead. `listUserAccess` with `GivenUp: false`
      leaves out a machine where nothing is left, unless the caller's use of it still runs.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, no_record, owns_machines]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GiveUpAccessRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

revokeAccess:
  post:
    operationId: revokeAccess
    tags: [access]
    summary: Revoke all access 收回全部权限
    description: >-
      For managers, on the day someone leaves. In one transaction, on each machine, it drops all the
      user's records to level 5, rejects their pending applications and ends their invitations. `All`
      covers the caller's machines where the user has a record or an application, and skips those
      where the caller is too weak. A named machine that cannot be done refuses the whole call.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_manager, user_not_found, own_access, target_too_strong]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/RevokeAccessRequest' }
          example: { UserList: { Phone: '13900139000' }, MacList: [{ Mac: '98:7B:F3:5A:62:06' }] }
    responses:
      '200':
        description: What was done, and what was not.
        content: { application/json: { schema: { $ref: '#/schemas/RevokeAccessResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  CheckAccessRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        properties:
          UserList: { $ref: '../common.yaml#/schemas/UserRef', description: By default the caller. }
          At: { $ref: '../values.yaml#/Time', description: By default now. }
  AccessReason:
    type: string
    description: '`owner` and `record` allow; the others do not. Later versions may add reasons.'
    enum:
      [
        owner,
        record,
        no_record,
        not_started,
        ended,
        outside_schedule,
        revoked,
        no_uses_left,
        no_credit,
        closed,
        reserved,
      ]
  RevocationKind:
    type: string
    description: >-
      Only beside `revoked`, and only if no manager simply took the access away. `closure` is a level 5
      with an end, and `transfer` is the machine's change of owner. Later versions may add kinds.
    enum: [closure, transfer]
  AccessVerdict:
    type: object
    required: [allowed, level, because, permissionId, changesAt]
    properties:
      allowed: { type: boolean }
      level: { $ref: '../values.yaml#/Level', description: The level that holds; 5 without access. }
      because: { $ref: '#/schemas/AccessReason' }
      revokedBy: { $ref: '#/schemas/RevocationKind' }
      permissionId:
        { $ref: '../values.yaml#/Id', nullable: true, description: 'The record in force, if one is.' }
      changesAt:
        $ref: '../values.yaml#/OpenInstant'
        description: When `allowed` next turns if nobody does anything, or `null` if it never does.
  CheckAccessResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Access]
        properties:
          Access: { $ref: '#/schemas/AccessVerdict' }
  GiveUpAccessRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        properties:
          Mac: { $ref: '../values.yaml#/Mac' }
          OwnerId:
            { $ref: '../values.yaml#/Id', description: "In place of `Mac`, all of this owner's machines." }
          PermissionId: { $ref: '../values.yaml#/Id', description: Give up this record alone. }
  RevokeAccessRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [MacList, UserList]
        properties:
          MacList: { $ref: '../values.yaml#/MacList', minItems: 1 }
          UserList: { $ref: '../common.yaml#/schemas/UserRef' }
  SkippedMachine:
    type: object
    required: [Mac, MachineName, ErrorCode]
    properties:
      Mac: { type: string, example: '98:7B:F3:5A:62:06' }
      MachineName: { type: string, example: 前门 }
      ErrorCode: { $ref: '../failures.yaml#/schemas/ErrorCode' }
  RevokeAccessResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Revoked, Skipped, HadAccess, DeclinedApplications]
        properties:
          HadAccess:
            {
              $ref: '../values.yaml#/Macs',
              description: 'Those of `Revoked` where the user had access until now, or access to come.',
            }
          DeclinedApplications:
            {
              type: integer,
              format: int32,
              description: How many pending applications were rejected.,
              example: 0,
            }
          Revoked:
            type: array
            description: Where the user has no access now. `passcodeChangeDue` says where they may know a passcode.
            items: { $ref: '../common.yaml#/schemas/Machine' }
          Skipped:
            type: array
            description: Where the user keeps what they had.
            items: { $ref: '#/schemas/SkippedMachine' }

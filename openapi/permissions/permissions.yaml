grantPermission:
  post:
    operationId: grantPermission
    tags: [permissions]
    summary: Grant access 授予权限
    description: >-
      For managers. Adds a record and tells the user. The record in force at an instant is the
      newest that covers it. Without an `Idempotency-Key`, a grant adds nothing if it repeats the
      newest record, or an application approved within the hour with no change by a manager since.
      With a new key it always adds a record.
    x-scope: write
    x-changes: true
    x-failures:
      [
        machine_not_found,
        not_manager,
        user_not_found,
        pass_holder,
        own_access,
        target_too_strong,
        level_too_strong,
        beyond_own_access,
        too_many_records,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GrantRequest' }
          example:
            {
              UserList:
                {
                  Phone: '13900139000',
                  Mac: '98:7B:F3:5A:62:06',
                  Permission: 4,
                  StartTime: '2030-8-3 16:00',
                  EndTime: '2030-8-3 18:00',
                },
            }
    responses:
      '200':
        description: The user's records.
        content: { application/json: { schema: { $ref: '#/schemas/PermissionChangeResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

updatePermission:
  post:
    operationId: updatePermission
    tags: [permissions]
    summary: Change or revoke access 修改权限
    description: >-
      For managers. Edits the user's newest record and keeps the fields that are absent. If it
      names 5 or 6, changes the level, or names one for an additive record, that level holds: no
      older record stays stronger, and none that was hidden comes back. With `PermissionId` it edits
      that record alone. Without it, a group's record is only revoked or demoted.
    x-scope: write
    x-changes: true
    x-failures:
      [
        machine_not_found,
        not_manager,
        user_not_found,
        pass_holder,
        no_record,
        record_of_group,
        own_access,
        target_too_strong,
        level_too_strong,
        beyond_own_access,
        too_many_records,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UpdatePermissionRequest' }
          example: { UserPermissionList: { Phone: '13900139000', Mac: '98:7B:F3:5A:62:06', Permission: 5 } }
    responses:
      '200':
        description: The user's records.
        content: { application/json: { schema: { $ref: '#/schemas/PermissionChangeResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listMyPermissions:
  post:
    operationId: listMyPermissions
    tags: [permissions]
    summary: List my access 我的权限
    description: >-
      The caller's records, past and future ones included, with the passcodes that they may have
      now.
    x-scope: read
    x-pass: true
    x-failures: [machine_not_found, no_record]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MachinesRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: The records.
        content: { application/json: { schema: { $ref: '#/schemas/MyPermissionsPage' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listMachinePermissions:
  post:
    operationId: listMachinePermissions
    tags: [permissions]
    summary: List who has access 设备的权限列表
    description: >-
      For managers. Everyone's records, or one user's.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MachinePermissionsRequest' }
          example: { MacList: [{ Mac: All }], PhoneList: { Phone: All } }
    responses:
      '200':
        description: The records.
        content: { application/json: { schema: { $ref: '#/schemas/MachinePermissionsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  Grant:
    allOf:
      - $ref: '../common.yaml#/schemas/UserRef'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - $ref: '../common.yaml#/schemas/AccessTerms'
      - type: object
        required: [Permission]
        properties:
          Permission: { $ref: '../values.yaml#/Level' }
          Additive:
            type: boolean
            description: >-
              For levels 1 to 4. The record is then in force only where it gives more than the user's
              older ones, so it takes nothing away.
  ClearableField:
    type: string
    description: A bound or term that can be removed from a record.
    enum: [StartTime, EndTime, Schedule, MaxUses]
  PermissionEdit:
    allOf:
      - $ref: '../common.yaml#/schemas/UserRef'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - $ref: '../common.yaml#/schemas/AccessTerms'
      - type: object
        properties:
          Permission: { $ref: '../values.yaml#/Level' }
          PermissionId: { $ref: '../values.yaml#/Id', description: Edit this record alone. }
          EndNow:
            type: boolean
            description: With `PermissionId`, ends that record at this moment, also if it has not started.
          KeepHidden:
            type: boolean
            description: Any record that is wholly hidden, and that this edit would uncover, drops to level 5.
          Clear:
            {
              type: array,
              items: { $ref: '#/schemas/ClearableField' },
              description: The only way to open a bound or remove a term.,
            }
  UserFilter:
    type: object
    properties:
      Phone: { $ref: '../values.yaml#/Phone', description: A phone or `All`. It wins over `UserId`. }
      UserId:
        {
          type: string,
          description: 'An id, as text or a number, or `All`.',
          x-spelling: idOrAll,
          example: All,
        }
      Email: { $ref: '../values.yaml#/Email', description: Read only without `Phone` and `UserId`. }
  GrantRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [UserList]
        properties:
          UserList: { $ref: '#/schemas/Grant' }
  UpdatePermissionRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [UserPermissionList]
        properties:
          UserPermissionList: { $ref: '#/schemas/PermissionEdit' }
          DryRun:
            {
              type: boolean,
              description: 'Writes nothing, and answers what the edit would do, with `Afterwards`.',
            }
  MachinesRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MacListRequest'
      - type: object
        properties:
          Current:
            {
              type: boolean,
              description: 'Leave out records that will never give access: ended, used up, hidden, or at level 5 or 6.',
            }
          Limit:
            {
              type: integer,
              format: int32,
              description: 'A page holds the newest records, in ascending id order. Without it, all are answered.',
              minimum: 1,
              maximum: 1000,
            }
          Cursor: { type: string, description: The `NextCursor` of the page before., x-spelling: cursor }
  MachinePermissionsRequest:
    description: '`UserList` is another name for `PhoneList`. Without either, all users are listed.'
    allOf:
      - $ref: '#/schemas/MachinesRequest'
      - type: object
        properties:
          PhoneList: { $ref: '#/schemas/UserFilter' }
          UserList: { $ref: '#/schemas/UserFilter' }
          GivenBy:
            {
              $ref: '../values.yaml#/Id',
              description: 'Only records of others that this user gave, or was the last to lengthen or raise.',
            }
          GivenSince:
            {
              $ref: '../values.yaml#/Time',
              description: 'Only records that were made or changed since then. With `GivenBy`, by that user.',
            }
          EndingAfter:
            { $ref: '../values.yaml#/Time', description: 'Only records that end after this, or never.' }
  PermissionRecord:
    allOf:
      - $ref: '../common.yaml#/schemas/ShownTerms'
      - type: object
        required:
          [
            PermissionId,
            Machine,
            Permission,
            Money,
            StartTime,
            EndTime,
            Additive,
            GroupId,
            Active,
            UsesLeft,
            Balance,
          ]
        properties:
          PermissionId: { $ref: '../values.yaml#/Id' }
          Machine: { $ref: '../common.yaml#/schemas/Machine' }
          Permission: { $ref: '../values.yaml#/Level' }
          Money: { $ref: '../values.yaml#/Yuan' }
          StartTime:
            {
              $ref: '../values.yaml#/OpenWallClock',
              description: "The machine's wall clock, labelled GMT although it is not.",
              example: 'Sat, 03 Aug 2030 16:00:00 GMT',
            }
          EndTime:
            {
              $ref: '../values.yaml#/OpenWallClock',
              description: As `StartTime`.,
              example: 'Sat, 03 Aug 2030 18:00:00 GMT',
            }
          Additive:
            {
              type: boolean,
              description: In force only where it gives more than the older records.,
              example: false,
            }
          GroupId:
            {
              $ref: '../values.yaml#/Id',
              nullable: true,
              description: The group that gave it.,
              example: null,
            }
          Active: { type: boolean, description: In force and giving access now. }
          UsesLeft: { type: integer, format: int32, nullable: true, description: '`null` without `MaxUses`.' }
          Balance:
            {
              $ref: '../values.yaml#/Yuan',
              description: "The `Money` of all the user's records for the machine, plus adjustments, less the cost of their ended uses. It may be negative.",
            }
  UserPermissionRecord:
    allOf:
      - $ref: '#/schemas/PermissionRecord'
      - type: object
        required: [User]
        properties:
          User: { $ref: '../common.yaml#/schemas/User' }
  MyPermissionsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [PermissionDetail]
        properties:
          PermissionDetail: { type: array, items: { $ref: '#/schemas/PermissionRecord' } }
  MyPermissionsPage:
    allOf:
      - $ref: '#/schemas/MyPermissionsResponse'
      - $ref: '../common.yaml#/schemas/Page'
  AccessAfterEdit:
    type: object
    description: Only with `DryRun`. The lists are those of `listUserAccess`, as they would be.
    required: [levelBefore, level, Records, Closures]
    properties:
      levelBefore: { $ref: '../values.yaml#/Level', description: The level that holds now; 5 without access. }
      level: { $ref: '../values.yaml#/Level', description: The level that would hold at once. }
      Records: { type: array, items: { $ref: '#/schemas/PermissionRecord' } }
      Closures: { type: array, items: { $ref: '#/schemas/PermissionRecord' } }
  PermissionChangeResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Changed, PermissionDetail]
        properties:
          Afterwards: { $ref: '#/schemas/AccessAfterEdit' }
          Changed:
            { type: boolean, description: 'False for a retry, or for the repeat of an approved application.' }
          PermissionDetail:
            type: array
            description: The user's records for the machine as they now stand.
            items: { $ref: '#/schemas/PermissionRecord' }
  MachinePermissionsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [PermissionDetail]
        properties:
          PermissionDetail: { type: array, items: { $ref: '#/schemas/UserPermissionRecord' } }

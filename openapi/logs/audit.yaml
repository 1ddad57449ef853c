listAuditLog:
  post:
    operationId: listAuditLog
    tags: [audit]
    summary: Read the audit log 审计记录
    description: >-
      For managers. Every change to a machine, its records, groups' members, applications, invitations, calendars, holds and credit. It
      says that a passcode changed, never to what. `UserList` goes by `User`, not by `Actor`.
    x-scope: read
    x-failures: [machine_not_found, not_manager, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AuditLogRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of entries.
        content: { application/json: { schema: { $ref: '#/schemas/AuditLogResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  AuditLogRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MachinesPageRequest'
      - $ref: '../common.yaml#/schemas/Period'
      - $ref: '../common.yaml#/schemas/OfUsers'
      - type: object
        properties:
          Actions:
            type: array
            description: Only entries with one of these actions. An empty list leaves none out.
            items: { $ref: '#/schemas/AuditAction' }
          IncludeFormer:
            {
              type: boolean,
              description: 'With `All`, also the deletion or transfer of each machine that the caller owned.',
            }
  AuditAction:
    type: string
    description: What changed. Later versions add actions.
    enum:
      [
        machine.added,
        machine.changed,
        machine.deleted,
        machine.restored,
        machine.transferred,
        permission.granted,
        permission.changed,
        application.created,
        application.decided,
        invitation.created,
        invitation.revoked,
        invitation.accepted,
        credit.adjusted,
        use.ended,
        group.joined,
        group.left,
        device.linked,
        device.unlinked,
        pass.renewed,
        calendar.added,
        calendar.changed,
        calendar.deleted,
        hold.created,
        hold.ended,
      ]
  AuditState:
    description: The fields of whatever changed; the others are absent.
    type: object
    properties:
      Mac: { type: string }
      MachineName: { type: string }
      MachineType: { type: integer, format: int32 }
      MachineMoney: { $ref: '../values.yaml#/Yuan' }
      TimeZone: { type: string }
      HourlyRate: { $ref: '../values.yaml#/Yuan' }
      MaxUseMinutes: { type: integer, format: int32 }
      NotifyOfUse: { $ref: '../common.yaml#/schemas/UseNotification' }
      PasscodeLeadMinutes: { type: integer, format: int32 }
      MaxReserveMinutes: { type: integer, format: int32 }
      MaxReservations: { type: integer, format: int32 }
      AdminPassChanged: { type: boolean }
      UserPassChanged: { type: boolean }
      DeviceName: { type: string }
      PinLength: { type: integer, format: int32 }
      RemoteOpen: { $ref: '../common.yaml#/schemas/RemoteOpen' }
      PinsForgotten:
        { type: boolean, description: True where an unlink did not wait for the PINs to come off. }
      OwnerId: { $ref: '../values.yaml#/Id', nullable: true }
      PermissionId: { $ref: '../values.yaml#/Id' }
      ShenQingId: { $ref: '../values.yaml#/Id' }
      PassId: { $ref: '../values.yaml#/Id' }
      HoldId: { $ref: '../values.yaml#/Id' }
      HoldKind: { $ref: '../machines/holds.yaml#/schemas/HoldKind' }
      CalendarId: { $ref: '../values.yaml#/Id' }
      CalendarHost: { type: string, description: The host of a calendar's address. }
      InvitationId: { $ref: '../values.yaml#/Id' }
      Status:
        {
          type: integer,
          format: int32,
          description: 'Of an application: 0 pending, 1 approved, -1 rejected.',
        }
      TopUp: { type: boolean, description: True where an application asks only for credit. }
      Withdrawn: { type: boolean, description: True where the applicant took it back. }
      Permission: { $ref: '../values.yaml#/Level' }
      Money: { $ref: '../values.yaml#/Yuan' }
      StartsAt: { $ref: '../values.yaml#/OpenInstant' }
      EndsAt: { $ref: '../values.yaml#/OpenInstant' }
      Schedule: { $ref: '../values.yaml#/Schedule', nullable: true }
      MaxUses: { $ref: '../values.yaml#/MaxUses', nullable: true }
      Additive: { type: boolean }
      GroupId: { $ref: '../values.yaml#/Id' }
      GivenUp: { type: boolean, description: True where a record's level 5 is the user's own doing. }
      Amount:
        {
          $ref: '../values.yaml#/Yuan',
          description: What an adjustment or the end of a use adds to the balance.,
        }
      OccurredAt: { $ref: '../values.yaml#/Instant', description: The time at which a manager ended a use. }
      Balance: { $ref: '../values.yaml#/Yuan' }
      Reason: { type: string, description: Of an adjustment or a closure. Webhooks do not get it. }
  AuditEntry:
    type: object
    required: [id, at, action, Actor, via, User, Machine, before, after]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      at: { $ref: '../values.yaml#/Instant' }
      action: { $ref: '#/schemas/AuditAction' }
      Actor: { $ref: '../common.yaml#/schemas/User', nullable: true, description: '`null` for the operator.' }
      via:
        type: string
        nullable: true
        description: >-
          How the actor made the change: `phone`, `web`, `key` or `operator`. It is `null` for a user's entry from before 1.2, and
          where the actor made no call, as when their calendar or invitation gives a key.
        example: web
      keyName: { type: string, description: Only beside `key`., example: Booking system }
      User: { $ref: '../common.yaml#/schemas/User', nullable: true, description: Whose access it concerns. }
      Machine: { $ref: '../common.yaml#/schemas/Machine' }
      before: { $ref: '#/schemas/AuditState', nullable: true }
      after: { $ref: '#/schemas/AuditState', nullable: true }
  AuditLogResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [AuditLog]
        properties:
          AuditLog: { type: array, items: { $ref: '#/schemas/AuditEntry' } }

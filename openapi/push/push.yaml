setPushToken:
  post:
    operationId: setPushToken
    tags: [push]
    summary: Set this phone's push token 设置推送标识
    description: >-
      For a token that comes or changes after the login. It replaces the session's token and its
      provider, and any other account loses it. A web session may not call it.
    x-scope: session
    x-changes: true
    x-failures: [push_not_configured]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/SetPushTokenRequest' }
          example: { PushToken: fedcba9876543210fedcba9876543210, PushProvider: getui }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listMessages:
  post:
    operationId: listMessages
    tags: [push]
    summary: List my pushes 我的消息
    description: >-
      The caller's pushes of the last 30 days, whether or not a phone got them. A `re-loggin` is not
      among them, since it was meant for an earlier phone.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ListMessagesRequest' }
          example: {}
    responses:
      '200':
        description: A page of messages.
        content: { application/json: { schema: { $ref: '#/schemas/MessagesResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  PushProvider:
    type: string
    description: Who gave the phone its `PushToken`. If absent, `getui` in a login, and the session's in `setPushToken`.
    enum: [getui, fcm, apns]
  SetPushTokenRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [PushToken]
        properties:
          PushToken: { $ref: '../values.yaml#/PushToken' }
          PushProvider: { $ref: '#/schemas/PushProvider' }
  ListMessagesRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - type: object
        properties:
          AfterId:
            type: integer
            format: int32
            minimum: 0
            description: >-
              The last `id` that the app has seen, or 0. A page then holds the oldest messages after it, and
              `NextCursor` leads to newer ones. Send `AfterId` with the `Cursor` too.
  Message:
    type: object
    required: [id, createdAt, payload]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      createdAt: { $ref: '../values.yaml#/Instant' }
      payload: { $ref: '#/schemas/PushPayload' }
  MessagesResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Messages]
        properties:
          Messages: { type: array, items: { $ref: '#/schemas/Message' } }
  PushBase:
    type: object
    required: [MessageId]
    properties:
      MessageId: { type: string, description: The same on every retry. }
      Truncated:
        {
          type: boolean,
          description: "`Reason` was cut or `Schedule` left out to fit the provider's limit. `listMessages` has the whole push.",
        }
  PushedTerms:
    allOf:
      - $ref: '../common.yaml#/schemas/ShownTerms'
      - type: object
        required: [Mac, Permission, Money, StartTime, EndTime]
        properties:
          Mac: { type: string }
          Permission: { $ref: '../values.yaml#/Level' }
          Money: { $ref: '../values.yaml#/Yuan' }
          StartTime:
            {
              $ref: '../values.yaml#/OpenWallClock',
              description: "The machine's wall clock, as the request spelled it if that was `2016-8-3 16:00`; else padded.",
            }
          EndTime: { $ref: '../values.yaml#/OpenWallClock', description: As `StartTime`. }
  PushedApplication:
    allOf:
      - $ref: '#/schemas/PushedTerms'
      - type: object
        required: [Reason]
        properties:
          Reason: { type: string }
  ReLoginPush:
    description: To the previous phone, after a login with another push token or none.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Phone, Msg]
        properties:
          Action: { type: string, enum: [re-loggin] }
          Phone: { type: string }
          Msg: { type: string, example: user change phone to re-loggin }
  ApplicationPush:
    description: To the machine's managers, when someone applies.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, UserId, UserName, Phone, ShenQingId, ApplyDetail]
        properties:
          Action: { type: string, enum: [applyPermission] }
          UserId: { $ref: '../values.yaml#/Id' }
          UserName: { type: string }
          Phone: { type: string }
          ShenQingId: { $ref: '../values.yaml#/Id' }
          ApplyDetail: { $ref: '#/schemas/PushedApplication' }
  PermissionPush:
    description: To the user whose record was added or changed.
    allOf:
      - $ref: '#/schemas/PushBase'
      - $ref: '#/schemas/PushedTerms'
      - type: object
        required: [Action]
        properties:
          Action: { type: string, enum: [addUserPermission, updateUserPermission] }
          DropPasscode:
            type: boolean
            description: >-
              Present if the change leaves the user without the passcode, so that an app forgets it at once. The terms
              cannot tell, since they are those of one record.
  DecisionPush:
    description: To the applicant. The machine's passcodes are blank.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, ShenQingId, Status, Machine]
        properties:
          Action: { type: string, enum: [updateShenQingStatus] }
          ShenQingId: { $ref: '../values.yaml#/Id' }
          Status: { type: integer, format: int32, description: '1 approved, -1 rejected.' }
          Machine: { $ref: '../common.yaml#/schemas/Machine' }
  PasscodePush:
    description: '`passcodeChangeDue` goes to managers, and `passcodeChanged` to those who may still have the passcode.'
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac]
        properties:
          Action: { type: string, enum: [passcodeChangeDue, passcodeChanged] }
          Mac: { type: string }
  AccessPush:
    description: >-
      Silent. To a user whose access to a machine, or whose view of it, has changed, and who gets no
      other push for that. Ask the server again.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac]
        properties:
          Action: { type: string, enum: [accessChanged] }
          Mac: { type: string }
  CreditPush:
    description: To the user whose credit a manager adjusted.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac, Amount, Balance, Reason]
        properties:
          Action: { type: string, enum: [creditAdjusted] }
          Mac: { type: string }
          Amount: { $ref: '../values.yaml#/Yuan', description: Negative where credit was taken away. }
          Balance: { $ref: '../values.yaml#/Yuan' }
          Reason: { type: string }
  UsePush:
    description: To the managers, as the machine's `NotifyOfUse` says. At most one a minute for each user and machine.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac, UserId, Authorized, OccurredAt]
        properties:
          Action: { type: string, enum: [machineUsed] }
          Mac: { type: string }
          UserId: { $ref: '../values.yaml#/Id' }
          Authorized: { type: boolean }
          OccurredAt: { $ref: '../values.yaml#/Instant' }
  HoldPush:
    description: >-
      `machineClosed` goes to the machine's users when a closure is made, which may start later. `machineReopened` goes to
      them when it is over or cancelled and no other closure runs. `reservationCancelled` goes to a user whose reservation
      someone else has ended.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac, HoldId, StartsAt, EndsAt, Reason]
        properties:
          Action: { type: string, enum: [machineClosed, machineReopened, reservationCancelled] }
          Mac: { type: string }
          HoldId: { $ref: '../values.yaml#/Id' }
          StartsAt: { $ref: '../values.yaml#/Instant' }
          EndsAt: { $ref: '../values.yaml#/OpenInstant', description: The end that the hold was made with. }
          Reason:
            { type: string, description: 'Of the closure, also where one cancels a reservation; else `""`.' }
          DropPasscode:
            {
              type: boolean,
              description: Present if a closure that begins at once leaves the user without the passcode.,
            }
  PinPush:
    description: To a user whose PIN has new digits, on this lock and on its owner's others. `listMyPins` has them.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac]
        properties:
          Action: { type: string, enum: [pinChanged] }
          Mac: { type: string }
  DeviceProblemPush:
    description: To the managers, once for each kind of problem at a device, until it clears.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac, Problem]
        properties:
          Action: { type: string, enum: [deviceProblem] }
          Mac: { type: string }
          Problem: { $ref: '../machines/devices.yaml#/schemas/DeviceProblemKind' }
  CalendarProblemPush:
    description: To the managers, once, when a calendar or a stay needs them.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, Mac, Problem]
        properties:
          Action: { type: string, enum: [calendarProblem] }
          Mac: { type: string }
          Problem:
            type: string
            description: >-
              A calendar's `problem`, with `CalendarId`. Or a pass's `missing`, `cancelled` or `pin_drawn`, with its
              holder's `UserId`. `cancelled` means that the feed cancelled a stay that had begun.
          CalendarId: { $ref: '../values.yaml#/Id' }
          UserId: { $ref: '../values.yaml#/Id' }
  WebhookDisabledPush:
    description: To a webhook's user, when it is disabled.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action, WebhookId]
        properties:
          Action: { type: string, enum: [webhookDisabled] }
          WebhookId: { $ref: '../values.yaml#/Id' }
  TestPush:
    description: To the user whom the operator names in `latchkey doctor`. It is not in the message list.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action]
        properties:
          Action: { type: string, enum: [test] }
  PushPayload:
    description: Any of the `…Push` schemas, as one type. `Action` says which, and so which fields it has.
    allOf:
      - $ref: '#/schemas/PushBase'
      - type: object
        required: [Action]
        properties:
          Action: { type: string, example: addUserPermission }
          Mac: { type: string }
          Permission: { $ref: '../values.yaml#/Level' }
          Money: { $ref: '../values.yaml#/Yuan' }
          StartTime: { $ref: '../values.yaml#/OpenWallClock' }
          EndTime: { $ref: '../values.yaml#/OpenWallClock' }
          StartsAt: { $ref: '../values.yaml#/OpenInstant' }
          EndsAt: { $ref: '../values.yaml#/OpenInstant' }
          Schedule: { $ref: '../values.yaml#/Schedule', nullable: true }
          MaxUses: { $ref: '../values.yaml#/MaxUses', nullable: true }
          UserId: { $ref: '../values.yaml#/Id' }
          UserName: { type: string }
          Phone: { type: string }
          ShenQingId: { $ref: '../values.yaml#/Id' }
          ApplyDetail: { $ref: '#/schemas/PushedApplication' }
          Status: { type: integer, format: int32 }
          Machine: { $ref: '../common.yaml#/schemas/Machine' }
          Msg: { type: string }
          Amount: { $ref: '../values.yaml#/Yuan' }
          Balance: { $ref: '../values.yaml#/Yuan' }
          Reason: { type: string }
          Authorized: { type: boolean }
          OccurredAt: { $ref: '../values.yaml#/Instant' }
          WebhookId: { $ref: '../values.yaml#/Id' }
          DropPasscode: { type: boolean }
          Problem: { type: string }
          HoldId: { $ref: '../values.yaml#/Id' }
          CalendarId: { $ref: '../values.yaml#/Id' }

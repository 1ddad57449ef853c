responses:
  Done:
    description: Done.
    content: { application/json: { schema: { $ref: '#/schemas/Success' } } }

schemas:
  Success:
    type: object
    required: [Status, StatusCode, Msg]
    properties:
      Status: { type: string, description: Always `Success`., example: Success }
      StatusCode: { type: integer, description: Always 0., example: 0 }
      Msg: { type: string, example: 操作成功! }
  Page:
    allOf:
      - $ref: '#/schemas/Success'
      - type: object
        required: [NextCursor]
        properties:
          NextCursor:
            type: string
            nullable: true
            description: Send it as `Cursor` for older entries; `null` on the last page.
            example: null
  CallerRequest:
    type: object
    properties:
      Token:
        {
          type: string,
          description: 'The token or API key, unless it is in `Authorization`.',
          x-caller: true,
        }
      UserId:
        type: integer
        format: int32
        description: If `UserId` or `Phone` is sent, one of them must be the caller's.
        x-caller: true
      Phone: { type: string, description: See `UserId`., x-caller: true }
  PageRequest:
    allOf:
      - $ref: '#/schemas/CallerRequest'
      - type: object
        properties:
          Limit:
            type: integer
            format: int32
            description: A page holds the newest entries, in ascending id order.
            minimum: 1
            maximum: 1000
            default: 1000
          Cursor: { type: string, description: The `NextCursor` of the page before., x-spelling: cursor }
  MacListRequest:
    allOf:
      - $ref: '#/schemas/CallerRequest'
      - type: object
        required: [MacList]
        properties:
          MacList: { $ref: 'values.yaml#/MacList' }
  MachinesPageRequest:
    allOf:
      - $ref: '#/schemas/PageRequest'
      - $ref: '#/schemas/MacListRequest'
  Period:
    type: object
    properties:
      From:
        {
          $ref: 'values.yaml#/Time',
          description: "The first instant to include: ISO 8601, or each machine's wall clock.",
        }
      To: { $ref: 'values.yaml#/Time', description: The first instant to leave out. }
  OfUsers:
    type: object
    properties:
      UserList:
        type: array
        description: Only these users' entries.
        items: { $ref: 'permissions/permissions.yaml#/schemas/UserFilter' }
  MachineRef:
    type: object
    required: [Mac]
    properties:
      Mac: { $ref: 'values.yaml#/Mac' }
  UserRef:
    type: object
    description: '`Phone` wins, then `UserId`, then `Email`.'
    properties:
      Phone: { $ref: 'values.yaml#/Phone' }
      UserId: { $ref: 'values.yaml#/Id' }
      Email: { $ref: 'values.yaml#/Email' }
  PhoneOrEmail:
    type: object
    properties:
      Phone: { $ref: 'values.yaml#/Phone' }
      Email: { $ref: 'values.yaml#/Email' }
  AccessTerms:
    type: object
    description: A window includes its start and not its end. An absent bound is open.
    properties:
      StartTime: { $ref: 'values.yaml#/Time' }
      EndTime: { $ref: 'values.yaml#/Time' }
      Money: { $ref: 'values.yaml#/Money' }
      Schedule: { $ref: 'values.yaml#/Schedule' }
      MaxUses: { $ref: 'values.yaml#/MaxUses' }
  ScheduleRange:
    type: object
    description: A `To` at or before `From` ends the next day.
    required: [Days, From, To]
    properties:
      Days:
        type: array
        description: The days on which the range starts. Monday is 1.
        minItems: 1
        maxItems: 7
        items: { type: integer, format: int32, minimum: 1, maximum: 7 }
        example: [1, 2, 3, 4, 5]
      From: { type: string, description: '`HH:MM`, padded or not.', x-spelling: clock, example: '09:00' }
      To:
        {
          type: string,
          description: '`HH:MM`, padded or not; `24:00` is `00:00`.',
          x-spelling: endClock,
          example: '18:00',
        }
  ShownTerms:
    type: object
    required: [StartsAt, EndsAt, Schedule, MaxUses]
    properties:
      StartsAt: { $ref: 'values.yaml#/OpenInstant', description: The true instant of the start. }
      EndsAt: { $ref: 'values.yaml#/OpenInstant', description: The true instant of the end. }
      Schedule: { $ref: 'values.yaml#/Schedule', nullable: true }
      MaxUses: { $ref: 'values.yaml#/MaxUses', nullable: true }
  AskedTerms:
    type: object
    required: [money, startTime, endTime, StartsAt, EndsAt, schedule, maxUses]
    properties:
      money: { $ref: 'values.yaml#/Yuan' }
      startTime: { $ref: 'values.yaml#/OpenWallClock' }
      endTime: { $ref: 'values.yaml#/OpenWallClock' }
      StartsAt: { $ref: 'values.yaml#/OpenInstant', description: The true instant of the start. }
      EndsAt: { $ref: 'values.yaml#/OpenInstant', description: The true instant of the end. }
      schedule: { $ref: 'values.yaml#/Schedule', nullable: true }
      maxUses: { $ref: 'values.yaml#/MaxUses', nullable: true }
  User:
    type: object
    description: Text that is absent, or that the caller may not see, is `""`.
    required:
      [
        id,
        userName,
        phone,
        email,
        registerType,
        userMoney,
        create_time,
        pushToken,
        token,
        passWord,
        verifyCode,
        verified,
      ]
    properties:
      id: { $ref: 'values.yaml#/Id' }
      userName: { type: string, example: 房东 }
      phone: { type: string, example: '13800138000' }
      email: { type: string, example: '' }
      registerType: { type: integer, format: int32, description: '0 phone, 1 e-mail.', example: 0 }
      userMoney: { type: number, format: double, description: Always 0., example: 0 }
      create_time: { $ref: 'values.yaml#/GmtInstant' }
      pushToken: { type: string, description: Shown only in its owner's session., example: '' }
      token:
        {
          type: string,
          nullable: true,
          description: 128 hex digits in the answer to `login`; else `null`.,
          example: null,
        }
      passWord: { type: string, description: Always `""`., example: '' }
      verifyCode: { type: string, description: Always `""`., example: '' }
      verified: { type: boolean, description: The user has proved their phone or e-mail with a code. }
      emailVerified:
        type: boolean
        description: This and the next two are only in the answers to `updateProfile` and `listSessions`.
      notifyByEmail: { type: boolean }
      twoFactor: { type: boolean, description: Whether a login needs `Otp`. }
      passId:
        type: integer
        format: int32
        description: Present only for the holder of a pass, who is no account.
  UseNotification:
    type: string
    description: Which `Use` reports send the managers `machineUsed`; `unauthorized` on a new machine.
    enum: [never, unauthorized, always]
    example: unauthorized
  DeviceKind:
    type: string
    enum: [lock, relay]
  RemoteOpen:
    type: string
    description: Who of those with access may call `openMachine`. A new link has `managers` for a lock and `everyone` for a relay.
    enum: [nobody, managers, everyone]
  MachineDevice:
    type: object
    required: [kind, online, remoteOpen]
    properties:
      kind: { $ref: '#/schemas/DeviceKind' }
      online: { type: boolean }
      remoteOpen: { $ref: '#/schemas/RemoteOpen' }
  Machine:
    type: object
    required:
      [
        id,
        macAddress,
        machineName,
        machineType,
        machineMoney,
        adminPass,
        userPass,
        timeZone,
        hourlyRate,
        maxUseMinutes,
        maxReserveMinutes,
        maxReservations,
        notifyOfUse,
        passcodeLeadMinutes,
        passcodeChangeDue,
        device,
      ]
    properties:
      id: { $ref: 'values.yaml#/Id' }
      macAddress: { type: string, description: As it was spelled when added., example: '98:7B:F3:5A:62:06' }
      machineName: { type: string, example: 前门 }
      machineType: { type: integer, format: int32, example: 0 }
      machineMoney: { $ref: 'values.yaml#/Yuan' }
      adminPass: { type: string, description: For managers; else `""`., example: '480213' }
      userPass:
        type: string
        description: For those with access now, or within the passcode's lead; else `""`, as also during a hold that is not theirs.
        example: '771904'
      timeZone: { type: string, example: Asia/Shanghai }
      hourlyRate: { $ref: 'values.yaml#/Yuan', description: Yuan an hour; 0 is free. }
      maxUseMinutes: { type: integer, format: int32, example: 720 }
      maxReserveMinutes:
        {
          type: integer,
          format: int32,
          description: The longest reservation; 0 if it takes none.,
          example: 0,
        }
      maxReservations:
        {
          type: integer,
          format: int32,
          description: How many reservations one user may have that have not ended.,
          example: 3,
        }
      notifyOfUse: { $ref: '#/schemas/UseNotification' }
      passcodeLeadMinutes:
        type: integer
        format: int32
        nullable: true
        description: How long before access begins `userPass` is given. `null` follows the server's setting.
        example: null
      passcodeChangeDue:
        type: boolean
        description: Someone whose access has ended may know a passcode. True only to managers.
        example: false
      device:
        $ref: '#/schemas/MachineDevice'
        nullable: true
        description: The connected lock or relay, for those with access now or later; else `null`.

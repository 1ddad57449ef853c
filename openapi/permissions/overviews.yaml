listUserAccess:
  post:
    operationId: listUserAccess
    tags: [overviews]
    summary: List my keys, or someone's 我的钥匙或某人的权限
    description: >-
      One entry for each machine where the user has a record, judged now. With no fields it
      answers the caller's keys. Managers may ask with `UserList` about anyone at the machines that they manage. `Search` looks in
      names and MACs.
    x-scope: read
    x-pass: true
    x-failures: [machine_not_found, not_manager, no_record, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UserAccessRequest' }
          example: {}
    responses:
      '200':
        description: A page of machines.
        content: { application/json: { schema: { $ref: '#/schemas/UserAccessResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getTimeline:
  post:
    operationId: getTimeline
    tags: [overviews]
    summary: See who can use a machine, and when 权限时间线
    description: >-
      For managers. Everyone with access at some instant from `From` to `To`, at most 14 days. Any
      time is judged by the records, uses left and credit as they stand now.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/TimelineRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', From: '2030-8-1 0:00', To: '2030-8-8 0:00' }
    responses:
      '200':
        description: A page of people.
        content: { application/json: { schema: { $ref: '#/schemas/TimelineResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listDuePasscodes:
  post:
    operationId: listDuePasscodes
    tags: [overviews]
    summary: List passcodes to change, and why 待更换的密码
    description: >-
      For managers. Their machines with `passcodeChangeDue`, and who may still know a passcode there.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/DuePasscodesRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of machines.
        content: { application/json: { schema: { $ref: '#/schemas/DuePasscodesResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  # For lists in which each entry takes some working out.
  ShortPageRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - type: object
        properties:
          Limit:
            type: integer
            format: int32
            description: A page holds the newest entries, in ascending id order.
            minimum: 1
            maximum: 50
            default: 50
  UserAccessRequest:
    allOf:
      - $ref: '#/schemas/ShortPageRequest'
      - type: object
        properties:
          UserList: { $ref: '../common.yaml#/schemas/UserRef', description: By default the caller. }
          MacList: { $ref: '../values.yaml#/MacList' }
          Search: { $ref: '../values.yaml#/Search' }
          Managed:
            { type: boolean, description: 'Only the machines that the caller manages, or only the others.' }
          Allowed:
            { type: boolean, description: 'Only the machines that the user may use now, or only the others.' }
          GivenUp:
            type: boolean
            description: >-
              Only the machines where the user has given up all access and has no use left to stop, or only the others.
              Send `false` for a list of keys.
  PasscodePeriod:
    type: object
    required: [startsAt, endsAt]
    properties:
      startsAt: { $ref: '../values.yaml#/OpenInstant', description: '`null` if it has begun.' }
      endsAt: { $ref: '../values.yaml#/OpenInstant', description: '`null` if it never ends.' }
  UserAccess:
    type: object
    required:
      [
        Machine,
        ownerId,
        Access,
        Records,
        Closures,
        Hidden,
        Ended,
        PasscodePeriods,
        balance,
        useStartedAt,
        useCostSoFar,
        runsUntil,
        busyUntil,
        Hold,
        managesUntil,
        manageable,
      ]
    properties:
      Machine: { $ref: '../common.yaml#/schemas/Machine' }
      ownerId: { $ref: '../values.yaml#/Id', nullable: true, description: The machine's owner. }
      Access: { $ref: 'access.yaml#/schemas/AccessVerdict' }
      Records:
        type: array
        description: The newest 20 of those that give access now or later, credit aside, and the one in force.
        items: { $ref: 'permissions.yaml#/schemas/PermissionRecord' }
      Closures:
        type: array
        description: The newest 20 unended records at level 5 or 6 that hide one of those for a time.
        items: { $ref: 'permissions.yaml#/schemas/PermissionRecord' }
      Hidden:
        type: array
        description: The newest 20 of those that would still give access if other records did not cover them.
        items: { $ref: 'permissions.yaml#/schemas/PermissionRecord' }
      Ended:
        type: array
        description: The newest 3 of those whose time or uses have run out.
        items: { $ref: 'permissions.yaml#/schemas/PermissionRecord' }
      PasscodePeriods:
        type: array
        description: >-
          What the user has `userPass` for: the access that holds now, and that which begins within
          the passcode's lead. At most 20 that begin within 7 days of the first, the earliest first. An app should forget the passcode
          when the last has ended.
        items: { $ref: '#/schemas/PasscodePeriod' }
      managesUntil:
        {
          $ref: '../values.yaml#/OpenInstant',
          description: 'When the user stops being a manager, if they are one now and that has an end.',
        }
      manageable: { type: boolean, description: Whether the caller may change this user's access here. }
      useCostSoFar:
        {
          $ref: '../values.yaml#/Yuan',
          description: What the running use would cost if it stopped now. 0 if none runs.,
        }
      balance: { $ref: '../values.yaml#/Yuan', description: A running use is not charged yet. }
      useStartedAt:
        {
          $ref: '../values.yaml#/OpenInstant',
          description: 'When their use began, if one runs on a machine with a rate or with reservations.',
        }
      runsUntil:
        $ref: '../values.yaml#/OpenInstant'
        description: While the machine's relay is on for this user, when it goes off unless it is stopped.
        example: null
      busyUntil:
        $ref: '../values.yaml#/OpenInstant'
        description: >-
          While someone else's use runs on a machine with a rate or with reservations, the latest that it can end. Only for
          those with access now or later.
        example: null
      Hold:
        $ref: '../machines/holds.yaml#/schemas/Hold'
        nullable: true
        description: The closure or reservation that runs now. Only for those with access now or later.
  UserAccessResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Machines, Total]
        properties:
          Machines: { type: array, items: { $ref: '#/schemas/UserAccess' } }
          Total: { $ref: '../values.yaml#/Total' }
  TimelineRequest:
    allOf:
      - $ref: '#/schemas/ShortPageRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - $ref: '../common.yaml#/schemas/Period'
      - { type: object, required: [From, To] }
  AccessSpan:
    type: object
    description: A stretch of one level. It includes its start and not its end, and is cut to the period.
    required: [startsAt, endsAt, level]
    properties:
      startsAt: { $ref: '../values.yaml#/Instant' }
      endsAt: { $ref: '../values.yaml#/Instant' }
      level: { $ref: '../values.yaml#/Level' }
  TimelineRow:
    type: object
    required: [User, isOwner, Spans]
    properties:
      User: { $ref: '../common.yaml#/schemas/User' }
      isOwner: { type: boolean, description: Whether they own the machine. }
      Spans: { type: array, items: { $ref: '#/schemas/AccessSpan' } }
  TimelineResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [People]
        properties:
          People: { type: array, items: { $ref: '#/schemas/TimelineRow' } }
  DuePasscodesRequest:
    allOf:
      - $ref: '#/schemas/ShortPageRequest'
      - $ref: '../common.yaml#/schemas/MacListRequest'
  FormerHolder:
    type: object
    required: [User, lostAt, because]
    properties:
      User: { $ref: '../common.yaml#/schemas/User' }
      lostAt: { $ref: '../values.yaml#/Instant', description: When they lost the right to it. }
      because: { $ref: 'access.yaml#/schemas/AccessReason' }
      revokedBy: { $ref: 'access.yaml#/schemas/RevocationKind' }
      accountSecured:
        type: boolean
        description: Present if it is not this user who may know the passcode, but whoever had their password.
  DuePasscode:
    type: object
    required: [Machine, userPassDue, adminPassDue, Holders, holderCount]
    properties:
      Machine: { $ref: '../common.yaml#/schemas/Machine' }
      userPassDue: { type: boolean }
      adminPassDue: { type: boolean }
      Holders:
        type: array
        description: The latest three. One whose `because` allows access knows the admin passcode, and is no manager.
        items: { $ref: '#/schemas/FormerHolder' }
      holderCount: { type: integer, format: int32, description: How many there are., example: 1 }
  DuePasscodesResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Machines, Total]
        properties:
          Machines: { type: array, items: { $ref: '#/schemas/DuePasscode' } }
          Total: { $ref: '../values.yaml#/Total' }

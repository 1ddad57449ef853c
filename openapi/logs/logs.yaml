listMachineLog:
  post:
    operationId: listMachineLog
    tags: [logs]
    summary: Read a machine's log 设备使用记录
    description: >-
      For managers. `From` and `To` go by when a use happened, also if it was reported late.
    x-scope: read
    x-failures: [machine_not_found, not_manager, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MachineLogRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of entries.
        content: { application/json: { schema: { $ref: '#/schemas/MachineLogResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listUserLog:
  post:
    operationId: listUserLog
    tags: [logs]
    summary: Read a user's log 用户使用记录
    description: >-
      The caller's own entries, and other users' entries on machines that the caller manages.
    x-scope: read
    x-failures: [user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UserLogRequest' }
          example: { UserList: [{ UserId: All }] }
    responses:
      '200':
        description: A page of entries.
        content: { application/json: { schema: { $ref: '#/schemas/UserLogResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  LogOrder:
    type: string
    description: >-
      `arrival`, the default, is the order of the ids. `time` goes by when each entry happened, which
      differs after a phone has been offline. A `Cursor` holds only for the order that it came from.
    enum: [arrival, time]
  LogFilter:
    allOf:
      - $ref: '../common.yaml#/schemas/Period'
      - type: object
        properties:
          Authorized: { type: boolean, description: 'Only authorized entries, or only the others.' }
          Order: { $ref: '#/schemas/LogOrder' }
  MachineLogRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MachinesPageRequest'
      - $ref: '../common.yaml#/schemas/OfUsers'
      - $ref: '#/schemas/LogFilter'
  UserLogRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - $ref: '#/schemas/LogFilter'
      - type: object
        required: [UserList]
        properties:
          UserList: { type: array, items: { $ref: '../permissions/permissions.yaml#/schemas/UserFilter' } }
  LogSource:
    type: string
    description: >-
      Who says so: the user's `phone`, a lock's `keypad`, a device that confirmed a `remote` command or
      switched off after one, or a `manager` through `endUse`. Later versions add sources.
    enum: [phone, keypad, remote, manager]
  LogEntry:
    type: object
    required:
      [id, action, actiomTime, receivedAt, authorized, clockSuspect, source, reportedBy, Machine, User]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      action: { type: string, description: '`"0"` is a start, `"1"` a stop.', example: '0' }
      actiomTime: { $ref: '../values.yaml#/GmtInstant', description: 'When it happened, UTC.' }
      receivedAt: { $ref: '../values.yaml#/Instant' }
      authorized: { type: boolean, description: The user had access at that time. }
      clockSuspect:
        { type: boolean, description: The phone's time was replaced by the time of arrival., example: false }
      source: { $ref: '#/schemas/LogSource' }
      reportedBy:
        $ref: '../values.yaml#/Id'
        nullable: true
        description: The id of the manager who ended this use. `null` for the user's own report.
        example: null
      reportedByName:
        { type: string, description: That manager's name. Absent for the user's own report., example: 房东 }
      Machine: { $ref: '../common.yaml#/schemas/Machine' }
      User: { $ref: '../common.yaml#/schemas/User' }
  MachineLogResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [MachineLog]
        properties:
          MachineLog: { type: array, items: { $ref: '#/schemas/LogEntry' } }
  UserLogResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [UserLog]
        properties:
          UserLog: { type: array, items: { $ref: '#/schemas/LogEntry' } }

getPlan:
  post:
    operationId: getPlan
    tags: [gatewaySync]
    summary: Wait for the plan 网关获取计划
    description: >-
      It answers as soon as a device's plan differs from the `Known` one or a command waits, and otherwise
      when `WaitSeconds` are over. A command goes out in one answer only.
    x-scope: gateway
    security: [{ gatewayKey: [] }]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/PlanRequest' }
          example: { Known: [], WaitSeconds: 0 }
    responses:
      '200':
        description: What differs.
        content: { application/json: { schema: { $ref: '#/schemas/PlanResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

reportDevices:
  post:
    operationId: reportDevices
    tags: [gatewaySync]
    summary: Report on the devices 网关上报
    description: >-
      Send one report at a time, with each PIN's present state. It may be repeated without harm. An item
      about a device, PIN or command that is not this gateway's is left out and counted in `Ignored`.
    x-scope: gateway
    security: [{ gatewayKey: [] }]
    x-failures: [too_many_devices]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/DeviceReportRequest' }
          example:
            {
              Devices:
                [{ DeviceId: zwave-7e570001-2, Name: Front door, Kind: lock, Online: true, Battery: 80 }],
            }
    responses:
      '200':
        description: Stored.
        content: { application/json: { schema: { $ref: '#/schemas/DeviceReportResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  GatewayRequest:
    type: object
    properties:
      Token:
        { type: string, description: "The gateway's key, unless it is in `Authorization`.", x-caller: true }
  PlanVersion:
    type: integer
    format: int64
    description: It rises with each change to a device's plan, by any amount. It needs more than 32 bits, and at most 53.
    minimum: 0
    example: 1911974398000
  KnownPlan:
    type: object
    required: [DeviceId, Version]
    properties:
      DeviceId: { $ref: '../values.yaml#/DeviceId' }
      Version: { $ref: '#/schemas/PlanVersion' }
  PlanRequest:
    allOf:
      - $ref: '#/schemas/GatewayRequest'
      - type: object
        properties:
          Known: { type: array, items: { $ref: '#/schemas/KnownPlan' } }
          WaitSeconds: { type: integer, format: int32, minimum: 0, maximum: 25, default: 0 }
  PinSpan:
    type: object
    required: [startsAt, endsAt]
    properties:
      startsAt: { $ref: '../values.yaml#/Instant' }
      endsAt: { $ref: '../values.yaml#/OpenInstant' }
  PlannedPin:
    type: object
    required: [PinId, Pin, Slot, ReportedVersion, Spans]
    properties:
      PinId: { $ref: '../values.yaml#/Id', description: New digits have a new id. }
      Pin:
        type: string
        nullable: true
        description: '`null` for one that must come off. It stays in the plan until it is reported `absent`.'
        example: '048213'
      Slot:
        { type: integer, format: int32, nullable: true, description: The one last reported., example: null }
      ReportedVersion:
        $ref: '#/schemas/PlanVersion'
        description: >-
          The `Version` in the last report of this PIN, or 0. A gateway that has acted on another plan
          since knows better than `Slot`, which may come from a backup.
        example: 0
      Spans:
        type: array
        description: When it should be on the lock. These are the stretches that begin within 14 days, with their true ends.
        items: { $ref: '#/schemas/PinSpan' }
  DevicePlan:
    type: object
    description: The whole plan of one device.
    required: [DeviceId, Version, Pins]
    properties:
      DeviceId: { $ref: '../values.yaml#/DeviceId' }
      Version: { $ref: '#/schemas/PlanVersion' }
      Pins: { type: array, items: { $ref: '#/schemas/PlannedPin' } }
  CommandAction:
    type: string
    enum: [open, 'on', 'off']
  DeviceCommand:
    type: object
    required: [CommandId, DeviceId, Action, Seconds, ExpiresInMs]
    properties:
      CommandId: { $ref: '../values.yaml#/Id' }
      DeviceId: { $ref: '../values.yaml#/DeviceId' }
      Action: { $ref: '#/schemas/CommandAction' }
      Seconds:
        type: integer
        format: int32
        nullable: true
        description: With `on`, when the relay's own timer must switch it off.
        example: null
      ExpiresInMs:
        {
          type: integer,
          format: int32,
          description: From `ServerTime`. It must not run later.,
          example: 9900,
        }
  PlanResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [ServerTime, Devices, Commands]
        properties:
          ServerTime: { $ref: '../values.yaml#/Instant' }
          Devices: { type: array, items: { $ref: '#/schemas/DevicePlan' } }
          Commands:
            {
              type: array,
              description: In the order in which to run them.,
              items: { $ref: '#/schemas/DeviceCommand' },
            }
  ReportedDevice:
    type: object
    required: [DeviceId, Name, Kind, Online]
    properties:
      DeviceId: { $ref: '../values.yaml#/DeviceId' }
      Name: { type: string, maxLength: 255 }
      Kind: { $ref: '../common.yaml#/schemas/DeviceKind' }
      Online: { type: boolean }
      Battery:
        {
          type: integer,
          format: int32,
          description: 'Per cent. If absent, the last figure stays.',
          minimum: 0,
          maximum: 100,
        }
  ReportedPinState:
    type: string
    description: '`set` and `absent` say what was read back from the lock.'
    enum: [set, absent, failed]
  ReportedPin:
    type: object
    required: [DeviceId, PinId, Version, State]
    properties:
      DeviceId: { $ref: '../values.yaml#/DeviceId' }
      PinId: { $ref: '../values.yaml#/Id' }
      Version:
        $ref: '#/schemas/PlanVersion'
        description: Of the plan that the gateway acted on. `absent` settles a removal only if that plan had it.
      State: { $ref: '#/schemas/ReportedPinState' }
      Slot: { type: integer, format: int32, minimum: 0 }
      Problem: { $ref: 'pins.yaml#/schemas/PinProblem' }
  ReportedEventKind:
    type: string
    description: "`pin` is a use by the holder of `PinId`. `switched_off` ends a relay's use."
    enum: [pin, switched_off, opened_by_hand, unknown_pin, wrong_pin, jammed]
  ReportedEvent:
    type: object
    required: [EventId, DeviceId, Kind, OccurredAt]
    properties:
      EventId:
        { type: string, description: Random. It counts once for this gateway., minLength: 1, maxLength: 100 }
      DeviceId: { $ref: '../values.yaml#/DeviceId' }
      Kind: { $ref: '#/schemas/ReportedEventKind' }
      OccurredAt:
        { $ref: '../values.yaml#/Time', description: ISO 8601., example: '2030-08-03T08:00:00.000Z' }
      PinId: { $ref: '../values.yaml#/Id' }
      Version:
        $ref: '#/schemas/PlanVersion'
        description: >-
          The version of the plan that the gateway had at the time. Send it with `PinId`: a server that is restored
          from a backup gives out ids again, and needs it to tell whose PIN was used.
  CommandStatus:
    type: string
    description: Send `failed` only if it surely did not happen, and nothing if you cannot tell.
    enum: [done, failed]
  CommandResult:
    type: object
    required: [CommandId, Status]
    properties:
      CommandId: { $ref: '../values.yaml#/Id' }
      Status: { $ref: '#/schemas/CommandStatus' }
  DeviceReportRequest:
    allOf:
      - $ref: '#/schemas/GatewayRequest'
      - type: object
        properties:
          Devices: { type: array, items: { $ref: '#/schemas/ReportedDevice' } }
          Pins: { type: array, items: { $ref: '#/schemas/ReportedPin' } }
          Events: { type: array, items: { $ref: '#/schemas/ReportedEvent' } }
          Results: { type: array, items: { $ref: '#/schemas/CommandResult' } }
  DeviceReportResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Ignored]
        properties:
          Ignored:
            {
              type: integer,
              format: int32,
              description: How many items named nothing of this gateway's.,
              example: 0,
            }

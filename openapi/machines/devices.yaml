listDeviceEvents:
  post:
    operationId: listDeviceEvents
    tags: [devices]
    summary: Read what locks have reported 设备事件
    description: >-
      For managers. What happened at a lock besides its users' openings, for 90 days.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/MachinesPageRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of events.
        content: { application/json: { schema: { $ref: '#/schemas/DeviceEventsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listDeviceProblems:
  post:
    operationId: listDeviceProblems
    tags: [devices]
    summary: List what is wrong with locks and relays 设备故障
    description: >-
      For managers. Each problem that `deviceProblem` has told of, until it clears.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/MacListRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: The problems, the oldest first.
        content: { application/json: { schema: { $ref: '#/schemas/DeviceProblemsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  DeviceEventKind:
    type: string
    description: '`unknown_pin` is an opening with a code that Latchkey did not set. Later versions add kinds.'
    enum: [opened_by_hand, unknown_pin, wrong_pin, jammed]
  DeviceEvent:
    type: object
    required: [id, at, kind, Machine]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      at: { $ref: '../values.yaml#/Instant' }
      kind: { $ref: '#/schemas/DeviceEventKind' }
      Machine: { $ref: '../common.yaml#/schemas/Machine' }
  DeviceEventsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [DeviceEvents]
        properties:
          DeviceEvents: { type: array, items: { $ref: '#/schemas/DeviceEvent' } }
  DeviceProblemKind:
    type: string
    description: >-
      `pin_failed`: a PIN could not be set. `pin_stuck`: one has been `removing` for 5 minutes. `jammed` lasts
      until the lock next opens. `low_battery` is 20% or less. `offline` has lasted 10 minutes. Later versions add kinds.
    enum: [pin_failed, pin_stuck, jammed, low_battery, offline]
  DeviceProblem:
    type: object
    required: [kind, since, Machine]
    properties:
      kind: { $ref: '#/schemas/DeviceProblemKind' }
      since: { $ref: '../values.yaml#/Instant', description: When the managers were told. }
      Machine: { $ref: '../common.yaml#/schemas/Machine' }
  DeviceProblemsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Problems]
        properties:
          Problems: { type: array, items: { $ref: '#/schemas/DeviceProblem' } }

listMyUsage:
  post:
    operationId: listMyUsage
    tags: [usage]
    summary: List my uses 我的用量
    description: >-
      The caller's uses of machines with a rate, and what each cost. `From` and `To` go by `startedAt`.
    x-scope: read
    x-failures: [machine_not_found, no_record]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MyUsageRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of uses.
        content: { application/json: { schema: { $ref: '#/schemas/UsageResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listMachineUsage:
  post:
    operationId: listMachineUsage
    tags: [usage]
    summary: List a machine's uses 设备用量
    description: >-
      For managers. Everyone's uses while the machine had a rate. `From` and `To` go by `startedAt`.
    x-scope: read
    x-failures: [machine_not_found, not_manager, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MachineUsageRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of uses.
        content: { application/json: { schema: { $ref: '#/schemas/UsageResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getUseCounts:
  post:
    operationId: getUseCounts
    tags: [usage]
    summary: Count uses by day 每日使用统计
    description: >-
      For managers. One entry for each day from `From` to `To`, at most 366, on each machine's own
      clock.
    x-scope: read
    x-failures: [machine_not_found, not_manager, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UseCountsRequest' }
          example: { MacList: [{ Mac: All }], From: '2030-8-1 0:00', To: '2030-8-8 0:00' }
    responses:
      '200':
        description: The days, in order.
        content: { application/json: { schema: { $ref: '#/schemas/UseCountsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  MyUsageRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MachinesPageRequest'
      - $ref: '../common.yaml#/schemas/Period'
  MachineUsageRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MachinesPageRequest'
      - $ref: '../common.yaml#/schemas/Period'
      - $ref: '../common.yaml#/schemas/OfUsers'
      - type: object
        properties:
          Stopped:
            type: boolean
            description: '`false` finds the uses that still run or that ran to their limit, and `true` the others.'
  UseCountsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MacListRequest'
      - $ref: '../common.yaml#/schemas/Period'
      - $ref: '../common.yaml#/schemas/OfUsers'
      - type: object
        required: [From, To]
        properties:
          Authorized: { type: boolean, description: 'Only authorized uses, or only the others.' }
  UseCount:
    type: object
    required: [date, uses, unauthorized, cost]
    properties:
      date: { type: string, example: '2030-08-03' }
      uses: { type: integer, format: int32, description: '`Use` reports, authorized or not.' }
      unauthorized: { type: integer, format: int32, description: How many of those were not authorized. }
      cost: { $ref: '../values.yaml#/Yuan', description: Of the uses that began that day and have ended. }
  UseCountsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Days]
        properties:
          Days: { type: array, items: { $ref: '#/schemas/UseCount' } }
  Use:
    type: object
    required: [id, Machine, User, startedAt, endedAt, endedBy, hourlyRate, cost, costSoFar, corrected]
    properties:
      id: { $ref: '../values.yaml#/Id', description: The id of the log entry that started it. }
      Machine: { $ref: '../common.yaml#/schemas/Machine' }
      User: { $ref: '../common.yaml#/schemas/User' }
      startedAt: { $ref: '../values.yaml#/Instant' }
      endedAt: { $ref: '../values.yaml#/OpenInstant', description: '`null` while it runs.' }
      endedBy:
        {
          type: string,
          nullable: true,
          description: '`stop` or `limit`; `null` while it runs.',
          example: stop,
        }
      hourlyRate:
        { $ref: '../values.yaml#/Yuan', description: The rate that this user pays; 0 for a manager. }
      cost: { $ref: '../values.yaml#/Yuan', description: 0 while it runs. }
      costSoFar:
        {
          $ref: '../values.yaml#/Yuan',
          description: 'As `cost`, and while it runs what it would cost if it stopped now.',
        }
      corrected:
        { type: boolean, description: A later report lowered a cost already charged., example: false }
  UsageResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Usage]
        properties:
          Usage: { type: array, items: { $ref: '#/schemas/Use' } }

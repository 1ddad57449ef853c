listMyUsage:
  post:
    operationId: listMyUsage
    tags: [usage]
    summary: List my uses 我的用量
    description: >-
      The caller's uses of machines with a rate, and what each cost.
    x-scope: read
    x-failures: [machine_not_found, no_record]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/MachinesPageRequest' }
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
      For managers. Everyone's uses while the machine had a rate.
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
        description: A page of uses.
        content: { application/json: { schema: { $ref: '#/schemas/UsageResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  Use:
    type: object
    required: [id, Machine, User, startedAt, endedAt, endedBy, hourlyRate, cost, corrected]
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
      corrected:
        { type: boolean, description: A later report lowered a cost already charged., example: false }
  UsageResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Usage]
        properties:
          Usage: { type: array, items: { $ref: '#/schemas/Use' } }

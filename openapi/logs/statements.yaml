getStatement:
  post:
    operationId: getStatement
    tags: [statements]
    summary: Read a statement of credit and uses 对账单
    description: >-
      The caller's account at one machine, or for a manager anyone's. `Opening` plus the amounts on all pages is `Closing`.
      One period's `Closing` is the next one's `Opening`, and with `To` in the future it is the balance. A period may hold
      20,000 lines.
    x-scope: read
    x-failures: [machine_not_found, not_manager, no_record, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/StatementRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', From: '2030-8-1 0:00', To: '2030-9-1 0:00' }
    responses:
      '200':
        description: The two balances, and a page of lines.
        content: { application/json: { schema: { $ref: '#/schemas/StatementResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getUsageTotals:
  post:
    operationId: getUsageTotals
    tags: [statements]
    summary: Total each user's uses 用量汇总
    description: >-
      For managers. One entry for each user, over all the machines that are named. It counts the uses that ended from `From`
      to `To`, on machines with a rate or with reservations.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UsageTotalsRequest' }
          example: { MacList: [{ Mac: All }], From: '2030-8-1 0:00', To: '2030-9-1 0:00' }
    responses:
      '200':
        description: A page of users.
        content: { application/json: { schema: { $ref: '#/schemas/UsageTotalsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  StatementRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - $ref: '../common.yaml#/schemas/Period'
      - type: object
        required: [From, To]
        properties:
          UserList: { $ref: '../common.yaml#/schemas/UserRef', description: By default the caller. }
  StatementLineKind:
    type: string
    description: >-
      `credit` is the `Money` of a grant, an edit or a top-up, `adjustment` comes from `adjustCredit`, and `use` is a use
      that has ended.
    enum: [credit, adjustment, use]
  StatementLine:
    type: object
    required: [at, kind, amount, reason, seconds]
    properties:
      at: { $ref: '../values.yaml#/Instant', description: For a use its end. }
      kind: { $ref: '#/schemas/StatementLineKind' }
      amount: { $ref: '../values.yaml#/Yuan', description: What it adds to the balance. Negative for a use. }
      reason: { type: string, description: Of an adjustment; else `""`., example: '' }
      seconds:
        {
          type: integer,
          format: int32,
          nullable: true,
          description: How long a use lasted; else `null`.,
          example: null,
        }
  StatementResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Opening, Closing, Lines]
        properties:
          Opening:
            {
              $ref: '../values.yaml#/Yuan',
              description: The balance at `From`. It includes credit with no known date.,
            }
          Closing: { $ref: '../values.yaml#/Yuan', description: The balance at `To`. }
          Lines:
            type: array
            description: In order of time. The first page holds the latest.
            items: { $ref: '#/schemas/StatementLine' }
  UsageTotalsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MachinesPageRequest'
      - $ref: '../common.yaml#/schemas/Period'
      - { type: object, required: [From, To] }
  UsageTotal:
    type: object
    required: [User, uses, seconds, cost]
    properties:
      User: { $ref: '../common.yaml#/schemas/User' }
      uses: { type: integer, format: int32, example: 4 }
      seconds: { type: integer, format: int64, example: 7500 }
      cost: { $ref: '../values.yaml#/Yuan' }
  UsageTotalsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Totals]
        properties:
          Totals: { type: array, items: { $ref: '#/schemas/UsageTotal' } }

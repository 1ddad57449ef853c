reportOperation:
  post:
    operationId: reportOperation
    tags: [reports]
    summary: Report a use or a stop 上报使用或停止
    description: >-
      For anyone with a record for the machine. Without access in force the report is still kept, as
      `authorized: false`. A repeated `EventId` succeeds and adds nothing.
    x-scope: write
    x-pass: true
    x-changes: true
    x-failures: [machine_not_found, no_record, invalid_action]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ReportOperationRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', Action: Use }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

reportUse:
  post:
    operationId: reportUse
    tags: [reports]
    summary: Report a use 上报使用
    description: >-
      `reportOperation` with `Action` set to `Use`.
    x-scope: write
    x-pass: true
    x-changes: true
    x-failures: [machine_not_found, no_record]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ReportRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

reportStop:
  post:
    operationId: reportStop
    tags: [reports]
    summary: Report a stop 上报停止
    description: >-
      `reportOperation` with `Action` set to `Stop`.
    x-scope: write
    x-pass: true
    x-changes: true
    x-failures: [machine_not_found, no_record]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ReportRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

reportOperations:
  post:
    operationId: reportOperations
    tags: [reports]
    summary: Report a batch 批量上报
    description: >-
      What a phone saved while it was offline, in any order: they are judged in order of time. One
      bad item spoils no other.
    x-scope: write
    x-pass: true
    x-changes: true
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ReportOperationsRequest' }
          example:
            {
              Operations:
                [
                  { Mac: '98:7B:F3:5A:62:06', Action: Use, EventId: phone-1-17 },
                  { Mac: '98:7B:F3:5A:62:06', Action: Stop, EventId: phone-1-18 },
                ],
            }
    responses:
      '200':
        description: One result for each item, in order.
        content: { application/json: { schema: { $ref: '#/schemas/ReportOperationsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  OperationAction:
    type: string
    description: In any letter case.
    enum: [Use, Stop]
    x-spelling: action
  Report:
    allOf:
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        properties:
          EventId: { type: string, description: 'One entry per user and id, for good.', maxLength: 64 }
          OccurredAt:
            {
              $ref: '../values.yaml#/Time',
              description: "ISO 8601, or the machine's wall clock. More than 5 minutes ahead or 30 days behind, it is replaced by the time of arrival.",
              example: '2030-08-03T16:00:00+08:00',
            }
  OperationReport:
    allOf:
      - $ref: '#/schemas/Report'
      - type: object
        required: [Action]
        properties:
          Action: { $ref: '#/schemas/OperationAction' }
  ReportRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '#/schemas/Report'
  ReportOperationRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '#/schemas/OperationReport'
  ReportOperationsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Operations]
        properties:
          Operations: { type: array, items: { $ref: '#/schemas/OperationReport' }, x-read-each: true }
  ReportStatus:
    type: string
    description: What became of one item.
    enum: [recorded, duplicate, refused]
  ReportResult:
    description: '`ErrorCode` comes with `refused`, and `Field` where one field is at fault.'
    type: object
    required: [Status]
    properties:
      Status: { $ref: '#/schemas/ReportStatus' }
      ErrorCode: { $ref: '../failures.yaml#/schemas/ErrorCode' }
      Field: { type: string, example: 'Operations[2].OccurredAt' }
  ReportOperationsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Results]
        properties:
          Results: { type: array, items: { $ref: '#/schemas/ReportResult' } }

exportMachineLog:
  post:
    operationId: exportMachineLog
    tags: [exports]
    summary: Export the log as CSV 导出使用记录
    description: >-
      For managers. Streams any number of entries, the oldest first, with times on each
      machine's wall clock. The file is UTF-8 with a mark. Text that a spreadsheet would run gets a
      leading `'`, and text that it would read as a number gets a trailing tab.
    x-scope: read
    x-failures: [machine_not_found, not_manager, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ExportRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: The CSV file.
        content: { text/csv: { schema: { type: string } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  ExportRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MacListRequest'
      - $ref: '../common.yaml#/schemas/Period'
      - $ref: '../common.yaml#/schemas/OfUsers'
      - type: object
        properties:
          Authorized: { type: boolean, description: 'Only authorized entries, or only the others.' }
          Order: { $ref: 'logs.yaml#/schemas/LogOrder' }

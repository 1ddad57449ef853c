importMachines:
  post:
    operationId: importMachines
    tags: [machineImports]
    summary: Import machines 导入设备
    description: >-
      Adds machines, and edits those that the caller manages. Its columns are MAC and name, and any
      of user passcode, admin passcode, type, time zone and hourly rate. It never changes a passcode
      that is set. The file is read as people save it, and `Columns` and `values` say how it was
      understood. If any row is refused, nothing is applied. A cell is applied only if it differs from
      the caller's last import, so the same file again changes nothing.
    x-scope: write
    x-changes: true
    x-body-limit: 1572864
    x-failures: [invalid_file, machine_exists]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../sheets.yaml#/schemas/ImportRequest' }
          example:
            { File: 'TUFDLE5hbWUsUGFzc2NvZGUKOTg6N0I6RjM6NUE6NjI6MDcsQmFjayBkb29yLDAwNDgyMQo=', DryRun: true }
    responses:
      '200':
        description: What became of each row.
        content: { application/json: { schema: { $ref: '../sheets.yaml#/schemas/ImportResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

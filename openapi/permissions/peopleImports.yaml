importPeople:
  post:
    operationId: importPeople
    tags: [peopleImports]
    summary: Import people 导入人员
    description: >-
      For managers. Its columns are phone or e-mail, doors (groups, MACs or machines' names), and any of name, level, start
      and end. Someone without an account is `invited`, and their row holds a `code` this once. It
      never lets a revoked person back in. The file is read as people save it, and `Columns` and
      `values` say how it was understood. If any row is refused, nothing is applied. A cell is
      applied only if it differs from the caller's last import, so the same file again changes nothing.
    x-scope: write
    x-changes: true
    x-body-limit: 1572864
    x-failures: [invalid_file]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../sheets.yaml#/schemas/ImportRequest' }
          example:
            {
              File: 'UGhvbmUsTUFDLFVudGlsCjEzNzAwMTM3MDAwLDk4OjdCOkYzOjVBOjYyOjA2LDIwNDAtMDgtMDMK',
              DryRun: true,
            }
    responses:
      '200':
        description: What became of each row.
        content: { application/json: { schema: { $ref: '../sheets.yaml#/schemas/ImportResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

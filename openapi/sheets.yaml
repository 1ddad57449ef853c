schemas:
  ImportRequest:
    allOf:
      - $ref: 'common.yaml#/schemas/CallerRequest'
      - type: object
        required: [File]
        properties:
          File:
            {
              type: string,
              description: 'The base64 of an `.xlsx`, CSV or TSV file of at most 1 MiB, 20 MiB unpacked and 5,000 rows.',
            }
          DryRun:
            {
              type: boolean,
              description: 'Writes nothing, and answers what a real run would, without the codes.',
              default: false,
            }
  ImportColumn:
    type: object
    required: [header, readAs]
    properties:
      header: { type: string, example: 联系电话 }
      readAs:
        {
          type: string,
          nullable: true,
          description: 'A field of `values`, or `Doors` for groups and MACs. `null` if it is not read.',
          example: Phone,
        }
  ImportStatus:
    type: string
    description: What becomes of a row if the file is applied.
    enum: [added, changed, unchanged, invited, refused]
  ImportValues:
    description: The row's cells as they were understood. Blank ones are absent.
    type: object
    properties:
      Mac: { type: string }
      MachineName: { type: string }
      UserPass: { type: string }
      AdminPass: { type: string }
      MachineType: { type: integer, format: int32 }
      TimeZone: { type: string }
      HourlyRate: { $ref: 'values.yaml#/Yuan' }
      Phone: { type: string }
      Email: { type: string }
      Name: { type: string }
      Groups: { type: array, items: { type: string } }
      Macs: { $ref: 'values.yaml#/Macs' }
      Permission: { $ref: 'values.yaml#/Level' }
      StartTime: { type: string, description: On the first machine's clock., example: '2030-03-01 00:00' }
      EndTime:
        {
          type: string,
          description: As `StartTime`. The window does not include it.,
          example: '2031-03-01 00:00',
        }
      NoEnd: { type: boolean, description: True where the cell says that there is no end. }
  ImportRow:
    description: '`ErrorCode`, `column` and `Msg` come with `refused`.'
    type: object
    required: [row, status, values]
    properties:
      row: { type: integer, format: int32, description: Its number in the sheet. }
      status: { $ref: '#/schemas/ImportStatus' }
      values: { $ref: '#/schemas/ImportValues' }
      kept:
        {
          type: array,
          items: { type: string },
          description: 'The headers of cells that are not applied: a passcode that is set, the level of someone who was demoted, or doors of which one stays as a manager or the user left it.',
        }
      code: { type: string, description: 'With `invited`, once applied. The rows of one person share it.' }
      expiresAt: { $ref: 'values.yaml#/Instant', description: "When the person's open invitation expires." }
      ErrorCode: { $ref: 'failures.yaml#/schemas/ErrorCode' }
      column: { type: string, description: The header of the cell at fault. }
      Msg: { type: string }
      otherFaults:
        { type: array, description: The row's other bad cells., items: { $ref: '#/schemas/CellFault' } }
  CellFault:
    type: object
    required: [ErrorCode, column, Msg]
    properties:
      ErrorCode: { $ref: 'failures.yaml#/schemas/ErrorCode' }
      column: { type: string }
      Msg: { type: string }
  ImportResponse:
    allOf:
      - $ref: 'common.yaml#/schemas/Success'
      - type: object
        required: [Columns, Rows, Applied]
        properties:
          Columns: { type: array, items: { $ref: '#/schemas/ImportColumn' } }
          Rows: { type: array, items: { $ref: '#/schemas/ImportRow' } }
          Applied: { type: boolean, description: 'False for a dry run, and if any row is refused.' }

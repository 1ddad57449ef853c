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
          Replace:
            type: boolean
            description: >-
              For `importPeople`. Ends what the caller's imports gave the people in this file on doors
              and groups that their rows no longer name. People who are not in the file are not touched.
          NewCodes:
            type: boolean
            description: >-
              For `importPeople`, when the codes were lost. Revokes the open invitations of the people
              in this file, and invites them again to what their rows name.
  ImportColumn:
    type: object
    required: [header, readAs]
    properties:
      header: { type: string, example: 联系电话 }
      readAs:
        {
          type: string,
          nullable: true,
          description: 'A field of `values`, or `null` if it is not read. `Doors` gives `Groups` and `Macs`, `FirstName` and `LastName` give `Name`, and `Period` gives `StartTime` and `EndTime`.',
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
          description: "The headers of cells that differ from what holds afterwards, such as a price or an end that was changed since the last import, or a passcode that is set. A door's cell is named if the person was removed from it, and a MAC's if the machine was deleted.",
        }
      stillHas:
        type: array
        items: { type: string }
        description: >-
          On a person's first row: the MACs of doors that the caller's earlier imports gave them, and
          that their rows no longer name. `Replace` ends these.
      stillInGroups:
        type: array
        items: { type: string }
        description: As `stillHas`, the names of such groups.
      warnings: { type: array, items: { $ref: '#/schemas/ImportWarning' } }
      code: { type: string, description: 'With `invited`, once applied. The rows of one person share it.' }
      expiresAt: { $ref: 'values.yaml#/Instant', description: "When the person's open invitation expires." }
      ErrorCode: { $ref: 'failures.yaml#/schemas/ErrorCode' }
      column: { type: string, description: The header of the cell at fault. }
      Msg: { type: string }
      otherFaults:
        { type: array, description: The row's other bad cells., items: { $ref: '#/schemas/CellFault' } }
  ImportWarning:
    description: Something to look at before the file is applied. It stops nothing.
    type: object
    required: [code, Msg]
    properties:
      code: { $ref: '#/schemas/ImportWarningCode' }
      column:
        {
          type: string,
          description: The header of the cell that it is about. A warning about a whole sheet has none.,
        }
      Msg: { type: string }
  ImportWarningCode:
    type: string
    description: |-
      More may be added.
      - `odd_phone`, `odd_mac`: the cell looks mistyped.
      - `already_ended`: the row's end has passed. It still ends a key or an open invitation, and gives nothing new.
      - `marked_gone`: the row is hidden or struck through, or a cell that is not read says that the person has left.
      - `same_contact`: another name in the file has the same phone or e-mail address.
      - `others_group`: the group is someone else's.
      - `not_accepted`: the person's invitation is still open, so they have no key yet.
      - `skipped_sheet`: another sheet of the workbook has rows that were not read.
      - `skipped_rooms`: the column of rooms names some doors, but is not read, since it also holds something else.
    enum:
      [
        odd_phone,
        odd_mac,
        already_ended,
        marked_gone,
        same_contact,
        others_group,
        not_accepted,
        skipped_sheet,
        skipped_rooms,
      ]
  ImportedMachine:
    type: object
    required: [Mac, MachineName]
    properties:
      Mac: { type: string }
      MachineName: { type: string }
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
        required: [Columns, Rows, Applied, Warnings]
        properties:
          Columns: { type: array, items: { $ref: '#/schemas/ImportColumn' } }
          Rows: { type: array, items: { $ref: '#/schemas/ImportRow' } }
          Warnings:
            type: array
            description: Those about the whole file.
            items: { $ref: '#/schemas/ImportWarning' }
          Machines:
            type: array
            description: From `importPeople`, the name of each machine in a row's `Macs` or `stillHas`.
            items: { $ref: '#/schemas/ImportedMachine' }
          Applied: { type: boolean, description: 'False for a dry run, and if any row is refused.' }

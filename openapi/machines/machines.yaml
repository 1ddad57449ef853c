addMachine:
  post:
    operationId: addMachine
    tags: [machines]
    summary: Add a machine 添加设备
    description: >-
      Whoever adds a machine first owns it, with an open level 1 record. `All` cannot be added.
    x-scope: write
    x-changes: true
    x-failures: [machine_exists, too_many_machines]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AddMachineRequest' }
          example:
            {
              Machines:
                { Mac: '98:7B:F3:5A:62:06', MachineName: 前门, AdminPass: '480213', UserPass: '771904' },
            }
    responses:
      '200':
        description: The machine.
        content: { application/json: { schema: { $ref: '#/schemas/MachineResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getMachine:
  post:
    operationId: getMachine
    tags: [machines]
    summary: Look up a machine 查询设备
    description: >-
      Any user may look a machine up. A passcode that the caller may not have is `""`.
    x-scope: read
    x-failures: [machine_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GetMachineRequest' }
          example: { MacList: { Mac: '98:7B:F3:5A:62:06' } }
    responses:
      '200':
        description: The machine.
        content: { application/json: { schema: { $ref: '#/schemas/MachineInfoResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listMachines:
  post:
    operationId: listMachines
    tags: [machines]
    summary: List my machines 我的设备
    description: >-
      Every machine for which the caller has a record. `Search` looks in names and MACs.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ListMachinesRequest' }
          example: { Search: 前门 }
    responses:
      '200':
        description: A page of machines.
        content: { application/json: { schema: { $ref: '#/schemas/MachinesResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

updateMachine:
  post:
    operationId: updateMachine
    tags: [machines]
    summary: Change a machine 修改设备
    description: >-
      For managers. Absent fields are kept. Change a passcode on the device first, then here: that
      settles `passcodeChangeDue` for it and sends `passcodeChanged` to those who may still have it.
      A new `TimeZone` keeps every instant. A manager whose own access ends cannot make the machine
      free, lengthen the passcode's lead, or move schedules that outlast them to another zone.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_manager, beyond_own_access, rate_on_lock]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UpdateMachineRequest' }
          example: { MachineInfo: { Mac: '98:7B:F3:5A:62:06', UserPass: '305118' } }
    responses:
      '200':
        description: The machine.
        content: { application/json: { schema: { $ref: '#/schemas/MachineResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

deleteMachines:
  post:
    operationId: deleteMachines
    tags: [machines]
    summary: Delete machines 删除设备
    description: >-
      For the owner; `All` means all they own. The list succeeds whole or not at all. Each machine's
      users get `updateUserPermission` at level 5. The MAC can be added again and starts clean.
    x-scope: write
    x-no-access-key: true
    x-changes: true
    x-failures: [machine_not_found, not_owner]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/DeleteMachinesRequest' }
          example: { Machines: [{ Mac: '98:7B:F3:5A:62:06' }] }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  MachineFields:
    allOf:
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        properties:
          MachineName: { type: string, minLength: 1, maxLength: 100 }
          MachineType:
            { type: integer, format: int32, description: For the app's own use; 0 on a new machine. }
          MachineMoney: { $ref: '../values.yaml#/Money' }
          AdminPass: { $ref: '../values.yaml#/Passcode' }
          UserPass: { $ref: '../values.yaml#/Passcode' }
          TimeZone:
            { type: string, description: An IANA zone; the server's on a new machine., x-spelling: timeZone }
          HourlyRate:
            { $ref: '../values.yaml#/Money', description: Yuan an hour. A new machine's is 0 and so free. }
          MaxUseMinutes:
            {
              type: integer,
              format: int32,
              description: A use that is never stopped ends after this; 720 on a new machine.,
              minimum: 1,
              maximum: 525600,
            }
          MaxReserveMinutes:
            type: integer
            format: int32
            description: The longest reservation. A new machine's is 0, which allows none.
            minimum: 0
            maximum: 129600
          MaxReservations:
            type: integer
            format: int32
            description: How many reservations one user may have that have not ended; 3 on a new machine.
            minimum: 1
            maximum: 100
          NotifyOfUse: { $ref: '../common.yaml#/schemas/UseNotification' }
          PasscodeLeadMinutes:
            type: integer
            format: int32
            description: >-
              How long before a window or a range of a schedule opens its user gets `userPass`, so
              that a phone has it where there is no signal. It replaces the server's setting.
            minimum: 0
            maximum: 525600
  NewMachine:
    allOf:
      - $ref: '#/schemas/MachineFields'
      - type: object
        required: [MachineName]
        properties:
          MachineName: { type: string, minLength: 1, maxLength: 100 }
  AddMachineRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Machines]
        properties:
          Machines: { $ref: '#/schemas/NewMachine' }
  GetMachineRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [MacList]
        properties:
          MacList: { $ref: '../common.yaml#/schemas/MachineRef' }
  UpdateMachineRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [MachineInfo]
        properties:
          MachineInfo: { $ref: '#/schemas/MachineFields' }
  DeleteMachinesRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Machines]
        properties:
          Machines: { $ref: '../values.yaml#/MacList' }
  MachineResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Machine]
        properties:
          Machine: { $ref: '../common.yaml#/schemas/Machine' }
  MachineInfoResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [MachineInfo]
        properties:
          MachineInfo: { $ref: '../common.yaml#/schemas/Machine' }
  ListMachinesRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - type: object
        properties:
          Search: { $ref: '../values.yaml#/Search' }
          Managed:
            { type: boolean, description: 'Only those that the caller manages now, or only the others.' }
          PasscodeChangeDue:
            { type: boolean, description: 'Only those where it is true, or only the others.' }
  MyMachine:
    allOf:
      - $ref: '../common.yaml#/schemas/Machine'
      - type: object
        required: [level, owned]
        properties:
          level: { $ref: '../values.yaml#/Level', description: The caller's level now; 5 without access. }
          owned: { type: boolean }
  MachinesResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Machines, Total]
        properties:
          Machines: { type: array, items: { $ref: '#/schemas/MyMachine' } }
          Total: { $ref: '../values.yaml#/Total' }

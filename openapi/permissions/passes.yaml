createPass:
  post:
    operationId: createPass
    tags: [passes]
    summary: Create a pass 创建通行链接
    description: >-
      For managers. A pass is a link that is a key to some machines for a time, for someone with no account.
      The link is `/console/pass#` and the `code`.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_manager, beyond_own_access, too_many_records]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CreatePassRequest' }
          example:
            { Pass: { Name: Plumber, MacList: [{ Mac: '98:7B:F3:5A:62:06' }], EndTime: 2030-8-3 18:00 } }
    responses:
      '200':
        description: The pass, with its code.
        content: { application/json: { schema: { $ref: '#/schemas/PassResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listPasses:
  post:
    operationId: listPasses
    tags: [passes]
    summary: List passes 通行链接列表
    description: >-
      For managers. The passes that have one of the machines in `MacList`, and only machines that the caller
      manages. `From` and `To` choose those whose window touches that period. `Search` looks in the names of the
      pass and its machines.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ListPassesRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: A page of passes.
        content: { application/json: { schema: { $ref: '#/schemas/PassesResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getMyPass:
  post:
    operationId: getMyPass
    tags: [passes]
    summary: See my pass 我的通行链接
    description: >-
      For the holder of a pass, whose `code` goes where a token goes. `listUserAccess` and `listMyPins` have the
      passcodes and PINs. Anyone else gets `pass_not_found`.
    x-scope: read
    x-pass: true
    x-failures: [pass_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/CallerRequest' }
          example: {}
    responses:
      '200':
        description: The pass.
        content: { application/json: { schema: { $ref: '#/schemas/MyPassResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

updatePass:
  post:
    operationId: updatePass
    tags: [passes]
    summary: Change a pass 修改通行链接
    description: >-
      For whoever manages all of its machines. Absent fields stay, and so do the link and the PINs, unless
      `Renew` is true. A pass that ran out can be lengthened. No change undoes a revocation of its holder.
      `PassId` is the `Pass.id` that `createPass` answered.
    x-scope: write
    x-changes: true
    x-failures:
      [pass_not_found, pass_cancelled, machine_not_found, not_manager, beyond_own_access, too_many_records]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UpdatePassRequest' }
          example: { Pass: { PassId: 1, EndTime: 2030-8-4 12:00 } }
    responses:
      '200':
        description: The pass as it now stands.
        content: { application/json: { schema: { $ref: '#/schemas/PassResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

endPass:
  post:
    operationId: endPass
    tags: [passes]
    summary: End a pass 终止通行链接
    description: >-
      For whoever manages all of its machines. The pass is `cancelled` for good, whatever its calendar says
      later. `PassId` is the `Pass.id` that `createPass` answered.
    x-scope: write
    x-changes: true
    x-failures: [pass_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/EndPassRequest' }
          example: { PassId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  PassFields:
    type: object
    description: A wall clock is that of the first machine. `MaxUses` counts on each machine by itself.
    properties:
      Name:
        { type: string, description: Whom it is for., maxLength: 100, x-spelling: trimmed, example: Plumber }
      MacList: { $ref: '../values.yaml#/MacList', minItems: 1, maxItems: 100 }
      StartTime: { $ref: '../values.yaml#/Time' }
      EndTime: { $ref: '../values.yaml#/Time' }
      Schedule: { $ref: '../values.yaml#/Schedule' }
      MaxUses: { $ref: '../values.yaml#/MaxUses' }
  NewPass:
    allOf:
      - $ref: '#/schemas/PassFields'
      - type: object
        required: [Name, MacList, EndTime]
  PassEdit:
    allOf:
      - type: object
        required: [PassId]
        properties:
          PassId: { $ref: '../values.yaml#/Id' }
      - $ref: '#/schemas/PassFields'
      - type: object
        properties:
          Clear: { type: array, items: { $ref: '#/schemas/ClearablePassField' } }
          Renew: { type: boolean, description: Gives it a new code and new PINs. The old ones stop working. }
  ClearablePassField:
    type: string
    description: A bound or a term to remove. A pass always has an end.
    enum: [StartTime, Schedule, MaxUses]
  CreatePassRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Pass]
        properties:
          Pass: { $ref: '#/schemas/NewPass' }
  UpdatePassRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Pass]
        properties:
          Pass: { $ref: '#/schemas/PassEdit' }
  EndPassRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [PassId]
        properties:
          PassId: { $ref: '../values.yaml#/Id' }
  ListPassesRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - $ref: '../common.yaml#/schemas/Period'
      - type: object
        properties:
          MacList: { $ref: '../values.yaml#/MacList', description: By default `All`. }
          Search: { $ref: '../values.yaml#/Search' }
          PassId: { $ref: '../values.yaml#/Id', description: Only this pass. }
          Unended: { type: boolean, description: Only those that are `upcoming` or `current`. }
          WithProblems: { type: boolean, description: Only those that have `problems`. }
  PassState:
    type: string
    description: >-
      An `ended` pass ran out, and can be lengthened. A `cancelled` one was ended by a manager, or its booking
      was cancelled.
    enum: [upcoming, current, ended, cancelled]
  PassProblem:
    type: string
    description: >-
      `missing`: the stay has begun, and its booking is gone from the calendar. It runs to its end.
      `overlap`: another booking of the same calendar has some of the same time.
      `pin_drawn`: the PIN is not the one that the guest expects, such as their phone's digits, so tell them.
      `closed`: one of its doors is closed for some of the time that is left.
      Later versions add problems.
    enum: [missing, overlap, pin_drawn, closed]
  PassDoor:
    type: object
    required: [mac, machineName, revoked]
    properties:
      mac: { type: string, example: '98:7B:F3:5A:62:06' }
      machineName: { type: string, example: 前门 }
      revoked: { type: boolean, description: A manager has revoked the holder here., example: false }
  PassSummary:
    type: object
    required: [name, state, macs, timeZone, StartsAt, EndsAt, schedule, maxUses]
    properties:
      name: { type: string, description: '`""` from 90 days after the end.', example: Plumber }
      state: { $ref: '#/schemas/PassState' }
      macs: { $ref: '../values.yaml#/Macs' }
      timeZone: { type: string, description: Its first machine's., example: Asia/Shanghai }
      StartsAt: { $ref: '../values.yaml#/OpenInstant' }
      EndsAt: { $ref: '../values.yaml#/Instant' }
      schedule: { $ref: '../values.yaml#/Schedule', nullable: true }
      maxUses: { $ref: '../values.yaml#/MaxUses', nullable: true }
  MyPass:
    allOf:
      - $ref: '#/schemas/PassSummary'
      - type: object
        required: [host]
        properties:
          host: { type: string, description: The name of whoever made it., example: 房东 }
  Pass:
    allOf:
      - type: object
        required: [id]
        properties:
          id: { $ref: '../values.yaml#/Id' }
      - $ref: '#/schemas/PassSummary'
      - type: object
        required: [doors, userId, creatorId, calendarId, createdAt, problems, code, pins]
        properties:
          doors: { type: array, description: The machines of `macs`., items: { $ref: '#/schemas/PassDoor' } }
          userId: { $ref: '../values.yaml#/Id', description: 'Its holder, as logs and records name them.' }
          creatorId: { $ref: '../values.yaml#/Id' }
          calendarId: { $ref: '../values.yaml#/Id', nullable: true, example: null }
          createdAt: { $ref: '../values.yaml#/Instant' }
          problems:
            type: array
            description: Empty once it has ended or is cancelled.
            items: { $ref: '#/schemas/PassProblem' }
            example: []
          code:
            type: string
            description: '`""` to a `read` key, and to a manager who could not have made this pass.'
            example: lkp_5f0c6e1d8a7b4c39a2e4d6f8b1c3a5e7
          pins:
            type: array
            description: For each connected lock. Empty for whoever gets no `code`.
            items: { $ref: '../machines/pins.yaml#/schemas/MyPin' }
  PassResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Pass]
        properties:
          Pass: { $ref: '#/schemas/Pass' }
  MyPassResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Pass]
        properties:
          Pass: { $ref: '#/schemas/MyPass' }
  PassesResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Passes]
        properties:
          Passes: { type: array, items: { $ref: '#/schemas/Pass' } }

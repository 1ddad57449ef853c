closeMachine:
  post:
    operationId: closeMachine
    tags: [holds]
    summary: Close machines 暂停使用设备
    description: >-
      For managers. Until the closure ends, levels 3 and 4 have no access, also with a key that is given later. It changes no
      record, and cancels the reservations that it overlaps. A machine may have 20 closures that have not ended.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_manager, too_many_holds]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CloseMachineRequest' }
          example:
            MacList: [{ Mac: '98:7B:F3:5A:62:06' }]
            StartTime: 2030-8-5 9:00
            EndTime: 2030-8-5 12:00
            Reason: 维修
    responses:
      '200':
        description: One closure for each machine.
        content: { application/json: { schema: { $ref: '#/schemas/CloseMachineResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

reserveMachine:
  post:
    operationId: reserveMachine
    tags: [holds]
    summary: Reserve a machine 预约设备
    description: >-
      Keeps the machine for the caller: meanwhile no other user at level 3 or 4 has access. The reservation lies within the
      next 90 days, is no longer than the machine's `maxReserveMinutes`, and needs records that give access for all of it.
      Credit is judged only when the machine is used.
    x-scope: write
    x-changes: true
    x-failures:
      [machine_not_found, no_access, reservations_off, too_many_reservations, too_many_holds, slot_taken]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ReserveMachineRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', StartTime: 2030-8-3 16:00, EndTime: 2030-8-3 17:00 }
    responses:
      '200':
        description: The reservation.
        content: { application/json: { schema: { $ref: '#/schemas/HoldResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

endHold:
  post:
    operationId: endHold
    tags: [holds]
    summary: End a closure or a reservation 恢复使用或取消预约
    description: >-
      A user ends their own reservation, and a manager any hold. One that has begun ends now, and one that has not is
      cancelled. Ending it again changes nothing. A manager whose own access ends cannot end someone else's closure that
      outlasts it. `HoldId` is the `Hold.id` that `reserveMachine` answered, or a closure's.
    x-scope: write
    x-changes: true
    x-failures: [hold_not_found, not_manager, beyond_own_access]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/EndHoldRequest' }
          example: { HoldId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listHolds:
  post:
    operationId: listHolds
    tags: [holds]
    summary: List closures and reservations 暂停与预约列表
    description: >-
      For anyone with access now or later. The holds that touch the period from `From` to `To`, at most 62 days. Without
      both, the holds that have not ended. Cancelled ones are left out.
    x-scope: read
    x-failures: [machine_not_found, no_access]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ListHoldsRequest' }
          example: { MacList: [{ Mac: All }], From: '2030-8-1 0:00', To: '2030-8-8 0:00' }
    responses:
      '200':
        description: A page of holds.
        content: { application/json: { schema: { $ref: '#/schemas/HoldsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  HoldKind:
    type: string
    description: A `closure` keeps the machine for nobody, and a `reservation` for one user.
    enum: [closure, reservation]
  Hold:
    type: object
    description: A period in which levels 3 and 4 have access only if it is theirs. It includes its start and not its end.
    required: [id, kind, mac, machineName, timeZone, startsAt, endsAt, reason, mine, User]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      kind: { $ref: '#/schemas/HoldKind' }
      mac: { type: string, example: '98:7B:F3:5A:62:06' }
      machineName: { type: string, example: 洗衣机 }
      timeZone: { type: string, description: The machine's., example: Asia/Shanghai }
      startsAt: { $ref: '../values.yaml#/Instant' }
      endsAt: { $ref: '../values.yaml#/OpenInstant', description: '`null` for a closure without an end.' }
      reason: { type: string, description: Of a closure; else `""`., example: 维修 }
      mine: { type: boolean, description: Whether it is the caller's reservation., example: false }
      User:
        $ref: '../common.yaml#/schemas/User'
        nullable: true
        description: Whose reservation it is, for managers and for that user; else `null`.
  CloseMachineRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [MacList]
        properties:
          MacList: { $ref: '../values.yaml#/MacList', minItems: 1 }
          StartTime:
            { $ref: '../values.yaml#/Time', description: By default now. A time in the past means now too. }
          EndTime:
            { $ref: '../values.yaml#/Time', description: Without it the closure lasts until `endHold`. }
          Reason: { type: string, description: The machine's users see it., maxLength: 200 }
  ReserveMachineRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        required: [StartTime, EndTime]
        properties:
          StartTime: { $ref: '../values.yaml#/Time', description: A time up to 5 minutes ago means now. }
          EndTime: { $ref: '../values.yaml#/Time' }
  EndHoldRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [HoldId]
        properties:
          HoldId: { $ref: '../values.yaml#/Id' }
  ListHoldsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MachinesPageRequest'
      - $ref: '../common.yaml#/schemas/Period'
      - type: object
        properties:
          Kind: { $ref: '#/schemas/HoldKind' }
          Mine: { type: boolean, description: "Only the caller's reservations, or only the other holds." }
  HoldResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Hold]
        properties:
          Hold: { $ref: '#/schemas/Hold' }
  CloseMachineResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Holds, CancelledReservations]
        properties:
          Holds: { type: array, items: { $ref: '#/schemas/Hold' } }
          CancelledReservations:
            {
              type: integer,
              format: int32,
              description: How many reservations the closures cancelled.,
              example: 0,
            }
  HoldsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Holds]
        properties:
          Holds: { type: array, items: { $ref: '#/schemas/Hold' } }

adjustCredit:
  post:
    operationId: adjustCredit
    tags: [credit]
    summary: Adjust credit 调整余额
    description: >-
      For managers: cash at the desk, or a refund. It moves the balance of a user who has a record,
      and changes no record. Each call counts, so send an `Idempotency-Key`. The user gets
      `creditAdjusted`.
    x-scope: write
    x-changes: true
    x-failures:
      [
        machine_not_found,
        not_manager,
        user_not_found,
        no_record,
        own_access,
        target_too_strong,
        beyond_own_access,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AdjustCreditRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', UserList: { Phone: '13900139000' }, Amount: 20, Reason: 现金 }
    responses:
      '200':
        description: The new balance.
        content: { application/json: { schema: { $ref: '#/schemas/BalanceResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

endUse:
  post:
    operationId: endUse
    tags: [credit]
    summary: End someone's use 代为结束使用
    description: >-
      For managers. Logs a `Stop` for a user who forgot, with `reportedBy` naming the caller. It
      corrects the charge as the user's own late `Stop` would.
    x-scope: write
    x-changes: true
    x-failures:
      [
        machine_not_found,
        not_manager,
        user_not_found,
        no_running_use,
        own_access,
        target_too_strong,
        beyond_own_access,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/EndUseRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', UserList: { Phone: '13900139000' } }
    responses:
      '200':
        description: The new balance.
        content: { application/json: { schema: { $ref: '#/schemas/BalanceResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  UserAtMachineRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        required: [UserList]
        properties:
          UserList: { $ref: '../common.yaml#/schemas/UserRef' }
  AdjustCreditRequest:
    allOf:
      - $ref: '#/schemas/UserAtMachineRequest'
      - type: object
        required: [Amount, Reason]
        properties:
          Amount:
            type: number
            format: double
            description: Yuan to add, or with a minus to take away. Rounded to the cent, and not 0.
            minimum: -999999999.99
            maximum: 999999999.99
            x-spelling: amount
          Reason:
            {
              type: string,
              description: Shown to the user and in the audit log.,
              maxLength: 200,
              x-spelling: trimmed,
            }
  EndUseRequest:
    allOf:
      - $ref: '#/schemas/UserAtMachineRequest'
      - type: object
        properties:
          OccurredAt:
            $ref: '../values.yaml#/Time'
            description: When the use ended, within the last 30 days. By default now.
  BalanceResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Balance]
        properties:
          Balance: { $ref: '../values.yaml#/Yuan', description: The user's balance at the machine now. }

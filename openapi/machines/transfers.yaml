transferMachine:
  post:
    operationId: transferMachine
    tags: [transfers]
    summary: Transfer a machine 转让设备
    description: >-
      For the owner, who drops to level 5. With `KeepUsers: false` everyone does. The new owner should
      then change both passcodes.
    x-scope: write
    x-no-access-key: true
    x-changes: true
    x-failures: [machine_not_found, not_owner, user_not_found, pass_holder, own_access, account_blocked]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/TransferRequest' }
          example: { Mac: '98:7B:F3:5A:62:06', UserList: { Phone: '13900139000' }, KeepUsers: true }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  TransferRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        required: [UserList]
        properties:
          UserList: { $ref: '../common.yaml#/schemas/UserRef' }
          KeepUsers: { type: boolean, default: true }

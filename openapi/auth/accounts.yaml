resetPassword:
  post:
    operationId: resetPassword
    tags: [accounts]
    summary: Reset a password 重置密码
    description: >-
      Needs a `reset` code. Ends the session, drops the push token, all API keys and all webhooks,
      revokes the user's invitations, and lifts the login block.
    security: []
    x-failures: [invalid_code]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ResetPasswordRequest' }
          example: { Phone: '13800138000', Code: '123456', NewPassword: correct horse }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

changePassword:
  post:
    operationId: changePassword
    tags: [accounts]
    summary: Change the password 修改密码
    description: >-
      The session goes on.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ChangePasswordRequest' }
          example: { Password: correct horse, NewPassword: correct horse }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

deleteAccount:
  post:
    operationId: deleteAccount
    tags: [accounts]
    summary: Delete the account 注销账号
    description: >-
      Refused while the caller owns a machine. Their name, phone and e-mail are erased and their
      access ends. Log entries stay, under the bare id.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password, owns_machines]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/PasswordRequest' }
          example: { Password: correct horse }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  ResetPasswordRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PhoneOrEmail'
      - type: object
        required: [Code, NewPassword]
        properties:
          Code: { $ref: '../values.yaml#/Code' }
          NewPassword: { $ref: '../values.yaml#/Password' }
  PasswordRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Password]
        properties:
          Password: { $ref: '../values.yaml#/Password' }
  ChangePasswordRequest:
    allOf:
      - $ref: '#/schemas/PasswordRequest'
      - type: object
        required: [NewPassword]
        properties:
          NewPassword: { $ref: '../values.yaml#/Password' }

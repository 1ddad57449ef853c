resetPassword:
  post:
    operationId: resetPassword
    tags: [accounts]
    summary: Reset a password 重置密码
    description: >-
      `Code` is the `reset` code that `sendCode` sent. Ends every session, drops the push token, all API keys and all webhooks,
      revokes the user's invitations, and lifts the login block.
    security: []
    x-failures: [invalid_code]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ResetPasswordRequest' }
          example: { Phone: '13900139000', Code: '123456', NewPassword: correct horse }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

changePassword:
  post:
    operationId: changePassword
    tags: [accounts]
    summary: Change the password 修改密码
    description: >-
      The session that calls it goes on, and every other ends.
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

updateProfile:
  post:
    operationId: updateProfile
    tags: [accounts]
    summary: Change my name, phone or e-mail 修改资料
    description: >-
      `UserName` needs nothing more. One of `NewPhone` and `NewEmail` needs `Password`, and a `Code`
      that was sent to it with the purpose `change`. The session and all access go on.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password, invalid_code, phone_taken, email_taken]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UpdateProfileRequest' }
          example: { UserName: 王房东 }
    responses:
      '200':
        description: The user.
        content: { application/json: { schema: { $ref: 'auth.yaml#/schemas/UserResponse' } } }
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
    x-failures: [wrong_password, owns_machines, pins_remain]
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
  UpdateProfileRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        properties:
          UserName: { type: string, minLength: 1, maxLength: 80 }
          NewPhone: { $ref: '../values.yaml#/Phone' }
          NewEmail: { $ref: '../values.yaml#/Email' }
          Password: { $ref: '../values.yaml#/Password' }
          Code: { $ref: '../values.yaml#/Code' }

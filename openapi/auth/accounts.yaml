resetPassword:
  post:
    operationId: resetPassword
    tags: [accounts]
    summary: Reset a password 重置密码
    description: >-
      `Code` is the `reset` code that `sendCode` sent. Ends every session, drops the push token, all API keys and all webhooks,
      revokes the user's invitations, and lifts the block after wrong passwords. A second factor stays.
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
      The session that calls it goes on, and every other ends. Keys and webhooks go on, so after a leak call `secureAccount`.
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

secureAccount:
  post:
    operationId: secureAccount
    tags: [accounts]
    summary: Recover from a leaked password 密码泄露后保护账号
    description: >-
      For a password that someone else may know. It sets another one, and ends every other session and all API keys, gateway
      keys, webhooks and open invitations. It replaces the caller's PINs, and makes every passcode that they could see due for a
      change. Records that were given to others, passes and calendars stay, so look through them before changing the passcodes.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ChangePasswordRequest' }
          example: { Password: correct horse, NewPassword: battery staple }
    responses:
      '200':
        description: What was ended.
        content: { application/json: { schema: { $ref: '#/schemas/SecureAccountResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listAccountLog:
  post:
    operationId: listAccountLog
    tags: [accounts]
    summary: Read my account log 账号安全记录
    description: >-
      The last 90 days of logins, blocks after wrong passwords or codes, and changes to the password, phone, e-mail address, keys,
      webhooks and second factor.
    x-scope: session
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/PageRequest' }
          example: {}
    responses:
      '200':
        description: A page of entries.
        content: { application/json: { schema: { $ref: '#/schemas/AccountLogResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

exportAccount:
  post:
    operationId: exportAccount
    tags: [accounts]
    summary: Export my data 导出我的数据
    description: >-
      Streams one JSON file with all that is stored about the caller. It holds no password, passcode, PIN, key or other secret.
    x-scope: session
    x-streams: true
    x-failures: [wrong_password]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/PasswordRequest' }
          example: { Password: correct horse }
    responses:
      '200':
        description: The file.
        content: { application/json: { schema: { $ref: '#/schemas/AccountExport' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

updateProfile:
  post:
    operationId: updateProfile
    tags: [accounts]
    summary: Change my name, phone or e-mail 修改资料
    description: >-
      `UserName` and `NotifyByEmail` need nothing more. One of `NewPhone` and `NewEmail` needs `Password`, and a `Code`
      that was sent to it with the purpose `change`. `Clear` needs `Password`. The session and all access go on.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password, invalid_code, phone_taken, email_taken, mail_not_available]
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
          Clear:
            type: array
            description: Removes the phone or the e-mail address, while the other remains.
            items: { $ref: '#/schemas/ClearableProfileField' }
          NotifyByEmail:
            type: boolean
            description: >-
              Also mails each push that asks something of the user, in this call's `Accept-Language`. It needs a verified
              e-mail address, and a server whose `sendsNotices` is true.
  ClearableProfileField:
    type: string
    description: A part of the profile to remove.
    enum: [Phone, Email]
  EndedCounts:
    type: object
    required: [sessions, apiKeys, webhooks, invitations, gatewayKeys]
    properties:
      sessions: { type: integer, format: int32, example: 1 }
      apiKeys: { type: integer, format: int32, example: 1 }
      webhooks: { type: integer, format: int32, example: 0 }
      invitations: { type: integer, format: int32, example: 2 }
      gatewayKeys:
        type: integer
        format: int32
        description: Such a gateway hears of no revocation until `addGateway` gives it a new key.
        example: 0
  SecureAccountResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Ended]
        properties:
          Ended: { $ref: '#/schemas/EndedCounts' }
  AccountAction:
    type: string
    description: >-
      `login.blocked` follows ten wrong passwords, and `two_factor.blocked` ten wrong codes. Later versions add actions.
    enum:
      [
        login,
        login.blocked,
        password.changed,
        password.reset,
        account.secured,
        account.exported,
        account.blocked,
        account.unblocked,
        phone.changed,
        email.changed,
        key.created,
        key.revoked,
        gateway_key.created,
        webhook.added,
        webhook.deleted,
        two_factor.enabled,
        two_factor.disabled,
        two_factor.blocked,
        two_factor.recovery_code_used,
      ]
  Via:
    type: string
    description: A phone's session or login, a browser's, an API key, or the operator's command.
    enum: [phone, web, key, operator]
  AccountLogEntry:
    type: object
    required: [id, at, action, via, address, userAgent, detail]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      at: { $ref: '../values.yaml#/Instant' }
      action: { $ref: '#/schemas/AccountAction' }
      via: { $ref: '#/schemas/Via' }
      address:
        { type: string, description: The client's IP address. `""` for the operator., example: 192.0.2.1 }
      userAgent: { type: string, example: okhttp/4.12.0 }
      detail:
        {
          type: string,
          description: 'The name of the key or gateway, or the host of the webhook; else `""`.',
          example: '',
        }
  AccountLogResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [AccountLog]
        properties:
          AccountLog: { type: array, items: { $ref: '#/schemas/AccountLogEntry' } }
  AccountExport:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [ExportedAt, Data]
        properties:
          ExportedAt: { $ref: '../values.yaml#/Instant' }
          Data:
            type: object
            description: >-
              A list of rows for each kind of data, such as `profile`, `records` and `uses`. The rows follow how the data is
              stored, so later versions may change them.
            additionalProperties: true

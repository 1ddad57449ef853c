register:
  post:
    operationId: register
    tags: [auth]
    summary: Register 注册
    description: >-
      Creates an account for a phone or an e-mail address. `Code` is checked only where the server
      sets `REGISTER_CODE=required`, and `InvitationCode` only where it sets `REGISTRATION=invited`.
    security: []
    x-message: registered
    x-failures:
      [phone_taken, email_taken, invalid_code, registration_closed, invitation_not_found, invitation_dead]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/RegisterRequest' }
          example: { UserName: 房东, Phone: '13800138000', Password: correct horse, RegisterType: 0 }
    responses:
      '200':
        description: The new account. Log in to get a token.
        content: { application/json: { schema: { $ref: '#/schemas/UserResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

login:
  post:
    operationId: login
    tags: [auth]
    summary: Log in 登录
    description: >-
      Starts the phone's session, and ends every other at once, in browsers too. Ten wrong passwords in 15
      minutes block the account from that address for the rest of the period. Alerts on the phone are
      in this call's `Accept-Language`. An account with a second factor needs `Otp`. An app without that field
      sends the code straight after the password, in `Password`.
    security: []
    x-message: loggedIn
    x-failures:
      [account_not_found, wrong_password, account_blocked, push_not_configured, otp_required, invalid_code]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/LoginRequest' }
          example:
            {
              Phone: '13800138000',
              Password: correct horse,
              RegisterType: 0,
              PushToken: 0123456789abcdef0123456789abcdef,
            }
    responses:
      '200':
        description: The account, with its `token`.
        content: { application/json: { schema: { $ref: '#/schemas/UserResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

logout:
  post:
    operationId: logout
    tags: [auth]
    summary: Log out 注销
    description: >-
      Ends the session that calls it. The phone's takes the push token along. API keys go on working.
    x-scope: session
    x-changes: true
    # Once it has worked its session is dead, so a stored answer could only reach another, and leave it alive.
    x-ignores-key: true
    x-message: loggedOut
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/CallerRequest' }
          example: {}
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  Login:
    allOf:
      - $ref: '../common.yaml#/schemas/PhoneOrEmail'
      - type: object
        required: [Password]
        properties:
          Password: { $ref: '../values.yaml#/Password' }
          RegisterType:
            {
              type: integer,
              format: int32,
              description: '0 (the default) reads `Phone`, 1 reads `Email`.',
              minimum: 0,
              maximum: 1,
            }
  RegisterRequest:
    allOf:
      - $ref: '#/schemas/Login'
      - type: object
        required: [UserName]
        properties:
          UserName: { type: string, minLength: 1, maxLength: 80 }
          Code: { $ref: '../values.yaml#/Code' }
          InvitationCode:
            type: string
            description: An invitation's `code`. Registering does not accept it.
            maxLength: 200
            x-spelling: trimmed
  LoginRequest:
    allOf:
      - $ref: '#/schemas/Login'
      - type: object
        properties:
          Otp: { $ref: '../values.yaml#/Otp' }
          PushToken: { $ref: '../values.yaml#/PushToken' }
          PushProvider: { $ref: '../push/push.yaml#/schemas/PushProvider' }
  UserResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [User]
        properties:
          User: { $ref: '../common.yaml#/schemas/User' }

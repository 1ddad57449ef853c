startWebSession:
  post:
    operationId: startWebSession
    tags: [sessions]
    summary: Log in from a browser 网页登录
    description: >-
      Starts a session beside the phone's, and sets its cookie, which no script can read. The cookie
      counts only beside the header `X-Latchkey-Web: 1`, and where no token is sent. The session ends
      after 14 idle days, and a user keeps the newest 10. Wrong passwords and `Otp` count as in `login`.
    security: []
    parameters:
      - name: X-Latchkey-Web
        in: header
        required: true
        description: Always `1`. A page on another origin cannot send it together with a cookie.
        schema: { type: string }
        example: '1'
    x-message: loggedIn
    x-failures: [account_not_found, wrong_password, account_blocked, otp_required, invalid_code]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/StartWebSessionRequest' }
          example: { Phone: '13800138000', Password: correct horse }
    responses:
      '200':
        description: The account, without a token.
        content: { application/json: { schema: { $ref: 'auth.yaml#/schemas/UserResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listSessions:
  post:
    operationId: listSessions
    tags: [sessions]
    summary: List my sessions 登录设备
    description: >-
      The caller, and where they are logged in: the phone first, then browsers from the oldest.
    x-scope: session
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/CallerRequest' }
          example: {}
    responses:
      '200':
        description: The sessions.
        content: { application/json: { schema: { $ref: '#/schemas/SessionsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

endSession:
  post:
    operationId: endSession
    tags: [sessions]
    summary: End a session 退出某个设备
    description: >-
      It ends at once, and the phone's takes the push token along. `SessionId` is the `Sessions.1.id`
      that `listSessions` answered.
    x-scope: session
    x-changes: true
    x-failures: [session_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/EndSessionRequest' }
          example: { SessionId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

getServerInfo:
  post:
    operationId: getServerInfo
    tags: [sessions]
    summary: Ask what a login page must know 服务器信息
    description: >-
      The settings that decide how someone registers and recovers an account.
    security: []
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ServerInfoRequest' }
          example: {}
    responses:
      '200':
        description: The settings.
        content: { application/json: { schema: { $ref: '#/schemas/ServerInfoResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  StartWebSessionRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PhoneOrEmail'
      - type: object
        required: [Password]
        properties:
          Password: { $ref: '../values.yaml#/Password' }
          Otp: { $ref: '../values.yaml#/Otp' }
  SessionKind: { type: string, description: Where a session was started., enum: [phone, web] }
  Session:
    type: object
    required: [id, kind, createdAt, lastUsedAt, userAgent, current]
    properties:
      id: { $ref: '../values.yaml#/Id', description: The phone's is always 0. }
      kind: { $ref: '#/schemas/SessionKind' }
      createdAt: { $ref: '../values.yaml#/OpenInstant', description: '`null` for a login from before 1.1.' }
      lastUsedAt: { $ref: '../values.yaml#/OpenInstant', description: Accurate to ten minutes. }
      userAgent: { type: string, description: The start of its login's `User-Agent`., example: okhttp/4.12.0 }
      current: { type: boolean, description: Whether it made this call. }
  SessionsResponse:
    allOf:
      - $ref: 'auth.yaml#/schemas/UserResponse'
      - type: object
        required: [Sessions]
        properties:
          Sessions: { type: array, items: { $ref: '#/schemas/Session' } }
  EndSessionRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [SessionId]
        properties:
          SessionId: { $ref: '../values.yaml#/Id' }
  ServerInfoRequest: { type: object, properties: {} }
  Registration: { type: string, description: Who may register., enum: [open, invited, closed] }
  ServerInfo:
    type: object
    required:
      [
        registration,
        registerNeedsCode,
        sendsTexts,
        sendsEmails,
        sendsNotices,
        passwordMinLength,
        timeZone,
        currency,
      ]
    properties:
      registration: { $ref: '#/schemas/Registration' }
      registerNeedsCode: { type: boolean, example: false }
      sendsTexts: { type: boolean, description: Whether `sendCode` takes a phone. }
      sendsEmails: { type: boolean, description: Whether it takes an e-mail address. }
      sendsNotices: { type: boolean, description: Whether a user can turn on `NotifyByEmail`. }
      passwordMinLength: { type: integer, format: int32, example: 8 }
      timeZone: { type: string, description: Of a machine that names none., example: Asia/Shanghai }
      currency: { type: string, description: The ISO 4217 code of every amount on this server., example: CNY }
      publicUrl:
        type: string
        description: Where people reach this server, if the operator has said so. An invitation's link is `<publicUrl>/console/join#<code>`.
        example: https://locks.example.com
  ServerInfoResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Server, HasWebSession]
        properties:
          Server: { $ref: '#/schemas/ServerInfo' }
          HasWebSession: { type: boolean, description: Whether this call came with a live session's cookie. }

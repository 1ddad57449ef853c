startTwoFactor:
  post:
    operationId: startTwoFactor
    tags: [twoFactor]
    summary: Set up a second factor 设置两步验证
    description: >-
      Gives a secret for an authenticator app (TOTP, RFC 6238). Nothing changes until `confirmTwoFactor`. Where the account has
      a verified phone or e-mail address, it also needs a `Code` that was sent to either with the purpose `change`.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password, invalid_code, two_factor_on]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/StartTwoFactorRequest' }
          example: { Password: correct horse }
    responses:
      '200':
        description: The secret.
        content: { application/json: { schema: { $ref: '#/schemas/StartTwoFactorResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

confirmTwoFactor:
  post:
    operationId: confirmTwoFactor
    tags: [twoFactor]
    summary: Turn the second factor on 开启两步验证
    description: >-
      From now on `login` and `startWebSession` need `Otp`. The answer holds the recovery codes this once.
    x-scope: session
    x-changes: true
    x-failures: [invalid_code, two_factor_on, two_factor_off]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ConfirmTwoFactorRequest' }
          example: { Otp: '123456' }
    responses:
      '200':
        description: The recovery codes.
        content: { application/json: { schema: { $ref: '#/schemas/RecoveryCodesResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

endTwoFactor:
  post:
    operationId: endTwoFactor
    tags: [twoFactor]
    summary: Turn the second factor off 关闭两步验证
    description: >-
      Needs the password, and a code or a recovery code.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password, invalid_code, two_factor_off]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/EndTwoFactorRequest' }
          example: { Password: correct horse, Otp: '123456' }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  StartTwoFactorRequest:
    allOf:
      - $ref: 'accounts.yaml#/schemas/PasswordRequest'
      - type: object
        properties:
          Code: { $ref: '../values.yaml#/Code' }
  ConfirmTwoFactorRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Otp]
        properties:
          Otp: { $ref: '../values.yaml#/Otp', description: The six digits that the authenticator app shows. }
  EndTwoFactorRequest:
    allOf:
      - $ref: 'accounts.yaml#/schemas/PasswordRequest'
      - type: object
        required: [Otp]
        properties:
          Otp: { $ref: '../values.yaml#/Otp' }
  StartTwoFactorResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Secret, Uri]
        properties:
          Secret: { type: string, description: 'Base32, for typing into the app.' }
          Uri: { type: string, description: 'An `otpauth://` address, for a QR code.' }
  RecoveryCodesResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [RecoveryCodes]
        properties:
          RecoveryCodes:
            type: array
            description: Each works once, in place of a code from the app.
            items: { type: string }

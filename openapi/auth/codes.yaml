sendCode:
  post:
    operationId: sendCode
    tags: [codes]
    summary: Send a code 发送验证码
    description: >-
      Sends six digits to a phone or an e-mail address, and answers the same whether or not it has
      an account. A code lives five minutes, allows five tries and works once, for its purpose. One
      recipient gets at most 1 a minute, 5 an hour and 10 a day.
    security: []
    x-failures: [codes_not_configured, registration_closed]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/SendCodeRequest' }
          example: { Phone: '13900139000', Purpose: reset }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  CodePurpose:
    type: string
    description: What the code is for.
    enum: [register, reset, change]
  SendCodeRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PhoneOrEmail'
      - type: object
        required: [Purpose]
        properties:
          Purpose: { $ref: '#/schemas/CodePurpose' }

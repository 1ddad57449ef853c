addGateway:
  post:
    operationId: addGateway
    tags: [gatewayKeys]
    summary: Add a gateway 添加网关
    description: >-
      A gateway is the program beside the locks. The answer holds its `key` this once. With a `GatewayId`,
      that gateway gets a new key and its old one stops working.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password, gateway_not_found, too_many_gateways]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AddGatewayRequest' }
          example: { Password: correct horse, Name: Hall cupboard }
    responses:
      '200':
        description: The gateway and its key.
        content: { application/json: { schema: { $ref: '#/schemas/AddGatewayResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  AddGatewayRequest:
    allOf:
      - $ref: 'accounts.yaml#/schemas/PasswordRequest'
      - type: object
        properties:
          Name:
            { type: string, description: Required for a new gateway., maxLength: 100, x-spelling: trimmed }
          GatewayId: { $ref: '../values.yaml#/Id' }
  AddedGateway:
    allOf:
      - $ref: '../machines/gateways.yaml#/schemas/GatewayState'
      - type: object
        required: [key]
        properties:
          key: { type: string, description: It calls the two `/gateway` routes and nothing else. }
  AddGatewayResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Gateway]
        properties:
          Gateway: { $ref: '#/schemas/AddedGateway' }

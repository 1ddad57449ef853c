createApiKey:
  post:
    operationId: createApiKey
    tags: [keys]
    summary: Create an API key 创建API密钥
    description: >-
      A key acts as its user and outlives logins and logouts. A `read` key changes nothing and is
      shown no passcode. An `access` key does what a `write` key does, but cannot transfer or delete a machine, give levels
      1 and 2, or see or change `adminPass`. The answer holds the `key` this once.
    x-scope: session
    x-changes: true
    x-failures: [wrong_password]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CreateApiKeyRequest' }
          example: { Password: correct horse, Name: Booking system, Scope: write }
    responses:
      '200':
        description: The key.
        content: { application/json: { schema: { $ref: '#/schemas/CreateApiKeyResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listApiKeys:
  post:
    operationId: listApiKeys
    tags: [keys]
    summary: List API keys API密钥列表
    description: >-
      The caller's keys, without their secrets.
    x-scope: session
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/CallerRequest' }
          example: {}
    responses:
      '200':
        description: The keys.
        content: { application/json: { schema: { $ref: '#/schemas/ApiKeysResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

revokeApiKey:
  post:
    operationId: revokeApiKey
    tags: [keys]
    summary: Revoke an API key 撤销API密钥
    description: >-
      The key stops working at once. `ApiKeyId` is the `ApiKey.id` that `createApiKey` answered.
    x-scope: session
    x-changes: true
    x-failures: [api_key_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/RevokeApiKeyRequest' }
          example: { ApiKeyId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  ApiKeyScope:
    type: string
    description: What a key may call.
    enum: [read, write, access]
  CreateApiKeyRequest:
    allOf:
      - $ref: 'accounts.yaml#/schemas/PasswordRequest'
      - type: object
        required: [Name, Scope]
        properties:
          Name: { type: string, minLength: 1, maxLength: 100 }
          Scope: { $ref: '#/schemas/ApiKeyScope' }
          ExpiresAt:
            {
              $ref: '../values.yaml#/Time',
              description: "ISO 8601, or the wall clock in the server's `TIME_ZONE`. By default never.",
              example: '2030-08-03T16:00:00+08:00',
            }
  RevokeApiKeyRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [ApiKeyId]
        properties:
          ApiKeyId: { $ref: '../values.yaml#/Id' }
  ApiKey:
    type: object
    required: [id, name, scope, createdAt, expiresAt, lastUsedAt]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      name: { type: string, example: Booking system }
      scope: { $ref: '#/schemas/ApiKeyScope' }
      createdAt: { $ref: '../values.yaml#/Instant' }
      expiresAt: { $ref: '../values.yaml#/OpenInstant' }
      lastUsedAt: { $ref: '../values.yaml#/OpenInstant', description: Accurate to a minute. }
  CreatedApiKey:
    allOf:
      - $ref: '#/schemas/ApiKey'
      - type: object
        required: [key]
        properties:
          key: { type: string }
  CreateApiKeyResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [ApiKey]
        properties:
          ApiKey: { $ref: '#/schemas/CreatedApiKey' }
  ApiKeysResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [ApiKeys]
        properties:
          ApiKeys: { type: array, items: { $ref: '#/schemas/ApiKey' } }

addWebhook:
  post:
    operationId: addWebhook
    tags: [webhooks]
    summary: Add a webhook 添加回调
    description: >-
      The URL gets a signed `WebhookEvent` (Standard Webhooks) for the machines that the caller
      manages when the event happens. The answer holds the `secret` this once.
    x-scope: write
    x-changes: true
    x-failures: [too_many_webhooks]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AddWebhookRequest' }
          example: { Url: 'https://hooks.invalid/latchkey', Events: [machine.deleted] }
    responses:
      '200':
        description: The webhook, with its secret.
        content: { application/json: { schema: { $ref: '#/schemas/AddWebhookResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listWebhooks:
  post:
    operationId: listWebhooks
    tags: [webhooks]
    summary: List webhooks 回调列表
    description: >-
      The caller's webhooks, without their secrets.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/CallerRequest' }
          example: {}
    responses:
      '200':
        description: The webhooks.
        content: { application/json: { schema: { $ref: '#/schemas/WebhooksResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

deleteWebhook:
  post:
    operationId: deleteWebhook
    tags: [webhooks]
    summary: Delete a webhook 删除回调
    description: >-
      Its waiting deliveries are dropped. `WebhookId` is the `Webhook.id` that `addWebhook`
      answered.
    x-scope: write
    x-changes: true
    x-failures: [webhook_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/DeleteWebhookRequest' }
          example: { WebhookId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listWebhookDeliveries:
  post:
    operationId: listWebhookDeliveries
    tags: [webhooks]
    summary: List deliveries 回调投递记录
    description: >-
      One webhook's deliveries of the last 30 days. `WebhookId` is the `Webhook.id` that
      `addWebhook` answered.
    x-scope: read
    x-failures: [webhook_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/WebhookDeliveriesRequest' }
          example: { WebhookId: 1 }
    responses:
      '200':
        description: A page of deliveries.
        content: { application/json: { schema: { $ref: '#/schemas/WebhookDeliveriesResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  WebhookEventType:
    type: string
    description: What happened. Later versions add types.
    enum:
      [
        application.created,
        application.decided,
        permission.granted,
        permission.changed,
        machine.used,
        machine.stopped,
        machine.changed,
        machine.deleted,
        credit.adjusted,
        hold.created,
        hold.ended,
      ]
  AddWebhookRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Url]
        properties:
          Url:
            { type: string, description: 'HTTPS, at a public address.', maxLength: 2000, x-spelling: trimmed }
          Events:
            {
              type: array,
              items: { $ref: '#/schemas/WebhookEventType' },
              minItems: 1,
              description: By default all.,
            }
  DeleteWebhookRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [WebhookId]
        properties:
          WebhookId: { $ref: '../values.yaml#/Id' }
  WebhookDeliveriesRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - type: object
        required: [WebhookId]
        properties:
          WebhookId: { $ref: '../values.yaml#/Id' }
  Webhook:
    type: object
    required: [id, url, events, enabled]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      url: { type: string, example: 'https://hooks.invalid/latchkey' }
      events: { type: array, items: { $ref: '#/schemas/WebhookEventType' } }
      enabled:
        {
          type: boolean,
          description: 'False after a 410, or after three days without a success. Add it again to resume.',
        }
  CreatedWebhook:
    allOf:
      - $ref: '#/schemas/Webhook'
      - type: object
        required: [secret]
        properties:
          secret: { type: string }
  DeliveryState:
    type: string
    description: Where a delivery stands.
    enum: [pending, delivered, failed]
  WebhookDelivery:
    type: object
    required: [id, messageId, event, state, attempts, lastStatus, lastError, createdAt]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      messageId: { type: string, description: The `webhook-id` header. }
      event: { $ref: '#/schemas/WebhookEventType' }
      state: { $ref: '#/schemas/DeliveryState' }
      attempts: { type: integer, format: int32 }
      lastStatus:
        { type: integer, format: int32, nullable: true, description: The last HTTP status., example: 200 }
      lastError: { type: string, nullable: true, example: null }
      createdAt: { $ref: '../values.yaml#/Instant' }
  AddWebhookResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Webhook]
        properties:
          Webhook: { $ref: '#/schemas/CreatedWebhook' }
  WebhooksResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Webhooks]
        properties:
          Webhooks: { type: array, items: { $ref: '#/schemas/Webhook' } }
  WebhookDeliveriesResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Deliveries]
        properties:
          Deliveries: { type: array, items: { $ref: '#/schemas/WebhookDelivery' } }
  WebhookEventData:
    description: The state after the event. It holds no passcode, name or phone.
    allOf:
      - $ref: '../logs/audit.yaml#/schemas/AuditState'
      - type: object
        required: [Mac]
        properties:
          Mac: { type: string }
          UserId: { $ref: '../values.yaml#/Id', description: Whose access or use it concerns. }
          ActorId: { $ref: '../values.yaml#/Id', description: Who made the change. }
          LogEntryId: { $ref: '../values.yaml#/Id' }
          OccurredAt: { $ref: '../values.yaml#/Instant' }
          Authorized: { type: boolean }
  WebhookEvent:
    type: object
    required: [type, timestamp, data]
    properties:
      type: { $ref: '#/schemas/WebhookEventType' }
      timestamp: { $ref: '../values.yaml#/Instant' }
      data: { $ref: '#/schemas/WebhookEventData' }

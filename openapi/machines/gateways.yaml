listGateways:
  post:
    operationId: listGateways
    tags: [gateways]
    summary: List my gateways 网关列表
    description: >-
      The caller's gateways, each with the locks and relays that it has found.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/CallerRequest' }
          example: {}
    responses:
      '200':
        description: The gateways.
        content: { application/json: { schema: { $ref: '#/schemas/GatewaysResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

deleteGateway:
  post:
    operationId: deleteGateway
    tags: [gateways]
    summary: Delete a gateway 删除网关
    description: >-
      Its key stops working and its devices are unlinked. It is refused while a PIN may still be on one
      of its locks, so unlink them first. `GatewayId` is the `Gateway.id` that `addGateway` answered.
    x-scope: write
    x-changes: true
    x-failures: [gateway_not_found, pins_remain]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/DeleteGatewayRequest' }
          example: { GatewayId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

linkDevice:
  post:
    operationId: linkDevice
    tags: [gateways]
    summary: Link a lock or relay to a machine 关联门锁或继电器
    description: >-
      For the owner of both. On a lock, everyone with access gets a PIN. Sent again for the same pair, it
      changes `PinLength` or `RemoteOpen`. `GatewayId` is the `Gateway.id` that `addGateway` answered.
    x-scope: write
    x-changes: true
    x-failures:
      [
        machine_not_found,
        not_owner,
        gateway_not_found,
        device_not_found,
        already_linked,
        rate_on_lock,
        too_many_records,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/LinkDeviceRequest' }
          example:
            { Mac: '98:7B:F3:5A:62:06', GatewayId: 1, DeviceId: zwave-7e570001-2, RemoteOpen: everyone }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

unlinkDevice:
  post:
    operationId: unlinkDevice
    tags: [gateways]
    summary: Unlink a lock or relay 解除关联
    description: >-
      For the owner. Every PIN comes off the lock, and `listMachinePins` shows those that are not off yet.
      A relay that is on is switched off.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_owner, device_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UnlinkDeviceRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

forgetDevice:
  post:
    operationId: forgetDevice
    tags: [gateways]
    summary: Forget a device that is gone 移除已不存在的设备
    description: >-
      Takes an unlinked device off its gateway's list. It returns if the gateway reports it again, as after a
      restart. `GatewayId` is the `Gateway.id` that `addGateway` answered.
    x-scope: write
    x-changes: true
    x-failures: [gateway_not_found, device_not_found, already_linked, pins_remain]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ForgetDeviceRequest' }
          example: { GatewayId: 1, DeviceId: zwave-7e570001-2, Force: true }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  DeviceRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [GatewayId, DeviceId]
        properties:
          GatewayId: { $ref: '../values.yaml#/Id' }
          DeviceId: { $ref: '../values.yaml#/DeviceId' }
  ForgetDeviceRequest:
    allOf:
      - $ref: '#/schemas/DeviceRequest'
      - type: object
        properties:
          Force:
            type: boolean
            description: Forget it although PINs may still be on it. Those are replaced on the owner's other locks.
  DeleteGatewayRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [GatewayId]
        properties:
          GatewayId: { $ref: '../values.yaml#/Id' }
          Force:
            type: boolean
            description: >-
              The gateway is lost. Its locks keep whatever PINs they have, and every PIN that it knew is
              replaced on the owner's other locks.
  LinkDeviceRequest:
    allOf:
      - $ref: '#/schemas/DeviceRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        properties:
          PinLength:
            type: integer
            format: int32
            description: How many digits the lock takes; 6 for a new link. Another length replaces every PIN on it.
            minimum: 4
            maximum: 8
          RemoteOpen: { $ref: '../common.yaml#/schemas/RemoteOpen' }
  UnlinkDeviceRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
      - type: object
        properties:
          Force:
            type: boolean
            description: The lock is gone or was reset, so its PINs are forgotten. It also works after an ordinary unlink.
  GatewayState:
    type: object
    required: [id, name, online, lastSeenAt, needsKey]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      name: { type: string, example: Hall cupboard }
      online: { type: boolean, description: It has called within the last 90 seconds. }
      lastSeenAt: { $ref: '../values.yaml#/OpenInstant' }
      needsKey:
        type: boolean
        description: Its key was ended, so it hears of no revocation. `addGateway` gives it a new one.
        example: false
  Gateway:
    allOf:
      - $ref: '#/schemas/GatewayState'
      - type: object
        required: [Devices]
        properties:
          Devices: { type: array, items: { $ref: '#/schemas/Device' } }
  Device:
    type: object
    required: [deviceId, name, kind, online, battery, mac, pinLength, pinsRemoving]
    properties:
      deviceId: { type: string, example: zwave-7e570001-2 }
      name: { type: string, description: As its bridge names it., example: Front door }
      kind: { $ref: '../common.yaml#/schemas/DeviceKind' }
      online: { type: boolean, description: Its gateway is online and can reach it. }
      battery: { type: integer, format: int32, nullable: true, description: Per cent., example: 80 }
      mac:
        {
          type: string,
          nullable: true,
          description: The machine that it is linked to.,
          example: '98:7B:F3:5A:62:06',
        }
      pinLength: { type: integer, format: int32, nullable: true, description: Of a linked lock., example: 6 }
      pinsRemoving:
        { type: integer, format: int32, description: How many PINs should be off and may not be., example: 0 }
  GatewaysResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Gateways]
        properties:
          Gateways: { type: array, items: { $ref: '#/schemas/Gateway' } }

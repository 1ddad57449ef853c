listMyPins:
  post:
    operationId: listMyPins
    tags: [pins]
    summary: List my PINs 我的个人密码
    description: >-
      The caller's PIN for each connected lock where they have access now or later. It may be read before
      it works: `state` tells.
    x-scope: read
    x-pass: true
    x-failures: [machine_not_found, no_record]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/MacListRequest' }
          example: { MacList: [{ Mac: All }] }
    responses:
      '200':
        description: The PINs.
        content: { application/json: { schema: { $ref: '#/schemas/MyPinsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

changePin:
  post:
    operationId: changePin
    tags: [pins]
    summary: Change my PIN 更换个人密码
    description: >-
      Draws new digits. The old ones come off every lock of this owner that had them, and the answer has
      the new PIN for each of those.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, no_access, device_not_found, too_many_records]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../machines/commands.yaml#/schemas/MachineRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200':
        description: The new PINs.
        content: { application/json: { schema: { $ref: '#/schemas/MyPinsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listMachinePins:
  post:
    operationId: listMachinePins
    tags: [pins]
    summary: List the PINs of a lock 门锁上的密码
    description: >-
      For managers. Whose PIN is on the lock, is to go on, or is still coming off. Never the digits.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MachinePinsRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200':
        description: A page of PINs.
        content: { application/json: { schema: { $ref: '#/schemas/MachinePinsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listUserPins:
  post:
    operationId: listUserPins
    tags: [pins]
    summary: List a user's PINs 用户的个人密码状态
    description: >-
      For managers, to see which locks have confirmed that a leaver's PIN is off: those are no longer
      listed. Never the digits.
    x-scope: read
    x-failures: [machine_not_found, not_manager, user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UserPinsRequest' }
          example: { MacList: [{ Mac: All }], UserList: { Phone: '13900139000' } }
    responses:
      '200':
        description: The PINs.
        content: { application/json: { schema: { $ref: '#/schemas/UserPinsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  PinState:
    type: string
    description: >-
      `scheduled`: the access comes later, and the PIN is not on the lock. `setting`: it should be on, and the
      gateway has not said that it is. `set`: the gateway has read it back. `removing`: it should be off, and the
      gateway has not said that it is, so **assume that it opens the door**. `failed`: it could not be set.
    enum: [scheduled, setting, set, removing, failed]
  PinProblem:
    type: string
    description: Why a PIN could not be set.
    enum: [no_slot, duplicate, refused, unreachable]
  PinStatus:
    type: object
    required: [state, problem]
    properties:
      state: { $ref: '#/schemas/PinState' }
      problem:
        type: string
        nullable: true
        description: 'With `failed`: `no_slot`, `duplicate`, `refused` or `unreachable`. Else `null`.'
        example: null
  UserPin:
    allOf:
      - type: object
        required: [mac, machineName]
        properties:
          mac: { type: string, example: '98:7B:F3:5A:62:06' }
          machineName: { type: string, example: 前门 }
      - $ref: '#/schemas/PinStatus'
  MyPin:
    allOf:
      - $ref: '#/schemas/UserPin'
      - type: object
        required: [pin]
        properties:
          pin: { type: string, description: 'The digits; `""` to a `read` key.', example: '048213' }
  MachinePin:
    allOf:
      - type: object
        required: [id, User]
        properties:
          id: { $ref: '../values.yaml#/Id' }
          User: { $ref: '../common.yaml#/schemas/User' }
      - $ref: '#/schemas/PinStatus'
  MachinePinsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
  UserPinsRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/MacListRequest'
      - type: object
        required: [UserList]
        properties:
          UserList: { $ref: '../common.yaml#/schemas/UserRef' }
  MyPinsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Pins]
        properties:
          Pins: { type: array, items: { $ref: '#/schemas/MyPin' } }
  MachinePinsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Pins]
        properties:
          Pins: { type: array, items: { $ref: '#/schemas/MachinePin' } }
  UserPinsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Pins]
        properties:
          Pins: { type: array, items: { $ref: '#/schemas/UserPin' } }

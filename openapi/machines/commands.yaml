openMachine:
  post:
    operationId: openMachine
    tags: [commands]
    summary: Open a lock, or start a machine 远程开门或启动
    description: >-
      The caller needs access at this instant, and `RemoteOpen` must allow them. `Success` means that the
      device confirmed it, which may take 10 seconds. A relay goes on for `Seconds`. A retry with the same
      `Idempotency-Key` sends no second command, and answers what has become of the first.
    x-scope: write
    x-pass: true
    x-changes: true
    x-resumes: true
    x-failures:
      [
        machine_not_found,
        no_access,
        device_not_found,
        remote_open_off,
        machine_busy,
        device_offline,
        device_failed,
        device_silent,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MachineRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200':
        description: The device confirmed it.
        content: { application/json: { schema: { $ref: '#/schemas/CommandResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

stopMachine:
  post:
    operationId: stopMachine
    tags: [commands]
    summary: Stop a machine 远程停止
    description: >-
      Switches a relay off, for the user who started it or a manager. `Success` means that the relay
      confirmed it.
    x-scope: write
    x-pass: true
    x-changes: true
    x-resumes: true
    x-failures: [machine_not_found, no_running_use, not_manager, device_offline, device_failed, device_silent]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/MachineRequest' }
          example: { Mac: '98:7B:F3:5A:62:06' }
    responses:
      '200':
        description: The device confirmed it.
        content: { application/json: { schema: { $ref: '#/schemas/CommandResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  MachineRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - $ref: '../common.yaml#/schemas/MachineRef'
  CommandResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [CommandId, Seconds]
        properties:
          CommandId: { $ref: '../values.yaml#/Id' }
          Seconds:
            type: integer
            format: int32
            nullable: true
            description: >-
              How long a relay stays on: the least of `MaxUseMinutes`, what the balance buys, the time until the
              caller's access ends, and 18 hours.
            example: null

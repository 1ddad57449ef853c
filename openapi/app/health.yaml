checkLive:
  get:
    operationId: checkLive
    tags: [health]
    summary: Is the process alive 存活检查
    description: Succeeds while the process answers at all.
    security: []
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

checkReady:
  get:
    operationId: checkReady
    tags: [health]
    summary: Can it serve 就绪检查
    description: Succeeds while the database answers, and is 503 otherwise. Redis is not needed.
    security: []
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

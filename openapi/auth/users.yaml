getUser:
  post:
    operationId: getUser
    tags: [users]
    summary: Look up a user 查询用户
    description: >-
      By `Phone`, then by `UserId`, or else by `Email`. Anyone gets `id` and `userName`. `phone` and
      `email` go to that user and to managers of a machine that the user has dealt with, and `phone`
      to whoever searched by it.
    x-scope: read
    x-failures: [user_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/GetUserRequest' }
          example: { UserList: { Phone: '13800138000' } }
    responses:
      '200':
        description: The user.
        content: { application/json: { schema: { $ref: '#/schemas/UserInfoResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  GetUserRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [UserList]
        properties:
          UserList: { $ref: '../common.yaml#/schemas/UserRef' }
  UserInfoResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [UserInfo]
        properties:
          UserInfo: { $ref: '../common.yaml#/schemas/User' }

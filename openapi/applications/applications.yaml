applyForPermission:
  post:
    operationId: applyForPermission
    tags: [applications]
    summary: Apply for access 申请权限
    description: >-
      Any user may apply for levels 1 to 4, and the machine's managers get a push. Each call is a
      new application. On a machine with a rate, one with `Money` and no window or terms, at the
      level of a record that the user has or gave up, is a top-up of the newest such record.
    x-scope: write
    x-changes: true
    x-message: applied
    x-failures: [machine_not_found, too_many_applications]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ApplyRequest' }
          example:
            {
              ApplyDetail:
                {
                  Mac: '98:7B:F3:5A:62:06',
                  Permission: 3,
                  Reason: 借用,
                  StartTime: '2020-8-3 16:00',
                  EndTime: '2040-8-3 18:00',
                },
            }
    responses:
      '200':
        description: The pending application.
        content: { application/json: { schema: { $ref: '#/schemas/ApplyResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

withdrawApplication:
  post:
    operationId: withdrawApplication
    tags: [applications]
    summary: Withdraw an application 撤回申请
    description: >-
      For the applicant, while it is pending. It then has `statusCode` -1 and `withdrawn: true`.
      Withdrawing it again changes nothing. `ShenQingId` is the `ApplyDetail.id` that
      `applyForPermission` answered.
    x-scope: write
    x-changes: true
    x-failures: [application_not_found, already_decided]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/WithdrawRequest' }
          example: { ShenQingId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listMyApplications:
  post:
    operationId: listMyApplications
    tags: [applications]
    summary: List my applications 我的申请
    description: >-
      The caller's applications, decided or not.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/PageRequest' }
          example: {}
    responses:
      '200':
        description: A page of applications.
        content: { application/json: { schema: { $ref: '#/schemas/MyApplicationsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listPendingApplications:
  post:
    operationId: listPendingApplications
    tags: [applications]
    summary: List applications to decide 待审批的申请
    description: >-
      The pending applications for the machines that the caller manages.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/PageRequest' }
          example: {}
    responses:
      '200':
        description: A page of applications.
        content: { application/json: { schema: { $ref: '#/schemas/PendingApplicationsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

decideApplication:
  post:
    operationId: decideApplication
    tags: [applications]
    summary: Approve or reject 审批申请
    description: >-
      For managers. Approval creates the permission record, or adds a top-up's money to the record
      it was for. The same decision again changes nothing; the opposite one is refused. `ShenQingId`
      is the `ApplyDetail.id` that `applyForPermission` answered, which `listPendingApplications`
      shows too.
    x-scope: write
    x-changes: true
    x-failures:
      [
        application_not_found,
        already_decided,
        own_access,
        target_too_strong,
        level_too_strong,
        beyond_own_access,
        too_many_records,
      ]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/DecideRequest' }
          example: { ShenQingId: 2, Status: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  NewApplication:
    allOf:
      - $ref: '../common.yaml#/schemas/MachineRef'
      - $ref: '../common.yaml#/schemas/AccessTerms'
      - type: object
        required: [Permission]
        properties:
          Permission: { $ref: '../values.yaml#/Level', minimum: 1, maximum: 4 }
          Reason: { type: string, maxLength: 200 }
  ApplyRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [ApplyDetail]
        properties:
          ApplyDetail: { $ref: '#/schemas/NewApplication' }
  WithdrawRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [ShenQingId]
        properties:
          ShenQingId: { $ref: '../values.yaml#/Id', description: The application's `id`. }
  DecideRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [ShenQingId, Status]
        properties:
          ShenQingId: { $ref: '../values.yaml#/Id', description: The application's `id`. }
          Status:
            {
              type: integer,
              format: int32,
              description: '1 approves, -1 rejects.',
              minimum: -1,
              maximum: 1,
              x-spelling: decision,
            }
  Application:
    allOf:
      - $ref: '../common.yaml#/schemas/AskedTerms'
      - type: object
        required: [id, userId, machineId, needPermission, reason, time, statusCode, withdrawn, topUp]
        properties:
          id: { $ref: '../values.yaml#/Id' }
          userId: { $ref: '../values.yaml#/Id' }
          machineId: { $ref: '../values.yaml#/Id' }
          needPermission: { $ref: '../values.yaml#/Level' }
          reason: { type: string, example: 借用 }
          time: { $ref: '../values.yaml#/GmtInstant' }
          statusCode:
            {
              type: integer,
              format: int32,
              description: '0 pending, 1 approved, -1 rejected or withdrawn.',
              example: 0,
            }
          withdrawn: { type: boolean, description: The applicant took it back., example: false }
          topUp:
            {
              type: boolean,
              description: Approval adds the money to an existing record and widens nothing.,
              example: false,
            }
  MyApplication:
    allOf:
      - $ref: '#/schemas/Application'
      - type: object
        required: [mac, machineName, timeZone]
        properties:
          mac: { type: string, example: '98:7B:F3:5A:62:06' }
          machineName: { type: string, example: 前门 }
          timeZone: { type: string, example: Asia/Shanghai }
  PendingApplication:
    allOf:
      - $ref: '#/schemas/Application'
      - type: object
        required: [Machine, User]
        properties:
          Machine: { $ref: '../common.yaml#/schemas/Machine' }
          User: { $ref: '../common.yaml#/schemas/User' }
  ApplyResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [ApplyDetail]
        properties:
          ApplyDetail: { $ref: '#/schemas/Application' }
  MyApplicationsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Applyings]
        properties:
          Applyings: { type: array, items: { $ref: '#/schemas/MyApplication' } }
  PendingApplicationsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Request, Total]
        properties:
          Total: { $ref: '../values.yaml#/Total' }
          Request: { type: array, items: { $ref: '#/schemas/PendingApplication' } }

openapi: 3.0.3
info:
  title: Latchkey
  version: 1.2.0
  description: |
    Share Bluetooth locks and machines. 蓝牙锁与设备共享服务。

    - Every API route is `POST` with a JSON object. `null` in an optional field means absent.
    - A field's name is read in any letter case and with `_` or `-`. `StartsAt` and `EndsAt` mean
      `StartTime` and `EndTime`. Only the caller's `Token`, `UserId` and `Phone` must be exact.
    - Unknown fields are ignored. But a route that changes something refuses a name that is one slip
      from an absent field, and a limit of access that stands beside its object.
    - Every answer has `Status`, `StatusCode` and `Msg`. A failure adds `ErrorCode`: branch on that,
      and expect new codes. `Msg` is Chinese, or English with `Accept-Language: en`.
    - The token goes in `Authorization: Bearer`, or in the body as `Token`. An API key, or a pass's
      code, goes where a token goes.
    - Integers and money may be sent as text, and one object where a list is expected. The body may
      be UTF-8, UTF-16 with its mark, or GBK with `charset=gbk`, under any `Content-Type`.
    - A body holds at most 256 KiB (an import's 1.5 MiB), 16 levels and 500 items in a list.
    - Pushes are the `…Push` schemas below, and webhook bodies are `WebhookEvent`.
servers:
  - url: /
security:
  - bearer: []
# Generated clients name their classes after these. Swagger UI has sections of its own: see src/http/docs-sections.ts.
tags:
  - { name: auth, description: Accounts and their phone's session. 注册与登录 }
  - { name: machines, description: Locks and machines. 设备 }
  - { name: users, description: Looking people up. 查询用户 }
  - { name: permissions, description: Who has access and when. 权限 }
  - { name: people, description: Everyone at a manager's machines. 人员 }
  - { name: overviews, description: 'Access as it stands, for a screen to show. 权限概览' }
  - { name: groups, description: 'Some machines, some people and one set of terms. 分组' }
  - { name: machineImports, description: Machines from a spreadsheet. 导入设备 }
  - { name: peopleImports, description: People from a spreadsheet. 导入人员 }
  - { name: invitations, description: Access for someone who may have no account yet. 邀请 }
  - { name: passes, description: A link that is a key. 通行链接 }
  - { name: calendars, description: A pass for each booking. 预订日历 }
  - { name: reports, description: Phones reporting use. 上报使用 }
  - { name: applications, description: Asking for access. 申请 }
  - { name: credit, description: A manager correcting what someone has paid or used. 调整余额与用量 }
  - { name: logs, description: Reading what was reported. 使用记录 }
  - { name: usage, description: Uses and what they cost. 用量与费用 }
  - { name: statements, description: A period's balances and totals. 对账 }
  - { name: holds, description: Closing and reserving a machine. 暂停与预约 }
  - { name: exports, description: The log as a spreadsheet. 导出 }
  - { name: audit, description: Who gave whom access. 审计 }
  - { name: keys, description: API keys for scripts. API 密钥 }
  - { name: sessions, description: 'Browsers, and where an account is logged in. 网页登录' }
  - { name: push, description: 'Where pushes go, and those that were sent. 消息' }
  - { name: webhooks, description: Events sent to your server. 回调 }
  - { name: access, description: 'Ending access, and asking why it is or is not there. 收回与查询权限' }
  - { name: transfers, description: Handing a machine to a new owner. 转让 }
  - { name: codes, description: Codes by text or e-mail. 验证码 }
  - { name: accounts, description: 'Changing, recovering and closing an account. 账号' }
  - { name: twoFactor, description: A second factor for logging in. 两步验证 }
  - { name: gatewayKeys, description: A gateway's key. 网关密钥 }
  - { name: gateways, description: 'Gateways, and linking their locks and relays to machines. 网关' }
  - { name: pins, description: Each person's PIN on a connected lock. 个人密码 }
  - { name: commands, description: Opening and stopping from afar. 远程控制 }
  - { name: devices, description: What locks and relays report. 设备状态 }
  - { name: gatewaySync, description: The two routes that a gateway calls. 网关接口 }
  - { name: health, description: Probes for operators. 健康检查 }
paths:
  /api/register: { $ref: 'auth/auth.yaml#/register' }
  /api/login: { $ref: 'auth/auth.yaml#/login' }
  /api/logout: { $ref: 'auth/auth.yaml#/logout' }
  /admin/addMachines: { $ref: 'machines/machines.yaml#/addMachine' }
  /admin/getMachineDetailInfo: { $ref: 'machines/machines.yaml#/getMachine' }
  /user/getMachines: { $ref: 'machines/machines.yaml#/listMachines' }
  /admin/updateMachineInfo: { $ref: 'machines/machines.yaml#/updateMachine' }
  /api/delMachines: { $ref: 'machines/machines.yaml#/deleteMachines' }
  /admin/getUserDetailInfo: { $ref: 'auth/users.yaml#/getUser' }
  /admin/addUserPermission: { $ref: 'permissions/permissions.yaml#/grantPermission' }
  /admin/updateUserPermission: { $ref: 'permissions/permissions.yaml#/updatePermission' }
  /user/getMyPermissionDetail: { $ref: 'permissions/permissions.yaml#/listMyPermissions' }
  /admin/getMachinePermissionDetail: { $ref: 'permissions/permissions.yaml#/listMachinePermissions' }
  /admin/getPeople: { $ref: 'permissions/people.yaml#/listPeople' }
  /admin/getUserAccess: { $ref: 'permissions/overviews.yaml#/listUserAccess' }
  /admin/getTimeline: { $ref: 'permissions/overviews.yaml#/getTimeline' }
  /admin/getDuePasscodes: { $ref: 'permissions/overviews.yaml#/listDuePasscodes' }
  /admin/createGroup: { $ref: 'permissions/groups.yaml#/createGroup' }
  /admin/getGroups: { $ref: 'permissions/groups.yaml#/listGroups' }
  /admin/getGroup: { $ref: 'permissions/groups.yaml#/getGroup' }
  /admin/addGroupMembers: { $ref: 'permissions/groups.yaml#/addGroupMembers' }
  /admin/getGroupMembers: { $ref: 'permissions/groups.yaml#/listGroupMembers' }
  /admin/updateGroup: { $ref: 'permissions/groups.yaml#/updateGroup' }
  /admin/removeGroupMembers: { $ref: 'permissions/groups.yaml#/removeGroupMembers' }
  /admin/delGroup: { $ref: 'permissions/groups.yaml#/deleteGroup' }
  /admin/importMachines: { $ref: 'machines/machineImports.yaml#/importMachines' }
  /admin/importPeople: { $ref: 'permissions/peopleImports.yaml#/importPeople' }
  /admin/createInvitation: { $ref: 'permissions/invitations.yaml#/createInvitation' }
  /admin/getInvitations: { $ref: 'permissions/invitations.yaml#/listInvitations' }
  /api/getInvitation: { $ref: 'permissions/invitations.yaml#/getInvitation' }
  /admin/revokeInvitation: { $ref: 'permissions/invitations.yaml#/revokeInvitation' }
  /user/acceptInvitation: { $ref: 'permissions/invitations.yaml#/acceptInvitation' }
  /admin/createPass: { $ref: 'permissions/passes.yaml#/createPass' }
  /admin/getPasses: { $ref: 'permissions/passes.yaml#/listPasses' }
  /user/getMyPass: { $ref: 'permissions/passes.yaml#/getMyPass' }
  /admin/updatePass: { $ref: 'permissions/passes.yaml#/updatePass' }
  /admin/endPass: { $ref: 'permissions/passes.yaml#/endPass' }
  /admin/addCalendar: { $ref: 'permissions/calendars.yaml#/addCalendar' }
  /admin/getCalendars: { $ref: 'permissions/calendars.yaml#/listCalendars' }
  /admin/syncCalendar: { $ref: 'permissions/calendars.yaml#/syncCalendar' }
  /admin/updateCalendar: { $ref: 'permissions/calendars.yaml#/updateCalendar' }
  /admin/delCalendar: { $ref: 'permissions/calendars.yaml#/deleteCalendar' }
  /user/reportOperations: { $ref: 'logs/reports.yaml#/reportOperations' }
  /user/infoUseMachine: { $ref: 'logs/reports.yaml#/reportUse' }
  /user/infoStopUseMachine: { $ref: 'logs/reports.yaml#/reportStop' }
  /user/infoOperateMachine: { $ref: 'logs/reports.yaml#/reportOperation' }
  /user/applyPermission: { $ref: 'applications/applications.yaml#/applyForPermission' }
  /user/queryApplyings: { $ref: 'applications/applications.yaml#/listMyApplications' }
  /user/withdrawApplication: { $ref: 'applications/applications.yaml#/withdrawApplication' }
  /admin/getNewRequest: { $ref: 'applications/applications.yaml#/listPendingApplications' }
  /admin/updateShenQingStatus: { $ref: 'applications/applications.yaml#/decideApplication' }
  /admin/adjustCredit: { $ref: 'logs/credit.yaml#/adjustCredit' }
  /admin/endUse: { $ref: 'logs/credit.yaml#/endUse' }
  /admin/getMachineLog: { $ref: 'logs/logs.yaml#/listMachineLog' }
  /admin/getUserLog: { $ref: 'logs/logs.yaml#/listUserLog' }
  /user/getMyUsage: { $ref: 'logs/usage.yaml#/listMyUsage' }
  /admin/getMachineUsage: { $ref: 'logs/usage.yaml#/listMachineUsage' }
  /admin/getUseCounts: { $ref: 'logs/usage.yaml#/getUseCounts' }
  /user/getStatement: { $ref: 'logs/statements.yaml#/getStatement' }
  /admin/getUsageTotals: { $ref: 'logs/statements.yaml#/getUsageTotals' }
  /admin/closeMachine: { $ref: 'machines/holds.yaml#/closeMachine' }
  /user/reserveMachine: { $ref: 'machines/holds.yaml#/reserveMachine' }
  /user/getHolds: { $ref: 'machines/holds.yaml#/listHolds' }
  /user/endHold: { $ref: 'machines/holds.yaml#/endHold' }
  /admin/exportMachineLog: { $ref: 'logs/exports.yaml#/exportMachineLog' }
  /admin/getAuditLog: { $ref: 'logs/audit.yaml#/listAuditLog' }
  /user/createApiKey: { $ref: 'auth/keys.yaml#/createApiKey' }
  /user/getApiKeys: { $ref: 'auth/keys.yaml#/listApiKeys' }
  /user/revokeApiKey: { $ref: 'auth/keys.yaml#/revokeApiKey' }
  /api/getServerInfo: { $ref: 'auth/sessions.yaml#/getServerInfo' }
  /api/startWebSession: { $ref: 'auth/sessions.yaml#/startWebSession' }
  /user/getSessions: { $ref: 'auth/sessions.yaml#/listSessions' }
  /user/endSession: { $ref: 'auth/sessions.yaml#/endSession' }
  /user/setPushToken: { $ref: 'push/push.yaml#/setPushToken' }
  /user/getMessages: { $ref: 'push/push.yaml#/listMessages' }
  /admin/addWebhook: { $ref: 'push/webhooks.yaml#/addWebhook' }
  /admin/getWebhooks: { $ref: 'push/webhooks.yaml#/listWebhooks' }
  /admin/getWebhookDeliveries: { $ref: 'push/webhooks.yaml#/listWebhookDeliveries' }
  /admin/delWebhook: { $ref: 'push/webhooks.yaml#/deleteWebhook' }
  /admin/checkAccess: { $ref: 'permissions/access.yaml#/checkAccess' }
  /user/giveUpAccess: { $ref: 'permissions/access.yaml#/giveUpAccess' }
  /admin/revokeAccess: { $ref: 'permissions/access.yaml#/revokeAccess' }
  /admin/transferMachine: { $ref: 'machines/transfers.yaml#/transferMachine' }
  /admin/addGateway: { $ref: 'auth/gatewayKeys.yaml#/addGateway' }
  /admin/getGateways: { $ref: 'machines/gateways.yaml#/listGateways' }
  /admin/linkDevice: { $ref: 'machines/gateways.yaml#/linkDevice' }
  /user/getPins: { $ref: 'machines/pins.yaml#/listMyPins' }
  /user/changePin: { $ref: 'machines/pins.yaml#/changePin' }
  /admin/getMachinePins: { $ref: 'machines/pins.yaml#/listMachinePins' }
  /admin/getUserPins: { $ref: 'machines/pins.yaml#/listUserPins' }
  /user/openMachine: { $ref: 'machines/commands.yaml#/openMachine' }
  /user/stopMachine: { $ref: 'machines/commands.yaml#/stopMachine' }
  /admin/getDeviceEvents: { $ref: 'machines/devices.yaml#/listDeviceEvents' }
  /admin/getDeviceProblems: { $ref: 'machines/devices.yaml#/listDeviceProblems' }
  /admin/unlinkDevice: { $ref: 'machines/gateways.yaml#/unlinkDevice' }
  /admin/forgetDevice: { $ref: 'machines/gateways.yaml#/forgetDevice' }
  /admin/delGateway: { $ref: 'machines/gateways.yaml#/deleteGateway' }
  /gateway/getPlan: { $ref: 'machines/gatewaySync.yaml#/getPlan' }
  /gateway/report: { $ref: 'machines/gatewaySync.yaml#/reportDevices' }
  /api/sendCode: { $ref: 'auth/codes.yaml#/sendCode' }
  /api/resetPassword: { $ref: 'auth/accounts.yaml#/resetPassword' }
  /user/changePassword: { $ref: 'auth/accounts.yaml#/changePassword' }
  /user/updateProfile: { $ref: 'auth/accounts.yaml#/updateProfile' }
  /user/getAccountLog: { $ref: 'auth/accounts.yaml#/listAccountLog' }
  /user/exportAccount: { $ref: 'auth/accounts.yaml#/exportAccount' }
  /user/startTwoFactor: { $ref: 'auth/twoFactor.yaml#/startTwoFactor' }
  /user/confirmTwoFactor: { $ref: 'auth/twoFactor.yaml#/confirmTwoFactor' }
  /user/endTwoFactor: { $ref: 'auth/twoFactor.yaml#/endTwoFactor' }
  /user/secureAccount: { $ref: 'auth/accounts.yaml#/secureAccount' }
  /user/deleteAccount: { $ref: 'auth/accounts.yaml#/deleteAccount' }
  /health/live: { $ref: 'app/health.yaml#/checkLive' }
  /health/ready: { $ref: 'app/health.yaml#/checkReady' }
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: The `token` that `login` answers, an API key, or a pass's `code`.
    gatewayKey:
      type: http
      scheme: bearer
      description: The `key` that `addGateway` answers.
  parameters:
    AcceptLanguage:
      name: Accept-Language
      in: header
      description: '`en` makes every message English.'
      schema: { type: string }
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        For 24 hours the same user, key and body get the first answer and change nothing.
        The same key with another body is refused. Once one user's stored answers pass 32 MiB, the oldest are forgotten sooner.
      schema: { type: string, minLength: 1, maxLength: 255 }
  # Bodies that the server sends by itself, so no route refers to them.
  schemas:
    ReLoginPush: { $ref: 'push/push.yaml#/schemas/ReLoginPush' }
    ApplicationPush: { $ref: 'push/push.yaml#/schemas/ApplicationPush' }
    PermissionPush: { $ref: 'push/push.yaml#/schemas/PermissionPush' }
    DecisionPush: { $ref: 'push/push.yaml#/schemas/DecisionPush' }
    PasscodePush: { $ref: 'push/push.yaml#/schemas/PasscodePush' }
    AccessPush: { $ref: 'push/push.yaml#/schemas/AccessPush' }
    CreditPush: { $ref: 'push/push.yaml#/schemas/CreditPush' }
    UsePush: { $ref: 'push/push.yaml#/schemas/UsePush' }
    HoldPush: { $ref: 'push/push.yaml#/schemas/HoldPush' }
    PinPush: { $ref: 'push/push.yaml#/schemas/PinPush' }
    DeviceProblemPush: { $ref: 'push/push.yaml#/schemas/DeviceProblemPush' }
    CalendarProblemPush: { $ref: 'push/push.yaml#/schemas/CalendarProblemPush' }
    WebhookDisabledPush: { $ref: 'push/push.yaml#/schemas/WebhookDisabledPush' }
    TestPush: { $ref: 'push/push.yaml#/schemas/TestPush' }
    WebhookEvent: { $ref: 'push/webhooks.yaml#/schemas/WebhookEvent' }
    # Routes only extend this one, but released SDKs export it as a type.
    MachinesPageRequest: { $ref: 'common.yaml#/schemas/MachinesPageRequest' }

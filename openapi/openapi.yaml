openapi: 3.0.3
info:
  title: Latchkey
  version: 1.0.0
  description: |
    Share Bluetooth locks and machines. 蓝牙锁与设备共享服务。

    **Try it here.** Run `register`, then `login`. Copy `User.token` into **Authorize**, then run
    `addMachine`. The examples work as they stand. Those that share a machine name a second account,
    `13900139000`: register it too, and log in as it to apply.

    - Every API route is `POST` with a JSON object. Unknown fields are ignored, and `null` in an
      optional field means absent.
    - Every answer has `Status`, `StatusCode` and `Msg`. A failure adds `ErrorCode`: branch on that,
      and expect new codes. `Msg` is Chinese, or English with `Accept-Language: en`.
    - The token goes in `Authorization: Bearer`, or in the body as `Token`. An API key goes where a
      token goes.
    - Integers and money may be sent as text, and one object where a list is expected. The body may
      be UTF-8, UTF-16 with its mark, or GBK with `charset=gbk`, under any `Content-Type`.
    - A body holds at most 256 KiB, 16 levels and 500 items in a list.
    - Pushes are the `…Push` schemas below, and webhook bodies are `WebhookEvent`.
servers:
  - url: /
security:
  - bearer: []
tags:
  - { name: auth, description: Accounts and their one session. 注册与登录 }
  - { name: machines, description: Locks and machines. 设备 }
  - { name: applications, description: Asking for access. 申请 }
  - { name: permissions, description: Who has access and when. 权限 }
  - { name: reports, description: Phones reporting use. 上报使用 }
  - { name: logs, description: Reading what was reported. 使用记录 }
  - { name: users, description: Looking people up. 查询用户 }
  - { name: invitations, description: Access for someone who may have no account yet. 邀请 }
  - { name: transfers, description: Handing a machine to a new owner. 转让 }
  - { name: audit, description: Who gave whom access. 审计 }
  - { name: exports, description: The log as a spreadsheet. 导出 }
  - { name: usage, description: Uses and what they cost. 用量与费用 }
  - { name: codes, description: Codes by text or e-mail. 验证码 }
  - { name: accounts, description: Recovering and closing an account. 账号 }
  - { name: keys, description: API keys for scripts. API 密钥 }
  - { name: push, description: The pushes a user was sent. 消息 }
  - { name: webhooks, description: Events sent to your server. 回调 }
  - { name: health, description: Probes for operators. 健康检查 }
paths:
  /api/register: { $ref: 'auth.yaml#/register' }
  /api/login: { $ref: 'auth.yaml#/login' }
  /api/logout: { $ref: 'auth.yaml#/logout' }
  /admin/addMachines: { $ref: 'machines.yaml#/addMachine' }
  /admin/getMachineDetailInfo: { $ref: 'machines.yaml#/getMachine' }
  /admin/updateMachineInfo: { $ref: 'machines.yaml#/updateMachine' }
  /api/delMachines: { $ref: 'machines.yaml#/deleteMachines' }
  /user/applyPermission: { $ref: 'applications.yaml#/applyForPermission' }
  /user/queryApplyings: { $ref: 'applications.yaml#/listMyApplications' }
  /admin/getNewRequest: { $ref: 'applications.yaml#/listPendingApplications' }
  /admin/updateShenQingStatus: { $ref: 'applications.yaml#/decideApplication' }
  /admin/addUserPermission: { $ref: 'permissions.yaml#/grantPermission' }
  /admin/updateUserPermission: { $ref: 'permissions.yaml#/updatePermission' }
  /user/getMyPermissionDetail: { $ref: 'permissions.yaml#/listMyPermissions' }
  /admin/getMachinePermissionDetail: { $ref: 'permissions.yaml#/listMachinePermissions' }
  /user/infoOperateMachine: { $ref: 'reports.yaml#/reportOperation' }
  /user/infoUseMachine: { $ref: 'reports.yaml#/reportUse' }
  /user/infoStopUseMachine: { $ref: 'reports.yaml#/reportStop' }
  /user/reportOperations: { $ref: 'reports.yaml#/reportOperations' }
  /admin/getMachineLog: { $ref: 'logs.yaml#/listMachineLog' }
  /admin/getUserLog: { $ref: 'logs.yaml#/listUserLog' }
  /admin/getUserDetailInfo: { $ref: 'users.yaml#/getUser' }
  /admin/createInvitation: { $ref: 'invitations.yaml#/createInvitation' }
  /admin/getInvitations: { $ref: 'invitations.yaml#/listInvitations' }
  /admin/revokeInvitation: { $ref: 'invitations.yaml#/revokeInvitation' }
  /user/acceptInvitation: { $ref: 'invitations.yaml#/acceptInvitation' }
  /admin/transferMachine: { $ref: 'transfers.yaml#/transferMachine' }
  /admin/getAuditLog: { $ref: 'audit.yaml#/listAuditLog' }
  /admin/exportMachineLog: { $ref: 'exports.yaml#/exportMachineLog' }
  /user/getMyUsage: { $ref: 'usage.yaml#/listMyUsage' }
  /admin/getMachineUsage: { $ref: 'usage.yaml#/listMachineUsage' }
  /api/sendCode: { $ref: 'codes.yaml#/sendCode' }
  /api/resetPassword: { $ref: 'accounts.yaml#/resetPassword' }
  /user/changePassword: { $ref: 'accounts.yaml#/changePassword' }
  /user/deleteAccount: { $ref: 'accounts.yaml#/deleteAccount' }
  /user/createApiKey: { $ref: 'keys.yaml#/createApiKey' }
  /user/getApiKeys: { $ref: 'keys.yaml#/listApiKeys' }
  /user/revokeApiKey: { $ref: 'keys.yaml#/revokeApiKey' }
  /user/getMessages: { $ref: 'push.yaml#/listMessages' }
  /admin/addWebhook: { $ref: 'webhooks.yaml#/addWebhook' }
  /admin/getWebhooks: { $ref: 'webhooks.yaml#/listWebhooks' }
  /admin/delWebhook: { $ref: 'webhooks.yaml#/deleteWebhook' }
  /admin/getWebhookDeliveries: { $ref: 'webhooks.yaml#/listWebhookDeliveries' }
  /health/live: { $ref: 'health.yaml#/checkLive' }
  /health/ready: { $ref: 'health.yaml#/checkReady' }
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: The `token` that `login` answers, or an API key.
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
        The same key with another body is refused.
      schema: { type: string, minLength: 1, maxLength: 255 }
  # Bodies that the server sends by itself, so no route refers to them.
  schemas:
    ReLoginPush: { $ref: 'push.yaml#/schemas/ReLoginPush' }
    ApplicationPush: { $ref: 'push.yaml#/schemas/ApplicationPush' }
    PermissionPush: { $ref: 'push.yaml#/schemas/PermissionPush' }
    DecisionPush: { $ref: 'push.yaml#/schemas/DecisionPush' }
    PasscodePush: { $ref: 'push.yaml#/schemas/PasscodePush' }
    WebhookEvent: { $ref: 'webhooks.yaml#/schemas/WebhookEvent' }

// Generated from openapi/ by `npm run generate`. Do not edit.

export type Tag =
  | 'auth'
  | 'machines'
  | 'applications'
  | 'permissions'
  | 'reports'
  | 'logs'
  | 'users'
  | 'invitations'
  | 'transfers'
  | 'audit'
  | 'exports'
  | 'usage'
  | 'codes'
  | 'accounts'
  | 'keys'
  | 'push'
  | 'webhooks'
  | 'health';

// Generated from openapi/ by `npm run generate`. Do not edit.

export interface User {
  id: number;
  userName: string;
  phone: string;
  email: string;
  registerType: number;
  userMoney: number;
  create_time: string;
  pushToken: string;
  token: string | null;
  passWord: string;
  verifyCode: string;
  verified: boolean;
  emailVerified?: boolean;
  notifyByEmail?: boolean;
  twoFactor?: boolean;
  passId?: number;
}

export interface UserResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  User: User;
}

export const ErrorCode = [
  'invalid_request',
  'invalid_body',
  'missing_field',
  'invalid_field',
  'invalid_file',
  'invalid_token',
  'insufficient_scope',
  'idempotency_key_reused',
  'phone_taken',
  'email_taken',
  'registration_closed',
  'account_not_found',
  'account_blocked',
  'wrong_password',
  'invalid_code',
  'otp_required',
  'two_factor_on',
  'two_factor_off',
  'mail_not_available',
  'codes_not_configured',
  'push_not_configured',
  'owns_machines',
  'user_not_found',
  'machine_exists',
  'too_many_machines',
  'machine_not_found',
  'not_manager',
  'not_owner',
  'no_record',
  'own_access',
  'target_too_strong',
  'level_too_strong',
  'beyond_own_access',
  'too_many_records',
  'record_of_group',
  'user_revoked',
  'changed_by_hand',
  'group_not_found',
  'group_too_large',
  'too_many_groups',
  'invalid_action',
  'no_running_use',
  'application_not_found',
  'already_decided',
  'too_many_applications',
  'invitation_not_found',
  'invitation_dead',
  'pass_not_found',
  'pass_cancelled',
  'pass_holder',
  'calendar_not_found',
  'too_many_calendars',
  'hold_not_found',
  'slot_taken',
  'reservations_off',
  'too_many_reservations',
  'too_many_holds',
  'api_key_not_found',
  'session_not_found',
  'webhook_not_found',
  'too_many_webhooks',
  'gateway_not_found',
  'too_many_gateways',
  'too_many_devices',
  'device_not_found',
  'already_linked',
  'rate_on_lock',
  'pins_remain',
  'no_access',
  'remote_open_off',
  'machine_busy',
  'device_offline',
  'device_failed',
  'device_silent',
  'route_not_found',
  'body_too_large',
  'rate_limited',
  'internal_error',
  'unavailable',
] as const;
export type ErrorCode = (typeof ErrorCode)[number];

export const FailureCause = [
  'invitation_used',
  'invitation_expired',
  'invitation_revoked',
  'invitation_lapsed',
  'own_machine',
  'own_invitation',
  'stronger_than_inviter',
  'access_taken_away',
  'separate_periods',
  'too_many_records',
  'replaced_by_login',
  'no_free_pin',
  'feed_not_public',
  'feed_unreachable',
  'feed_not_calendar',
  'feed_too_large',
] as const;
export type FailureCause = (typeof FailureCause)[number];

export interface Failure {
  Status: string;
  StatusCode: number;
  Msg: string;
  ErrorCode: ErrorCode;
  Field?: string;
  Cause?: FailureCause;
}

export interface Success {
  Status: string;
  StatusCode: number;
  Msg: string;
}

export const UseNotification = ['never', 'unauthorized', 'always'] as const;
export type UseNotification = (typeof UseNotification)[number];

export const DeviceKind = ['lock', 'relay'] as const;
export type DeviceKind = (typeof DeviceKind)[number];

export const RemoteOpen = ['nobody', 'managers', 'everyone'] as const;
export type RemoteOpen = (typeof RemoteOpen)[number];

export interface MachineDevice {
  kind: DeviceKind;
  online: boolean;
  remoteOpen: RemoteOpen;
}

export interface Machine {
  id: number;
  macAddress: string;
  machineName: string;
  machineType: number;
  machineMoney: number;
  adminPass: string;
  userPass: string;
  timeZone: string;
  hourlyRate: number;
  maxUseMinutes: number;
  maxReserveMinutes: number;
  maxReservations: number;
  notifyOfUse: UseNotification;
  passcodeLeadMinutes: number | null;
  passcodeChangeDue: boolean;
  device: MachineDevice | null;
}

export interface MachineResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Machine: Machine;
}

export interface MachineInfoResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  MachineInfo: Machine;
}

export interface MyMachine {
  id: number;
  macAddress: string;
  machineName: string;
  machineType: number;
  machineMoney: number;
  adminPass: string;
  userPass: string;
  timeZone: string;
  hourlyRate: number;
  maxUseMinutes: number;
  maxReserveMinutes: number;
  maxReservations: number;
  notifyOfUse: UseNotification;
  passcodeLeadMinutes: number | null;
  passcodeChangeDue: boolean;
  device: MachineDevice | null;
  level: number;
  owned: boolean;
}

export interface MachinesResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Machines: MyMachine[];
  Total: number;
}

export interface UserInfoResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  UserInfo: User;
}

export interface ScheduleRange {
  Days: number[];
  From: string;
  To: string;
}

export interface PermissionRecord {
  StartsAt: string | null;
  EndsAt: string | null;
  Schedule: ScheduleRange[] | null;
  MaxUses: number | null;
  PermissionId: number;
  Machine: Machine;
  Permission: number;
  Money: number;
  StartTime: string | null;
  EndTime: string | null;
  Additive: boolean;
  GroupId: number | null;
  Active: boolean;
  UsesLeft: number | null;
  Balance: number;
}

export interface AccessAfterEdit {
  levelBefore: number;
  level: number;
  Records: PermissionRecord[];
  Closures: PermissionRecord[];
}

export interface PermissionChangeResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Afterwards?: AccessAfterEdit;
  Changed: boolean;
  PermissionDetail: PermissionRecord[];
}

export interface MyPermissionsPage {
  Status: string;
  StatusCode: number;
  Msg: string;
  PermissionDetail: PermissionRecord[];
  NextCursor: string | null;
}

export interface UserPermissionRecord {
  StartsAt: string | null;
  EndsAt: string | null;
  Schedule: ScheduleRange[] | null;
  MaxUses: number | null;
  PermissionId: number;
  Machine: Machine;
  Permission: number;
  Money: number;
  StartTime: string | null;
  EndTime: string | null;
  Additive: boolean;
  GroupId: number | null;
  Active: boolean;
  UsesLeft: number | null;
  Balance: number;
  User: User;
}

export interface MachinePermissionsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  PermissionDetail: UserPermissionRecord[];
}

export interface Person {
  User: User;
  machines: number;
  accessEndsAt: string | null;
  firstAccessEndsAt: string | null;
  lastUsedAt: string | null;
}

export interface PeopleResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  People: Person[];
  Total: number;
}

export const AccessReason = [
  'owner',
  'record',
  'no_record',
  'not_started',
  'ended',
  'outside_schedule',
  'revoked',
  'no_uses_left',
  'no_credit',
  'closed',
  'reserved',
] as const;
export type AccessReason = (typeof AccessReason)[number];

export const RevocationKind = ['closure', 'transfer'] as const;
export type RevocationKind = (typeof RevocationKind)[number];

export interface AccessVerdict {
  allowed: boolean;
  level: number;
  because: AccessReason;
  revokedBy?: RevocationKind;
  permissionId: number | null;
  changesAt: string | null;
}

export interface PasscodePeriod {
  startsAt: string | null;
  endsAt: string | null;
}

export const HoldKind = ['closure', 'reservation'] as const;
export type HoldKind = (typeof HoldKind)[number];

export interface Hold {
  id: number;
  kind: HoldKind;
  mac: string;
  machineName: string;
  timeZone: string;
  startsAt: string;
  endsAt: string | null;
  reason: string;
  mine: boolean;
  User: User | null;
}

export interface UserAccess {
  Machine: Machine;
  ownerId: number | null;
  Access: AccessVerdict;
  Records: PermissionRecord[];
  Closures: PermissionRecord[];
  Hidden: PermissionRecord[];
  Ended: PermissionRecord[];
  PasscodePeriods: PasscodePeriod[];
  managesUntil: string | null;
  manageable: boolean;
  useCostSoFar: number;
  balance: number;
  useStartedAt: string | null;
  runsUntil: string | null;
  busyUntil: string | null;
  Hold: Hold | null;
}

export interface UserAccessResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Machines: UserAccess[];
  Total: number;
}

export interface AccessSpan {
  startsAt: string;
  endsAt: string;
  level: number;
}

export interface TimelineRow {
  User: User;
  isOwner: boolean;
  Spans: AccessSpan[];
}

export interface TimelineResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  People: TimelineRow[];
}

export interface FormerHolder {
  User: User;
  lostAt: string;
  because: AccessReason;
  revokedBy?: RevocationKind;
  accountSecured?: boolean;
}

export interface DuePasscode {
  Machine: Machine;
  userPassDue: boolean;
  adminPassDue: boolean;
  Holders: FormerHolder[];
  holderCount: number;
}

export interface DuePasscodesResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Machines: DuePasscode[];
  Total: number;
}

export interface Group {
  id: number;
  name: string;
  creatorId: number;
  permission: number;
  schedule: ScheduleRange[] | null;
  macs: string[];
  members: number;
}

export interface GroupResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Group: Group;
}

export interface GroupsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Groups: Group[];
}

export interface GetGroupResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Group: Group;
  Machines: Machine[];
}

export interface SkippedMember {
  UserId: number;
  Mac: string;
  ErrorCode: ErrorCode;
}

export interface SkippedResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Skipped: SkippedMember[];
}

export interface GroupMember {
  User: User;
  StartsAt: string | null;
  EndsAt: string | null;
  excludedFrom: string[];
}

export interface GroupMembersResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Members: GroupMember[];
}

export interface UpdateGroupResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Group: Group;
  Skipped: SkippedMember[];
}

export interface ImportColumn {
  header: string;
  readAs: string | null;
}

export const ImportStatus = ['added', 'changed', 'unchanged', 'invited', 'refused'] as const;
export type ImportStatus = (typeof ImportStatus)[number];

export interface ImportValues {
  Mac?: string;
  MachineName?: string;
  UserPass?: string;
  AdminPass?: string;
  MachineType?: number;
  TimeZone?: string;
  HourlyRate?: number;
  Phone?: string;
  Email?: string;
  Name?: string;
  Groups?: string[];
  Macs?: string[];
  Permission?: number;
  StartTime?: string;
  EndTime?: string;
  NoEnd?: boolean;
}

export const ImportWarningCode = [
  'odd_phone',
  'odd_mac',
  'already_ended',
  'marked_gone',
  'same_contact',
  'others_group',
  'not_accepted',
  'skipped_sheet',
  'skipped_rooms',
] as const;
export type ImportWarningCode = (typeof ImportWarningCode)[number];

export interface ImportWarning {
  code: ImportWarningCode;
  column?: string;
  Msg: string;
}

export interface CellFault {
  ErrorCode: ErrorCode;
  column: string;
  Msg: string;
}

export interface ImportRow {
  row: number;
  status: ImportStatus;
  values: ImportValues;
  kept?: string[];
  stillHas?: string[];
  stillInGroups?: string[];
  warnings?: ImportWarning[];
  code?: string;
  expiresAt?: string;
  ErrorCode?: ErrorCode;
  column?: string;
  Msg?: string;
  otherFaults?: CellFault[];
}

export interface ImportedMachine {
  Mac: string;
  MachineName: string;
}

export interface ImportResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Columns: ImportColumn[];
  Rows: ImportRow[];
  Warnings: ImportWarning[];
  Machines?: ImportedMachine[];
  Applied: boolean;
}

export const InvitationState = ['open', 'used', 'expired', 'revoked', 'lapsed'] as const;
export type InvitationState = (typeof InvitationState)[number];

export interface CreatedInvitation {
  money: number;
  startTime: string | null;
  endTime: string | null;
  StartsAt: string | null;
  EndsAt: string | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  id: number;
  mac: string;
  macs: string[];
  machineName: string;
  timeZone: string;
  groupId: number | null;
  groupName: string | null;
  state: InvitationState;
  label: string;
  permission: number;
  creatorId: number;
  createdAt: string;
  expiresAt: string;
  revokedAt: string | null;
  maxAccepts: number;
  accepts: number;
  AcceptedBy: User[];
  code: string;
}

export interface CreateInvitationResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Invitation: CreatedInvitation;
}

export interface Invitation {
  money: number;
  startTime: string | null;
  endTime: string | null;
  StartsAt: string | null;
  EndsAt: string | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  id: number;
  mac: string;
  macs: string[];
  machineName: string;
  timeZone: string;
  groupId: number | null;
  groupName: string | null;
  state: InvitationState;
  label: string;
  permission: number;
  creatorId: number;
  createdAt: string;
  expiresAt: string;
  revokedAt: string | null;
  maxAccepts: number;
  accepts: number;
  AcceptedBy: User[];
}

export interface InvitationsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Invitations: Invitation[];
}

export interface OfferedMachine {
  money: number;
  startTime: string | null;
  endTime: string | null;
  StartsAt: string | null;
  EndsAt: string | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  hourlyRate: number;
  machineName: string;
  timeZone: string;
  permission: number;
}

export interface InvitationOffer {
  money: number;
  startTime: string | null;
  endTime: string | null;
  StartsAt: string | null;
  EndsAt: string | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  inviter: string;
  permission: number;
  expiresAt: string;
  machines: OfferedMachine[];
}

export interface GetInvitationResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Invitation: InvitationOffer;
}

export interface MyPermissionsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  PermissionDetail: PermissionRecord[];
}

export const PassState = ['upcoming', 'current', 'ended', 'cancelled'] as const;
export type PassState = (typeof PassState)[number];

export interface PassDoor {
  mac: string;
  machineName: string;
  revoked: boolean;
}

export const PassProblem = ['missing', 'overlap', 'pin_drawn', 'closed'] as const;
export type PassProblem = (typeof PassProblem)[number];

export const PinState = ['scheduled', 'setting', 'set', 'removing', 'failed'] as const;
export type PinState = (typeof PinState)[number];

export interface MyPin {
  mac: string;
  machineName: string;
  state: PinState;
  problem: string | null;
  pin: string;
}

export interface Pass {
  id: number;
  name: string;
  state: PassState;
  macs: string[];
  timeZone: string;
  StartsAt: string | null;
  EndsAt: string;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  doors: PassDoor[];
  userId: number;
  creatorId: number;
  calendarId: number | null;
  createdAt: string;
  problems: PassProblem[];
  code: string;
  pins: MyPin[];
}

export interface PassResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Pass: Pass;
}

export interface PassesResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Passes: Pass[];
}

export interface MyPass {
  name: string;
  state: PassState;
  macs: string[];
  timeZone: string;
  StartsAt: string | null;
  EndsAt: string;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  host: string;
}

export interface MyPassResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Pass: MyPass;
}

export interface Calendar {
  id: number;
  name: string;
  host: string;
  macs: string[];
  machineNames: string[];
  timeZone: string;
  checkIn: string;
  checkOut: string;
  pinFromPhone: boolean;
  creatorId: number;
  syncedAt: string;
  problem: string | null;
}

export interface CalendarResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Calendar: Calendar;
}

export interface CalendarsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Calendars: Calendar[];
}

export const ReportStatus = ['recorded', 'duplicate', 'refused'] as const;
export type ReportStatus = (typeof ReportStatus)[number];

export interface ReportResult {
  Status: ReportStatus;
  ErrorCode?: ErrorCode;
  Field?: string;
}

export interface ReportOperationsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Results: ReportResult[];
}

export interface Application {
  money: number;
  startTime: string | null;
  endTime: string | null;
  StartsAt: string | null;
  EndsAt: string | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  id: number;
  userId: number;
  machineId: number;
  needPermission: number;
  reason: string;
  time: string;
  statusCode: number;
  withdrawn: boolean;
  topUp: boolean;
}

export interface ApplyResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  ApplyDetail: Application;
}

export interface MyApplication {
  money: number;
  startTime: string | null;
  endTime: string | null;
  StartsAt: string | null;
  EndsAt: string | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  id: number;
  userId: number;
  machineId: number;
  needPermission: number;
  reason: string;
  time: string;
  statusCode: number;
  withdrawn: boolean;
  topUp: boolean;
  mac: string;
  machineName: string;
  timeZone: string;
}

export interface MyApplicationsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Applyings: MyApplication[];
}

export interface PendingApplication {
  money: number;
  startTime: string | null;
  endTime: string | null;
  StartsAt: string | null;
  EndsAt: string | null;
  schedule: ScheduleRange[] | null;
  maxUses: number | null;
  id: number;
  userId: number;
  machineId: number;
  needPermission: number;
  reason: string;
  time: string;
  statusCode: number;
  withdrawn: boolean;
  topUp: boolean;
  Machine: Machine;
  User: User;
}

export interface PendingApplicationsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Total: number;
  Request: PendingApplication[];
}

export interface BalanceResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Balance: number;
}

export const LogSource = ['phone', 'keypad', 'remote', 'manager'] as const;
export type LogSource = (typeof LogSource)[number];

export interface LogEntry {
  id: number;
  action: string;
  actiomTime: string;
  receivedAt: string;
  authorized: boolean;
  clockSuspect: boolean;
  source: LogSource;
  reportedBy: number | null;
  reportedByName?: string;
  Machine: Machine;
  User: User;
}

export interface MachineLogResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  MachineLog: LogEntry[];
}

export interface UserLogResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  UserLog: LogEntry[];
}

export interface Use {
  id: number;
  Machine: Machine;
  User: User;
  startedAt: string;
  endedAt: string | null;
  endedBy: string | null;
  hourlyRate: number;
  cost: number;
  costSoFar: number;
  corrected: boolean;
}

export interface UsageResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Usage: Use[];
}

export interface UseCount {
  date: string;
  uses: number;
  unauthorized: number;
  cost: number;
}

export interface UseCountsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Days: UseCount[];
}

export const StatementLineKind = ['credit', 'adjustment', 'use'] as const;
export type StatementLineKind = (typeof StatementLineKind)[number];

export interface StatementLine {
  at: string;
  kind: StatementLineKind;
  amount: number;
  reason: string;
  seconds: number | null;
}

export interface StatementResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Opening: number;
  Closing: number;
  Lines: StatementLine[];
}

export interface UsageTotal {
  User: User;
  uses: number;
  seconds: number;
  cost: number;
}

export interface UsageTotalsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Totals: UsageTotal[];
}

export interface CloseMachineResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Holds: Hold[];
  CancelledReservations: number;
}

export interface HoldResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Hold: Hold;
}

export interface HoldsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Holds: Hold[];
}

export const AuditAction = [
  'machine.added',
  'machine.changed',
  'machine.deleted',
  'machine.restored',
  'machine.transferred',
  'permission.granted',
  'permission.changed',
  'application.created',
  'application.decided',
  'invitation.created',
  'invitation.revoked',
  'invitation.accepted',
  'credit.adjusted',
  'use.ended',
  'group.joined',
  'group.left',
  'device.linked',
  'device.unlinked',
  'pass.renewed',
  'calendar.added',
  'calendar.changed',
  'calendar.deleted',
  'hold.created',
  'hold.ended',
] as const;
export type AuditAction = (typeof AuditAction)[number];

export interface AuditState {
  Mac?: string;
  MachineName?: string;
  MachineType?: number;
  MachineMoney?: number;
  TimeZone?: string;
  HourlyRate?: number;
  MaxUseMinutes?: number;
  NotifyOfUse?: UseNotification;
  PasscodeLeadMinutes?: number;
  MaxReserveMinutes?: number;
  MaxReservations?: number;
  AdminPassChanged?: boolean;
  UserPassChanged?: boolean;
  DeviceName?: string;
  PinLength?: number;
  RemoteOpen?: RemoteOpen;
  PinsForgotten?: boolean;
  OwnerId?: number | null;
  PermissionId?: number;
  ShenQingId?: number;
  PassId?: number;
  HoldId?: number;
  HoldKind?: HoldKind;
  CalendarId?: number;
  CalendarHost?: string;
  InvitationId?: number;
  Status?: number;
  TopUp?: boolean;
  Withdrawn?: boolean;
  Permission?: number;
  Money?: number;
  StartsAt?: string | null;
  EndsAt?: string | null;
  Schedule?: ScheduleRange[] | null;
  MaxUses?: number | null;
  Additive?: boolean;
  GroupId?: number;
  GivenUp?: boolean;
  Amount?: number;
  OccurredAt?: string;
  Balance?: number;
  Reason?: string;
}

export interface AuditEntry {
  id: number;
  at: string;
  action: AuditAction;
  Actor: User | null;
  via: string | null;
  keyName?: string;
  User: User | null;
  Machine: Machine;
  before: AuditState | null;
  after: AuditState | null;
}

export interface AuditLogResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  AuditLog: AuditEntry[];
}

export const ApiKeyScope = ['read', 'write', 'access'] as const;
export type ApiKeyScope = (typeof ApiKeyScope)[number];

export interface CreatedApiKey {
  id: number;
  name: string;
  scope: ApiKeyScope;
  createdAt: string;
  expiresAt: string | null;
  lastUsedAt: string | null;
  key: string;
}

export interface CreateApiKeyResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  ApiKey: CreatedApiKey;
}

export interface ApiKey {
  id: number;
  name: string;
  scope: ApiKeyScope;
  createdAt: string;
  expiresAt: string | null;
  lastUsedAt: string | null;
}

export interface ApiKeysResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  ApiKeys: ApiKey[];
}

export const Registration = ['open', 'invited', 'closed'] as const;
export type Registration = (typeof Registration)[number];

export interface ServerInfo {
  registration: Registration;
  registerNeedsCode: boolean;
  sendsTexts: boolean;
  sendsEmails: boolean;
  sendsNotices: boolean;
  passwordMinLength: number;
  timeZone: string;
  currency: string;
  publicUrl?: string;
}

export interface ServerInfoResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Server: ServerInfo;
  HasWebSession: boolean;
}

export const SessionKind = ['phone', 'web'] as const;
export type SessionKind = (typeof SessionKind)[number];

export interface Session {
  id: number;
  kind: SessionKind;
  createdAt: string | null;
  lastUsedAt: string | null;
  userAgent: string;
  current: boolean;
}

export interface SessionsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  User: User;
  Sessions: Session[];
}

export interface PushedApplication {
  StartsAt: string | null;
  EndsAt: string | null;
  Schedule: ScheduleRange[] | null;
  MaxUses: number | null;
  Mac: string;
  Permission: number;
  Money: number;
  StartTime: string | null;
  EndTime: string | null;
  Reason: string;
}

export interface PushPayload {
  MessageId: string;
  Truncated?: boolean;
  Action: string;
  Mac?: string;
  Permission?: number;
  Money?: number;
  StartTime?: string | null;
  EndTime?: string | null;
  StartsAt?: string | null;
  EndsAt?: string | null;
  Schedule?: ScheduleRange[] | null;
  MaxUses?: number | null;
  UserId?: number;
  UserName?: string;
  Phone?: string;
  ShenQingId?: number;
  ApplyDetail?: PushedApplication;
  Status?: number;
  Machine?: Machine;
  Msg?: string;
  Amount?: number;
  Balance?: number;
  Reason?: string;
  Authorized?: boolean;
  OccurredAt?: string;
  WebhookId?: number;
  DropPasscode?: boolean;
  Problem?: string;
  HoldId?: number;
  CalendarId?: number;
}

export interface Message {
  id: number;
  createdAt: string;
  payload: PushPayload;
}

export interface MessagesResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Messages: Message[];
}

export const WebhookEventType = [
  'application.created',
  'application.decided',
  'permission.granted',
  'permission.changed',
  'machine.used',
  'machine.stopped',
  'machine.changed',
  'machine.deleted',
  'credit.adjusted',
  'hold.created',
  'hold.ended',
] as const;
export type WebhookEventType = (typeof WebhookEventType)[number];

export interface CreatedWebhook {
  id: number;
  url: string;
  events: WebhookEventType[];
  enabled: boolean;
  secret: string;
}

export interface AddWebhookResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Webhook: CreatedWebhook;
}

export interface Webhook {
  id: number;
  url: string;
  events: WebhookEventType[];
  enabled: boolean;
}

export interface WebhooksResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Webhooks: Webhook[];
}

export const DeliveryState = ['pending', 'delivered', 'failed'] as const;
export type DeliveryState = (typeof DeliveryState)[number];

export interface WebhookDelivery {
  id: number;
  messageId: string;
  event: WebhookEventType;
  state: DeliveryState;
  attempts: number;
  lastStatus: number | null;
  lastError: string | null;
  createdAt: string;
}

export interface WebhookDeliveriesResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Deliveries: WebhookDelivery[];
}

export interface CheckAccessResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Access: AccessVerdict;
}

export interface SkippedMachine {
  Mac: string;
  MachineName: string;
  ErrorCode: ErrorCode;
}

export interface RevokeAccessResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  HadAccess: string[];
  DeclinedApplications: number;
  Revoked: Machine[];
  Skipped: SkippedMachine[];
}

export interface AddedGateway {
  id: number;
  name: string;
  online: boolean;
  lastSeenAt: string | null;
  needsKey: boolean;
  key: string;
}

export interface AddGatewayResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Gateway: AddedGateway;
}

export interface Device {
  deviceId: string;
  name: string;
  kind: DeviceKind;
  online: boolean;
  battery: number | null;
  mac: string | null;
  pinLength: number | null;
  pinsRemoving: number;
}

export interface Gateway {
  id: number;
  name: string;
  online: boolean;
  lastSeenAt: string | null;
  needsKey: boolean;
  Devices: Device[];
}

export interface GatewaysResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Gateways: Gateway[];
}

export interface MyPinsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Pins: MyPin[];
}

export interface MachinePin {
  id: number;
  User: User;
  state: PinState;
  problem: string | null;
}

export interface MachinePinsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  Pins: MachinePin[];
}

export interface UserPin {
  mac: string;
  machineName: string;
  state: PinState;
  problem: string | null;
}

export interface UserPinsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Pins: UserPin[];
}

export interface CommandResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  CommandId: number;
  Seconds: number | null;
}

export const DeviceEventKind = ['opened_by_hand', 'unknown_pin', 'wrong_pin', 'jammed'] as const;
export type DeviceEventKind = (typeof DeviceEventKind)[number];

export interface DeviceEvent {
  id: number;
  at: string;
  kind: DeviceEventKind;
  Machine: Machine;
}

export interface DeviceEventsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  DeviceEvents: DeviceEvent[];
}

export const DeviceProblemKind = ['pin_failed', 'pin_stuck', 'jammed', 'low_battery', 'offline'] as const;
export type DeviceProblemKind = (typeof DeviceProblemKind)[number];

export interface DeviceProblem {
  kind: DeviceProblemKind;
  since: string;
  Machine: Machine;
}

export interface DeviceProblemsResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Problems: DeviceProblem[];
}

export interface PinSpan {
  startsAt: string;
  endsAt: string | null;
}

export interface PlannedPin {
  PinId: number;
  Pin: string | null;
  Slot: number | null;
  ReportedVersion: number;
  Spans: PinSpan[];
}

export interface DevicePlan {
  DeviceId: string;
  Version: number;
  Pins: PlannedPin[];
}

export const CommandAction = ['open', 'on', 'off'] as const;
export type CommandAction = (typeof CommandAction)[number];

export interface DeviceCommand {
  CommandId: number;
  DeviceId: string;
  Action: CommandAction;
  Seconds: number | null;
  ExpiresInMs: number;
}

export interface PlanResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  ServerTime: string;
  Devices: DevicePlan[];
  Commands: DeviceCommand[];
}

export interface DeviceReportResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Ignored: number;
}

export const AccountAction = [
  'login',
  'login.blocked',
  'password.changed',
  'password.reset',
  'account.secured',
  'account.exported',
  'account.blocked',
  'account.unblocked',
  'phone.changed',
  'email.changed',
  'key.created',
  'key.revoked',
  'gateway_key.created',
  'webhook.added',
  'webhook.deleted',
  'two_factor.enabled',
  'two_factor.disabled',
  'two_factor.blocked',
  'two_factor.recovery_code_used',
] as const;
export type AccountAction = (typeof AccountAction)[number];

export const Via = ['phone', 'web', 'key', 'operator'] as const;
export type Via = (typeof Via)[number];

export interface AccountLogEntry {
  id: number;
  at: string;
  action: AccountAction;
  via: Via;
  address: string;
  userAgent: string;
  detail: string;
}

export interface AccountLogResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  NextCursor: string | null;
  AccountLog: AccountLogEntry[];
}

export interface AccountExport {
  Status: string;
  StatusCode: number;
  Msg: string;
  ExportedAt: string;
  Data: Record<string, unknown>;
}

export interface StartTwoFactorResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Secret: string;
  Uri: string;
}

export interface RecoveryCodesResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  RecoveryCodes: string[];
}

export interface EndedCounts {
  sessions: number;
  apiKeys: number;
  webhooks: number;
  invitations: number;
  gatewayKeys: number;
}

export interface SecureAccountResponse {
  Status: string;
  StatusCode: number;
  Msg: string;
  Ended: EndedCounts;
}

export interface ReLoginPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 're-loggin';
  Phone: string;
  Msg: string;
}

export interface ApplicationPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'applyPermission';
  UserId: number;
  UserName: string;
  Phone: string;
  ShenQingId: number;
  ApplyDetail: PushedApplication;
}

export interface PermissionPush {
  MessageId: string;
  Truncated?: boolean;
  StartsAt: string | null;
  EndsAt: string | null;
  Schedule: ScheduleRange[] | null;
  MaxUses: number | null;
  Mac: string;
  Permission: number;
  Money: number;
  StartTime: string | null;
  EndTime: string | null;
  Action: 'addUserPermission' | 'updateUserPermission';
  DropPasscode?: boolean;
}

export interface DecisionPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'updateShenQingStatus';
  ShenQingId: number;
  Status: number;
  Machine: Machine;
}

export interface PasscodePush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'passcodeChangeDue' | 'passcodeChanged';
  Mac: string;
}

export interface AccessPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'accessChanged';
  Mac: string;
}

export interface CreditPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'creditAdjusted';
  Mac: string;
  Amount: number;
  Balance: number;
  Reason: string;
}

export interface UsePush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'machineUsed';
  Mac: string;
  UserId: number;
  Authorized: boolean;
  OccurredAt: string;
}

export interface HoldPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'machineClosed' | 'machineReopened' | 'reservationCancelled';
  Mac: string;
  HoldId: number;
  StartsAt: string;
  EndsAt: string | null;
  Reason: string;
  DropPasscode?: boolean;
}

export interface PinPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'pinChanged';
  Mac: string;
}

export interface DeviceProblemPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'deviceProblem';
  Mac: string;
  Problem: DeviceProblemKind;
}

export interface CalendarProblemPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'calendarProblem';
  Mac: string;
  Problem: string;
  CalendarId?: number;
  UserId?: number;
}

export interface WebhookDisabledPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'webhookDisabled';
  WebhookId: number;
}

export interface TestPush {
  MessageId: string;
  Truncated?: boolean;
  Action: 'test';
}

export interface WebhookEventData {
  Mac: string;
  MachineName?: string;
  MachineType?: number;
  MachineMoney?: number;
  TimeZone?: string;
  HourlyRate?: number;
  MaxUseMinutes?: number;
  NotifyOfUse?: UseNotification;
  PasscodeLeadMinutes?: number;
  MaxReserveMinutes?: number;
  MaxReservations?: number;
  AdminPassChanged?: boolean;
  UserPassChanged?: boolean;
  DeviceName?: string;
  PinLength?: number;
  RemoteOpen?: RemoteOpen;
  PinsForgotten?: boolean;
  OwnerId?: number | null;
  PermissionId?: number;
  ShenQingId?: number;
  PassId?: number;
  HoldId?: number;
  HoldKind?: HoldKind;
  CalendarId?: number;
  CalendarHost?: string;
  InvitationId?: number;
  Status?: number;
  TopUp?: boolean;
  Withdrawn?: boolean;
  Permission?: number;
  Money?: number;
  StartsAt?: string | null;
  EndsAt?: string | null;
  Schedule?: ScheduleRange[] | null;
  MaxUses?: number | null;
  Additive?: boolean;
  GroupId?: number;
  GivenUp?: boolean;
  Amount?: number;
  OccurredAt?: string;
  Balance?: number;
  Reason?: string;
  UserId?: number;
  ActorId?: number;
  LogEntryId?: number;
  Authorized?: boolean;
}

export interface WebhookEvent {
  type: WebhookEventType;
  timestamp: string;
  data: WebhookEventData;
}

export interface MachineRef {
  Mac: string;
}

export interface MachinesPageRequest {
  Token?: string;
  UserId?: number;
  Phone?: string;
  Limit?: number;
  Cursor?: string;
  MacList: MachineRef[];
}

/** What a handler returns: a response without its envelope. */
export type Answer<Response> = Omit<Response, keyof Success>;

export const ERROR_STATUS: Record<ErrorCode, number> = {
  invalid_request: 400,
  invalid_body: 400,
  missing_field: 400,
  invalid_field: 400,
  invalid_file: 400,
  invalid_token: 400,
  insufficient_scope: 400,
  idempotency_key_reused: 400,
  phone_taken: 400,
  email_taken: 400,
  registration_closed: 400,
  account_not_found: 400,
  account_blocked: 400,
  wrong_password: 400,
  invalid_code: 400,
  otp_required: 400,
  two_factor_on: 400,
  two_factor_off: 400,
  mail_not_available: 400,
  codes_not_configured: 400,
  push_not_configured: 400,
  owns_machines: 400,
  user_not_found: 400,
  machine_exists: 400,
  too_many_machines: 400,
  machine_not_found: 400,
  not_manager: 400,
  not_owner: 400,
  no_record: 400,
  own_access: 400,
  target_too_strong: 400,
  level_too_strong: 400,
  beyond_own_access: 400,
  too_many_records: 400,
  record_of_group: 400,
  user_revoked: 400,
  changed_by_hand: 400,
  group_not_found: 400,
  group_too_large: 400,
  too_many_groups: 400,
  invalid_action: 400,
  no_running_use: 400,
  application_not_found: 400,
  already_decided: 400,
  too_many_applications: 400,
  invitation_not_found: 400,
  invitation_dead: 400,
  pass_not_found: 400,
  pass_cancelled: 400,
  pass_holder: 400,
  calendar_not_found: 400,
  too_many_calendars: 400,
  hold_not_found: 400,
  slot_taken: 400,
  reservations_off: 400,
  too_many_reservations: 400,
  too_many_holds: 400,
  api_key_not_found: 400,
  session_not_found: 400,
  webhook_not_found: 400,
  too_many_webhooks: 400,
  gateway_not_found: 400,
  too_many_gateways: 400,
  too_many_devices: 400,
  device_not_found: 400,
  already_linked: 400,
  rate_on_lock: 400,
  pins_remain: 400,
  no_access: 400,
  remote_open_off: 400,
  machine_busy: 400,
  device_offline: 400,
  device_failed: 400,
  device_silent: 400,
  route_not_found: 404,
  body_too_large: 413,
  rate_limited: 429,
  internal_error: 500,
  unavailable: 503,
};

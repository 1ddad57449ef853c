// Generated from openapi/ by `npm run generate`. Do not edit.

import * as check from 'class-validator';
import { LIMIT, LIMIT_EACH, MaxCharacters } from '../http/request/limits.js';
import { listOf, objectOf, Read } from '../http/request/read-request.js';
import { choiceOf, type Parsed, spellings } from '../http/request/spellings.js';

export class RegisterRequest {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(1, LIMIT)
  RegisterType?: Parsed<'integer'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(80, LIMIT)
  UserName!: Parsed<'text'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Code?: Parsed<'trimmed'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(200, LIMIT)
  InvitationCode?: Parsed<'trimmed'>;
}

export class LoginRequest {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(1, LIMIT)
  RegisterType?: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Otp?: Parsed<'trimmed'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(768, LIMIT)
  PushToken?: Parsed<'trimmed'>;

  @Read(choiceOf(['getui', 'fcm', 'apns']))
  @check.IsOptional()
  @check.IsIn(['getui', 'fcm', 'apns'], LIMIT)
  PushProvider?: 'getui' | 'fcm' | 'apns';
}

export class CallerRequest {}

export class NewMachine {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(100, LIMIT)
  MachineName!: Parsed<'text'>;

  @Read(spellings.integer)
  @check.IsOptional()
  MachineType?: Parsed<'integer'>;

  @Read(spellings.money)
  @check.IsOptional()
  MachineMoney?: Parsed<'money'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  AdminPass?: Parsed<'text'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  UserPass?: Parsed<'text'>;

  @Read(spellings.timeZone)
  @check.IsOptional()
  TimeZone?: Parsed<'timeZone'>;

  @Read(spellings.money)
  @check.IsOptional()
  HourlyRate?: Parsed<'money'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(525600, LIMIT)
  MaxUseMinutes?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(129600, LIMIT)
  MaxReserveMinutes?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(100, LIMIT)
  MaxReservations?: Parsed<'integer'>;

  @Read(choiceOf(['never', 'unauthorized', 'always']))
  @check.IsOptional()
  @check.IsIn(['never', 'unauthorized', 'always'], LIMIT)
  NotifyOfUse?: 'never' | 'unauthorized' | 'always';

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(525600, LIMIT)
  PasscodeLeadMinutes?: Parsed<'integer'>;
}

export class AddMachineRequest {
  @Read(objectOf(NewMachine))
  @check.IsDefined()
  @check.ValidateNested()
  Machines!: NewMachine;
}

export class MachineRef {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;
}

export class GetMachineRequest {
  @Read(objectOf(MachineRef))
  @check.IsDefined()
  @check.ValidateNested()
  MacList!: MachineRef;
}

export class ListMachinesRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Search?: Parsed<'trimmed'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Managed?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  PasscodeChangeDue?: Parsed<'boolean'>;
}

export class MachineFields {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.text)
  @check.IsOptional()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(100, LIMIT)
  MachineName?: Parsed<'text'>;

  @Read(spellings.integer)
  @check.IsOptional()
  MachineType?: Parsed<'integer'>;

  @Read(spellings.money)
  @check.IsOptional()
  MachineMoney?: Parsed<'money'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  AdminPass?: Parsed<'text'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  UserPass?: Parsed<'text'>;

  @Read(spellings.timeZone)
  @check.IsOptional()
  TimeZone?: Parsed<'timeZone'>;

  @Read(spellings.money)
  @check.IsOptional()
  HourlyRate?: Parsed<'money'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(525600, LIMIT)
  MaxUseMinutes?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(129600, LIMIT)
  MaxReserveMinutes?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(100, LIMIT)
  MaxReservations?: Parsed<'integer'>;

  @Read(choiceOf(['never', 'unauthorized', 'always']))
  @check.IsOptional()
  @check.IsIn(['never', 'unauthorized', 'always'], LIMIT)
  NotifyOfUse?: 'never' | 'unauthorized' | 'always';

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(525600, LIMIT)
  PasscodeLeadMinutes?: Parsed<'integer'>;
}

export class UpdateMachineRequest {
  @Read(objectOf(MachineFields))
  @check.IsDefined()
  @check.ValidateNested()
  MachineInfo!: MachineFields;
}

export class DeleteMachinesRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Machines!: MachineRef[];
}

export class UserRef {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.integer)
  @check.IsOptional()
  UserId?: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;
}

export class GetUserRequest {
  @Read(objectOf(UserRef))
  @check.IsDefined()
  @check.ValidateNested()
  UserList!: UserRef;
}

export class ScheduleRange {
  @Read(listOf(spellings.integer))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(7, LIMIT)
  @check.Min(1, LIMIT_EACH)
  @check.Max(7, LIMIT_EACH)
  Days!: Parsed<'integer'>[];

  @Read(spellings.clock)
  @check.IsDefined()
  From!: Parsed<'clock'>;

  @Read(spellings.endClock)
  @check.IsDefined()
  To!: Parsed<'endClock'>;
}

export class Grant {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.integer)
  @check.IsOptional()
  UserId?: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndTime?: Parsed<'time'>;

  @Read(spellings.money)
  @check.IsOptional()
  Money?: Parsed<'money'>;

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  MaxUses?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsDefined()
  @check.Min(0, LIMIT)
  @check.Max(6, LIMIT)
  Permission!: Parsed<'integer'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Additive?: Parsed<'boolean'>;
}

export class GrantRequest {
  @Read(objectOf(Grant))
  @check.IsDefined()
  @check.ValidateNested()
  UserList!: Grant;
}

export class PermissionEdit {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.integer)
  @check.IsOptional()
  UserId?: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndTime?: Parsed<'time'>;

  @Read(spellings.money)
  @check.IsOptional()
  Money?: Parsed<'money'>;

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  MaxUses?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(6, LIMIT)
  Permission?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  PermissionId?: Parsed<'integer'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  EndNow?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  KeepHidden?: Parsed<'boolean'>;

  @Read(listOf(choiceOf(['StartTime', 'EndTime', 'Schedule', 'MaxUses'])))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.IsIn(['StartTime', 'EndTime', 'Schedule', 'MaxUses'], LIMIT_EACH)
  Clear?: ('StartTime' | 'EndTime' | 'Schedule' | 'MaxUses')[];
}

export class UpdatePermissionRequest {
  @Read(objectOf(PermissionEdit))
  @check.IsDefined()
  @check.ValidateNested()
  UserPermissionList!: PermissionEdit;

  @Read(spellings.boolean)
  @check.IsOptional()
  DryRun?: Parsed<'boolean'>;
}

export class MachinesRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.boolean)
  @check.IsOptional()
  Current?: Parsed<'boolean'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit?: Parsed<'integer'>;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;
}

export class UserFilter {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.idOrAll)
  @check.IsOptional()
  UserId?: Parsed<'idOrAll'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;
}

export class MachinePermissionsRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.boolean)
  @check.IsOptional()
  Current?: Parsed<'boolean'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit?: Parsed<'integer'>;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(objectOf(UserFilter))
  @check.IsOptional()
  @check.ValidateNested()
  PhoneList?: UserFilter;

  @Read(objectOf(UserFilter))
  @check.IsOptional()
  @check.ValidateNested()
  UserList?: UserFilter;

  @Read(spellings.integer)
  @check.IsOptional()
  GivenBy?: Parsed<'integer'>;

  @Read(spellings.time)
  @check.IsOptional()
  GivenSince?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndingAfter?: Parsed<'time'>;
}

export class ListPeopleRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Search?: Parsed<'trimmed'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList?: MachineRef[];

  @Read(spellings.boolean)
  @check.IsOptional()
  Current?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  AccountsOnly?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  IncludeApplicants?: Parsed<'boolean'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndingBefore?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  AnyEndingBefore?: Parsed<'time'>;
}

export class UserAccessRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(50, LIMIT)
  Limit: Parsed<'integer'> = 50;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(objectOf(UserRef))
  @check.IsOptional()
  @check.ValidateNested()
  UserList?: UserRef;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList?: MachineRef[];

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Search?: Parsed<'trimmed'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Managed?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Allowed?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  GivenUp?: Parsed<'boolean'>;
}

export class TimelineRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(50, LIMIT)
  Limit: Parsed<'integer'> = 50;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.time)
  @check.IsDefined()
  From!: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsDefined()
  To!: Parsed<'time'>;
}

export class DuePasscodesRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(50, LIMIT)
  Limit: Parsed<'integer'> = 50;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];
}

export class NewGroup {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(100, LIMIT)
  Name!: Parsed<'trimmed'>;

  @Read(spellings.integer)
  @check.IsDefined()
  @check.Min(2, LIMIT)
  @check.Max(4, LIMIT)
  Permission!: Parsed<'integer'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];
}

export class CreateGroupRequest {
  @Read(objectOf(NewGroup))
  @check.IsDefined()
  @check.ValidateNested()
  Group!: NewGroup;
}

export class ListGroupsRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Own?: Parsed<'boolean'>;
}

export class GroupRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  GroupId!: Parsed<'integer'>;
}

export class NewMember {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.integer)
  @check.IsOptional()
  UserId?: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndTime?: Parsed<'time'>;

  @Read(listOf(choiceOf(['StartTime', 'EndTime'])))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.IsIn(['StartTime', 'EndTime'], LIMIT_EACH)
  Clear?: ('StartTime' | 'EndTime')[];
}

export class AddGroupMembersRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  GroupId!: Parsed<'integer'>;

  @Read(listOf(objectOf(NewMember)))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Members!: NewMember[];
}

export class GroupMembersRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.integer)
  @check.IsDefined()
  GroupId!: Parsed<'integer'>;

  @Read(listOf(objectOf(UserFilter)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  UserList?: UserFilter[];
}

export class GroupEdit {
  @Read(spellings.integer)
  @check.IsDefined()
  GroupId!: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(100, LIMIT)
  Name?: Parsed<'trimmed'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(2, LIMIT)
  @check.Max(4, LIMIT)
  Permission?: Parsed<'integer'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList?: MachineRef[];

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];

  @Read(listOf(choiceOf(['Schedule'])))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.IsIn(['Schedule'], LIMIT_EACH)
  Clear?: 'Schedule'[];
}

export class UpdateGroupRequest {
  @Read(objectOf(GroupEdit))
  @check.IsDefined()
  @check.ValidateNested()
  Group!: GroupEdit;
}

export class RemoveGroupMembersRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  GroupId!: Parsed<'integer'>;

  @Read(listOf(objectOf(UserRef)))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Members!: UserRef[];
}

export class ImportRequest {
  @Read(spellings.text)
  @check.IsDefined()
  File!: Parsed<'text'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  DryRun: Parsed<'boolean'> = false;

  @Read(spellings.boolean)
  @check.IsOptional()
  Replace?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  NewCodes?: Parsed<'boolean'>;
}

export class NewInvitation {
  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndTime?: Parsed<'time'>;

  @Read(spellings.money)
  @check.IsOptional()
  Money?: Parsed<'money'>;

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  MaxUses?: Parsed<'integer'>;

  @Read(spellings.mac)
  @check.IsOptional()
  Mac?: Parsed<'mac'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(4, LIMIT)
  Permission?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  GroupId?: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Label?: Parsed<'trimmed'>;

  @Read(spellings.time)
  @check.IsOptional()
  ExpiresAt?: Parsed<'time'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  MaxAccepts: Parsed<'integer'> = 1;
}

export class CreateInvitationRequest {
  @Read(objectOf(NewInvitation))
  @check.IsDefined()
  @check.ValidateNested()
  Invitation!: NewInvitation;
}

export class ListInvitationsRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(choiceOf(['open', 'used', 'expired', 'revoked', 'lapsed']))
  @check.IsOptional()
  @check.IsIn(['open', 'used', 'expired', 'revoked', 'lapsed'], LIMIT)
  State?: 'open' | 'used' | 'expired' | 'revoked' | 'lapsed';

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Search?: Parsed<'trimmed'>;
}

export class GetInvitationRequest {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(100, LIMIT)
  Code!: Parsed<'trimmed'>;
}

export class RevokeInvitationRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  InvitationId!: Parsed<'integer'>;
}

export class AcceptInvitationRequest {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(100, LIMIT)
  Code!: Parsed<'trimmed'>;
}

export class NewPass {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(100, LIMIT)
  Name!: Parsed<'trimmed'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(100, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsDefined()
  EndTime!: Parsed<'time'>;

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  MaxUses?: Parsed<'integer'>;
}

export class CreatePassRequest {
  @Read(objectOf(NewPass))
  @check.IsDefined()
  @check.ValidateNested()
  Pass!: NewPass;
}

export class ListPassesRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList?: MachineRef[];

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Search?: Parsed<'trimmed'>;

  @Read(spellings.integer)
  @check.IsOptional()
  PassId?: Parsed<'integer'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Unended?: Parsed<'boolean'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  WithProblems?: Parsed<'boolean'>;
}

export class PassEdit {
  @Read(spellings.integer)
  @check.IsDefined()
  PassId!: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Name?: Parsed<'trimmed'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(100, LIMIT)
  @check.ValidateNested()
  MacList?: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndTime?: Parsed<'time'>;

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  MaxUses?: Parsed<'integer'>;

  @Read(listOf(choiceOf(['StartTime', 'Schedule', 'MaxUses'])))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.IsIn(['StartTime', 'Schedule', 'MaxUses'], LIMIT_EACH)
  Clear?: ('StartTime' | 'Schedule' | 'MaxUses')[];

  @Read(spellings.boolean)
  @check.IsOptional()
  Renew?: Parsed<'boolean'>;
}

export class UpdatePassRequest {
  @Read(objectOf(PassEdit))
  @check.IsDefined()
  @check.ValidateNested()
  Pass!: PassEdit;
}

export class EndPassRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  PassId!: Parsed<'integer'>;
}

export class NewCalendar {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(100, LIMIT)
  Name!: Parsed<'trimmed'>;

  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(2000, LIMIT)
  Url!: Parsed<'trimmed'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(10, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.clock)
  @check.IsOptional()
  CheckIn?: Parsed<'clock'>;

  @Read(spellings.clock)
  @check.IsOptional()
  CheckOut?: Parsed<'clock'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  PinFromPhone?: Parsed<'boolean'>;
}

export class AddCalendarRequest {
  @Read(objectOf(NewCalendar))
  @check.IsDefined()
  @check.ValidateNested()
  Calendar!: NewCalendar;
}

export class PageRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;
}

export class CalendarRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  CalendarId!: Parsed<'integer'>;
}

export class CalendarEdit {
  @Read(spellings.integer)
  @check.IsDefined()
  CalendarId!: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Name?: Parsed<'trimmed'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(2000, LIMIT)
  Url?: Parsed<'trimmed'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(10, LIMIT)
  @check.ValidateNested()
  MacList?: MachineRef[];

  @Read(spellings.clock)
  @check.IsOptional()
  CheckIn?: Parsed<'clock'>;

  @Read(spellings.clock)
  @check.IsOptional()
  CheckOut?: Parsed<'clock'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  PinFromPhone?: Parsed<'boolean'>;
}

export class UpdateCalendarRequest {
  @Read(objectOf(CalendarEdit))
  @check.IsDefined()
  @check.ValidateNested()
  Calendar!: CalendarEdit;
}

export class OperationReport {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(64, LIMIT)
  EventId?: Parsed<'text'>;

  @Read(spellings.time)
  @check.IsOptional()
  OccurredAt?: Parsed<'time'>;

  @Read(spellings.action)
  @check.IsDefined()
  @check.IsIn(['Use', 'Stop'], LIMIT)
  Action!: Parsed<'action'>;
}

export class ReportOperationsRequest {
  @Read(listOf((item) => item))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  Operations!: unknown[];
}

export class ReportRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(64, LIMIT)
  EventId?: Parsed<'text'>;

  @Read(spellings.time)
  @check.IsOptional()
  OccurredAt?: Parsed<'time'>;
}

export class ReportOperationRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(64, LIMIT)
  EventId?: Parsed<'text'>;

  @Read(spellings.time)
  @check.IsOptional()
  OccurredAt?: Parsed<'time'>;

  @Read(spellings.action)
  @check.IsDefined()
  @check.IsIn(['Use', 'Stop'], LIMIT)
  Action!: Parsed<'action'>;
}

export class NewApplication {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndTime?: Parsed<'time'>;

  @Read(spellings.money)
  @check.IsOptional()
  Money?: Parsed<'money'>;

  @Read(listOf(objectOf(ScheduleRange)))
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(28, LIMIT)
  @check.ValidateNested()
  Schedule?: ScheduleRange[];

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  MaxUses?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsDefined()
  @check.Min(1, LIMIT)
  @check.Max(4, LIMIT)
  Permission!: Parsed<'integer'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(200, LIMIT)
  Reason?: Parsed<'text'>;
}

export class ApplyRequest {
  @Read(objectOf(NewApplication))
  @check.IsDefined()
  @check.ValidateNested()
  ApplyDetail!: NewApplication;
}

export class WithdrawRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  ShenQingId!: Parsed<'integer'>;
}

export class DecideRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  ShenQingId!: Parsed<'integer'>;

  @Read(spellings.decision)
  @check.IsDefined()
  @check.Min(-1, LIMIT)
  @check.Max(1, LIMIT)
  Status!: Parsed<'decision'>;
}

export class AdjustCreditRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(objectOf(UserRef))
  @check.IsDefined()
  @check.ValidateNested()
  UserList!: UserRef;

  @Read(spellings.amount)
  @check.IsDefined()
  Amount!: Parsed<'amount'>;

  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(200, LIMIT)
  Reason!: Parsed<'trimmed'>;
}

export class EndUseRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(objectOf(UserRef))
  @check.IsDefined()
  @check.ValidateNested()
  UserList!: UserRef;

  @Read(spellings.time)
  @check.IsOptional()
  OccurredAt?: Parsed<'time'>;
}

export class MachineLogRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(listOf(objectOf(UserFilter)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  UserList?: UserFilter[];

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Authorized?: Parsed<'boolean'>;

  @Read(choiceOf(['arrival', 'time']))
  @check.IsOptional()
  @check.IsIn(['arrival', 'time'], LIMIT)
  Order?: 'arrival' | 'time';
}

export class UserLogRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Authorized?: Parsed<'boolean'>;

  @Read(choiceOf(['arrival', 'time']))
  @check.IsOptional()
  @check.IsIn(['arrival', 'time'], LIMIT)
  Order?: 'arrival' | 'time';

  @Read(listOf(objectOf(UserFilter)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  UserList!: UserFilter[];
}

export class MyUsageRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;
}

export class MachineUsageRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;

  @Read(listOf(objectOf(UserFilter)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  UserList?: UserFilter[];

  @Read(spellings.boolean)
  @check.IsOptional()
  Stopped?: Parsed<'boolean'>;
}

export class UseCountsRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsDefined()
  From!: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsDefined()
  To!: Parsed<'time'>;

  @Read(listOf(objectOf(UserFilter)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  UserList?: UserFilter[];

  @Read(spellings.boolean)
  @check.IsOptional()
  Authorized?: Parsed<'boolean'>;
}

export class StatementRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.time)
  @check.IsDefined()
  From!: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsDefined()
  To!: Parsed<'time'>;

  @Read(objectOf(UserRef))
  @check.IsOptional()
  @check.ValidateNested()
  UserList?: UserRef;
}

export class UsageTotalsRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsDefined()
  From!: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsDefined()
  To!: Parsed<'time'>;
}

export class CloseMachineRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  StartTime?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  EndTime?: Parsed<'time'>;

  @Read(spellings.text)
  @check.IsOptional()
  @MaxCharacters(200, LIMIT)
  Reason?: Parsed<'text'>;
}

export class ReserveMachineRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.time)
  @check.IsDefined()
  StartTime!: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsDefined()
  EndTime!: Parsed<'time'>;
}

export class ListHoldsRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;

  @Read(choiceOf(['closure', 'reservation']))
  @check.IsOptional()
  @check.IsIn(['closure', 'reservation'], LIMIT)
  Kind?: 'closure' | 'reservation';

  @Read(spellings.boolean)
  @check.IsOptional()
  Mine?: Parsed<'boolean'>;
}

export class EndHoldRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  HoldId!: Parsed<'integer'>;
}

export class ExportRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;

  @Read(listOf(objectOf(UserFilter)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  UserList?: UserFilter[];

  @Read(spellings.boolean)
  @check.IsOptional()
  Authorized?: Parsed<'boolean'>;

  @Read(choiceOf(['arrival', 'time']))
  @check.IsOptional()
  @check.IsIn(['arrival', 'time'], LIMIT)
  Order?: 'arrival' | 'time';
}

export class AuditLogRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(spellings.time)
  @check.IsOptional()
  From?: Parsed<'time'>;

  @Read(spellings.time)
  @check.IsOptional()
  To?: Parsed<'time'>;

  @Read(listOf(objectOf(UserFilter)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  UserList?: UserFilter[];

  @Read(
    listOf(
      choiceOf([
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
      ]),
    ),
  )
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.IsIn(
    [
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
    ],
    LIMIT_EACH,
  )
  Actions?: (
    | 'machine.added'
    | 'machine.changed'
    | 'machine.deleted'
    | 'machine.restored'
    | 'machine.transferred'
    | 'permission.granted'
    | 'permission.changed'
    | 'application.created'
    | 'application.decided'
    | 'invitation.created'
    | 'invitation.revoked'
    | 'invitation.accepted'
    | 'credit.adjusted'
    | 'use.ended'
    | 'group.joined'
    | 'group.left'
    | 'device.linked'
    | 'device.unlinked'
    | 'pass.renewed'
    | 'calendar.added'
    | 'calendar.changed'
    | 'calendar.deleted'
    | 'hold.created'
    | 'hold.ended'
  )[];

  @Read(spellings.boolean)
  @check.IsOptional()
  IncludeFormer?: Parsed<'boolean'>;
}

export class CreateApiKeyRequest {
  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(100, LIMIT)
  Name!: Parsed<'text'>;

  @Read(choiceOf(['read', 'write', 'access']))
  @check.IsDefined()
  @check.IsIn(['read', 'write', 'access'], LIMIT)
  Scope!: 'read' | 'write' | 'access';

  @Read(spellings.time)
  @check.IsOptional()
  ExpiresAt?: Parsed<'time'>;
}

export class RevokeApiKeyRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  ApiKeyId!: Parsed<'integer'>;
}

export class ServerInfoRequest {}

export class StartWebSessionRequest {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Otp?: Parsed<'trimmed'>;
}

export class EndSessionRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  SessionId!: Parsed<'integer'>;
}

export class SetPushTokenRequest {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(768, LIMIT)
  PushToken!: Parsed<'trimmed'>;

  @Read(choiceOf(['getui', 'fcm', 'apns']))
  @check.IsOptional()
  @check.IsIn(['getui', 'fcm', 'apns'], LIMIT)
  PushProvider?: 'getui' | 'fcm' | 'apns';
}

export class ListMessagesRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  AfterId?: Parsed<'integer'>;
}

export class AddWebhookRequest {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(2000, LIMIT)
  Url!: Parsed<'trimmed'>;

  @Read(
    listOf(
      choiceOf([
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
      ]),
    ),
  )
  @check.IsOptional()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(500, LIMIT)
  @check.IsIn(
    [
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
    ],
    LIMIT_EACH,
  )
  Events?: (
    | 'application.created'
    | 'application.decided'
    | 'permission.granted'
    | 'permission.changed'
    | 'machine.used'
    | 'machine.stopped'
    | 'machine.changed'
    | 'machine.deleted'
    | 'credit.adjusted'
    | 'hold.created'
    | 'hold.ended'
  )[];
}

export class WebhookDeliveriesRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.integer)
  @check.IsDefined()
  WebhookId!: Parsed<'integer'>;
}

export class DeleteWebhookRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  WebhookId!: Parsed<'integer'>;
}

export class CheckAccessRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(objectOf(UserRef))
  @check.IsOptional()
  @check.ValidateNested()
  UserList?: UserRef;

  @Read(spellings.time)
  @check.IsOptional()
  At?: Parsed<'time'>;
}

export class GiveUpAccessRequest {
  @Read(spellings.mac)
  @check.IsOptional()
  Mac?: Parsed<'mac'>;

  @Read(spellings.integer)
  @check.IsOptional()
  OwnerId?: Parsed<'integer'>;

  @Read(spellings.integer)
  @check.IsOptional()
  PermissionId?: Parsed<'integer'>;
}

export class RevokeAccessRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMinSize(1, LIMIT)
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(objectOf(UserRef))
  @check.IsDefined()
  @check.ValidateNested()
  UserList!: UserRef;
}

export class TransferRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(objectOf(UserRef))
  @check.IsDefined()
  @check.ValidateNested()
  UserList!: UserRef;

  @Read(spellings.boolean)
  @check.IsOptional()
  KeepUsers: Parsed<'boolean'> = true;
}

export class AddGatewayRequest {
  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Name?: Parsed<'trimmed'>;

  @Read(spellings.integer)
  @check.IsOptional()
  GatewayId?: Parsed<'integer'>;
}

export class LinkDeviceRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  GatewayId!: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(200, LIMIT)
  DeviceId!: Parsed<'trimmed'>;

  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(4, LIMIT)
  @check.Max(8, LIMIT)
  PinLength?: Parsed<'integer'>;

  @Read(choiceOf(['nobody', 'managers', 'everyone']))
  @check.IsOptional()
  @check.IsIn(['nobody', 'managers', 'everyone'], LIMIT)
  RemoteOpen?: 'nobody' | 'managers' | 'everyone';
}

export class MacListRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];
}

export class MachineRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;
}

export class MachinePinsRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;
}

export class UserPinsRequest {
  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];

  @Read(objectOf(UserRef))
  @check.IsDefined()
  @check.ValidateNested()
  UserList!: UserRef;
}

export class MachinesPageRequest {
  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(1, LIMIT)
  @check.Max(1000, LIMIT)
  Limit: Parsed<'integer'> = 1000;

  @Read(spellings.cursor)
  @check.IsOptional()
  Cursor?: Parsed<'cursor'>;

  @Read(listOf(objectOf(MachineRef)))
  @check.IsDefined()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  MacList!: MachineRef[];
}

export class UnlinkDeviceRequest {
  @Read(spellings.mac)
  @check.IsDefined()
  Mac!: Parsed<'mac'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Force?: Parsed<'boolean'>;
}

export class ForgetDeviceRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  GatewayId!: Parsed<'integer'>;

  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(200, LIMIT)
  DeviceId!: Parsed<'trimmed'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Force?: Parsed<'boolean'>;
}

export class DeleteGatewayRequest {
  @Read(spellings.integer)
  @check.IsDefined()
  GatewayId!: Parsed<'integer'>;

  @Read(spellings.boolean)
  @check.IsOptional()
  Force?: Parsed<'boolean'>;
}

export class KnownPlan {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(200, LIMIT)
  DeviceId!: Parsed<'trimmed'>;

  @Read(spellings.longInteger)
  @check.IsDefined()
  @check.Min(0, LIMIT)
  Version!: Parsed<'longInteger'>;
}

export class PlanRequest {
  @Read(listOf(objectOf(KnownPlan)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Known?: KnownPlan[];

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(25, LIMIT)
  WaitSeconds: Parsed<'integer'> = 0;
}

export class ReportedDevice {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(200, LIMIT)
  DeviceId!: Parsed<'trimmed'>;

  @Read(spellings.text)
  @check.IsDefined()
  @MaxCharacters(255, LIMIT)
  Name!: Parsed<'text'>;

  @Read(choiceOf(['lock', 'relay']))
  @check.IsDefined()
  @check.IsIn(['lock', 'relay'], LIMIT)
  Kind!: 'lock' | 'relay';

  @Read(spellings.boolean)
  @check.IsDefined()
  Online!: Parsed<'boolean'>;

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  @check.Max(100, LIMIT)
  Battery?: Parsed<'integer'>;
}

export class ReportedPin {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(200, LIMIT)
  DeviceId!: Parsed<'trimmed'>;

  @Read(spellings.integer)
  @check.IsDefined()
  PinId!: Parsed<'integer'>;

  @Read(spellings.longInteger)
  @check.IsDefined()
  @check.Min(0, LIMIT)
  Version!: Parsed<'longInteger'>;

  @Read(choiceOf(['set', 'absent', 'failed']))
  @check.IsDefined()
  @check.IsIn(['set', 'absent', 'failed'], LIMIT)
  State!: 'set' | 'absent' | 'failed';

  @Read(spellings.integer)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  Slot?: Parsed<'integer'>;

  @Read(choiceOf(['no_slot', 'duplicate', 'refused', 'unreachable']))
  @check.IsOptional()
  @check.IsIn(['no_slot', 'duplicate', 'refused', 'unreachable'], LIMIT)
  Problem?: 'no_slot' | 'duplicate' | 'refused' | 'unreachable';
}

export class ReportedEvent {
  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(100, LIMIT)
  EventId!: Parsed<'text'>;

  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(200, LIMIT)
  DeviceId!: Parsed<'trimmed'>;

  @Read(choiceOf(['pin', 'switched_off', 'opened_by_hand', 'unknown_pin', 'wrong_pin', 'jammed']))
  @check.IsDefined()
  @check.IsIn(['pin', 'switched_off', 'opened_by_hand', 'unknown_pin', 'wrong_pin', 'jammed'], LIMIT)
  Kind!: 'pin' | 'switched_off' | 'opened_by_hand' | 'unknown_pin' | 'wrong_pin' | 'jammed';

  @Read(spellings.time)
  @check.IsDefined()
  OccurredAt!: Parsed<'time'>;

  @Read(spellings.integer)
  @check.IsOptional()
  PinId?: Parsed<'integer'>;

  @Read(spellings.longInteger)
  @check.IsOptional()
  @check.Min(0, LIMIT)
  Version?: Parsed<'longInteger'>;
}

export class CommandResult {
  @Read(spellings.integer)
  @check.IsDefined()
  CommandId!: Parsed<'integer'>;

  @Read(choiceOf(['done', 'failed']))
  @check.IsDefined()
  @check.IsIn(['done', 'failed'], LIMIT)
  Status!: 'done' | 'failed';
}

export class DeviceReportRequest {
  @Read(listOf(objectOf(ReportedDevice)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Devices?: ReportedDevice[];

  @Read(listOf(objectOf(ReportedPin)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Pins?: ReportedPin[];

  @Read(listOf(objectOf(ReportedEvent)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Events?: ReportedEvent[];

  @Read(listOf(objectOf(CommandResult)))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.ValidateNested()
  Results?: CommandResult[];
}

export class SendCodeRequest {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(choiceOf(['register', 'reset', 'change']))
  @check.IsDefined()
  @check.IsIn(['register', 'reset', 'change'], LIMIT)
  Purpose!: 'register' | 'reset' | 'change';
}

export class ResetPasswordRequest {
  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  Phone?: Parsed<'phone'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  Email?: Parsed<'trimmed'>;

  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(100, LIMIT)
  Code!: Parsed<'trimmed'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  NewPassword!: Parsed<'text'>;
}

export class ChangePasswordRequest {
  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  NewPassword!: Parsed<'text'>;
}

export class UpdateProfileRequest {
  @Read(spellings.text)
  @check.IsOptional()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(80, LIMIT)
  UserName?: Parsed<'text'>;

  @Read(spellings.phone)
  @check.IsOptional()
  @MaxCharacters(80, LIMIT)
  NewPhone?: Parsed<'phone'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(254, LIMIT)
  NewEmail?: Parsed<'trimmed'>;

  @Read(spellings.text)
  @check.IsOptional()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password?: Parsed<'text'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Code?: Parsed<'trimmed'>;

  @Read(listOf(choiceOf(['Phone', 'Email'])))
  @check.IsOptional()
  @check.ArrayMaxSize(500, LIMIT)
  @check.IsIn(['Phone', 'Email'], LIMIT_EACH)
  Clear?: ('Phone' | 'Email')[];

  @Read(spellings.boolean)
  @check.IsOptional()
  NotifyByEmail?: Parsed<'boolean'>;
}

export class PasswordRequest {
  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;
}

export class StartTwoFactorRequest {
  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.trimmed)
  @check.IsOptional()
  @MaxCharacters(100, LIMIT)
  Code?: Parsed<'trimmed'>;
}

export class ConfirmTwoFactorRequest {
  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(100, LIMIT)
  Otp!: Parsed<'trimmed'>;
}

export class EndTwoFactorRequest {
  @Read(spellings.text)
  @check.IsDefined()
  @check.MinLength(1, LIMIT)
  @MaxCharacters(256, LIMIT)
  Password!: Parsed<'text'>;

  @Read(spellings.trimmed)
  @check.IsDefined()
  @MaxCharacters(100, LIMIT)
  Otp!: Parsed<'trimmed'>;
}

// Generated from openapi/ by `npm run generate`. Do not edit.

import type { JsonWriter } from '../http/json-writer.js';
import type * as models from './models.js';

export const writeUser = (value: models.User, json: JsonWriter): string =>
  '{' +
  (
    `,"id":${value.id}` +
    `,"userName":${json.text(value.userName)}` +
    `,"phone":${json.text(value.phone)}` +
    `,"email":${json.text(value.email)}` +
    `,"registerType":${value.registerType}` +
    `,"userMoney":${value.userMoney}` +
    `,"create_time":${json.text(value.create_time)}` +
    `,"pushToken":${json.text(value.pushToken)}` +
    `,"token":${value.token === null ? 'null' : json.text(value.token)}` +
    `,"passWord":${json.text(value.passWord)}` +
    `,"verifyCode":${json.text(value.verifyCode)}` +
    `,"verified":${value.verified}` +
    (value.emailVerified === undefined ? '' : `,"emailVerified":${value.emailVerified}`) +
    (value.notifyByEmail === undefined ? '' : `,"notifyByEmail":${value.notifyByEmail}`) +
    (value.twoFactor === undefined ? '' : `,"twoFactor":${value.twoFactor}`) +
    (value.passId === undefined ? '' : `,"passId":${value.passId}`)
  ).slice(1) +
  '}';

export const writeUserResponse = (value: models.UserResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"User":${json.shared(value.User, writeUser)}` +
  '}';

export const writeSuccess = (value: models.Success, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  '}';

export const writeMachineDevice = (value: models.MachineDevice, json: JsonWriter): string =>
  `{"kind":${json.text(value.kind)}` +
  `,"online":${value.online}` +
  `,"remoteOpen":${json.text(value.remoteOpen)}` +
  '}';

export const writeMachine = (value: models.Machine, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"macAddress":${json.text(value.macAddress)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"machineType":${value.machineType}` +
  `,"machineMoney":${value.machineMoney}` +
  `,"adminPass":${json.text(value.adminPass)}` +
  `,"userPass":${json.text(value.userPass)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"hourlyRate":${value.hourlyRate}` +
  `,"maxUseMinutes":${value.maxUseMinutes}` +
  `,"maxReserveMinutes":${value.maxReserveMinutes}` +
  `,"maxReservations":${value.maxReservations}` +
  `,"notifyOfUse":${json.text(value.notifyOfUse)}` +
  `,"passcodeLeadMinutes":${value.passcodeLeadMinutes === null ? 'null' : value.passcodeLeadMinutes}` +
  `,"passcodeChangeDue":${value.passcodeChangeDue}` +
  `,"device":${value.device === null ? 'null' : json.shared(value.device, writeMachineDevice)}` +
  '}';

export const writeMachineResponse = (value: models.MachineResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Machine":${json.shared(value.Machine, writeMachine)}` +
  '}';

export const writeMachineInfoResponse = (value: models.MachineInfoResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"MachineInfo":${json.shared(value.MachineInfo, writeMachine)}` +
  '}';

export const writeMyMachine = (value: models.MyMachine, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"macAddress":${json.text(value.macAddress)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"machineType":${value.machineType}` +
  `,"machineMoney":${value.machineMoney}` +
  `,"adminPass":${json.text(value.adminPass)}` +
  `,"userPass":${json.text(value.userPass)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"hourlyRate":${value.hourlyRate}` +
  `,"maxUseMinutes":${value.maxUseMinutes}` +
  `,"maxReserveMinutes":${value.maxReserveMinutes}` +
  `,"maxReservations":${value.maxReservations}` +
  `,"notifyOfUse":${json.text(value.notifyOfUse)}` +
  `,"passcodeLeadMinutes":${value.passcodeLeadMinutes === null ? 'null' : value.passcodeLeadMinutes}` +
  `,"passcodeChangeDue":${value.passcodeChangeDue}` +
  `,"device":${value.device === null ? 'null' : json.shared(value.device, writeMachineDevice)}` +
  `,"level":${value.level}` +
  `,"owned":${value.owned}` +
  '}';

export const writeMachinesResponse = (value: models.MachinesResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Machines":${json.list(value.Machines, writeMyMachine)}` +
  `,"Total":${value.Total}` +
  '}';

export const writeUserInfoResponse = (value: models.UserInfoResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"UserInfo":${json.shared(value.UserInfo, writeUser)}` +
  '}';

export const writeScheduleRange = (value: models.ScheduleRange, json: JsonWriter): string =>
  `{"Days":${json.any(value.Days)}` +
  `,"From":${json.text(value.From)}` +
  `,"To":${json.text(value.To)}` +
  '}';

export const writePermissionRecord = (value: models.PermissionRecord, json: JsonWriter): string =>
  `{"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"Schedule":${value.Schedule === null ? 'null' : json.list(value.Schedule, writeScheduleRange)}` +
  `,"MaxUses":${value.MaxUses === null ? 'null' : value.MaxUses}` +
  `,"PermissionId":${value.PermissionId}` +
  `,"Machine":${json.shared(value.Machine, writeMachine)}` +
  `,"Permission":${value.Permission}` +
  `,"Money":${value.Money}` +
  `,"StartTime":${value.StartTime === null ? 'null' : json.text(value.StartTime)}` +
  `,"EndTime":${value.EndTime === null ? 'null' : json.text(value.EndTime)}` +
  `,"Additive":${value.Additive}` +
  `,"GroupId":${value.GroupId === null ? 'null' : value.GroupId}` +
  `,"Active":${value.Active}` +
  `,"UsesLeft":${value.UsesLeft === null ? 'null' : value.UsesLeft}` +
  `,"Balance":${value.Balance}` +
  '}';

export const writeAccessAfterEdit = (value: models.AccessAfterEdit, json: JsonWriter): string =>
  `{"levelBefore":${value.levelBefore}` +
  `,"level":${value.level}` +
  `,"Records":${json.list(value.Records, writePermissionRecord)}` +
  `,"Closures":${json.list(value.Closures, writePermissionRecord)}` +
  '}';

export const writePermissionChangeResponse = (
  value: models.PermissionChangeResponse,
  json: JsonWriter,
): string =>
  '{' +
  (
    `,"Status":${json.text(value.Status)}` +
    `,"StatusCode":${value.StatusCode}` +
    `,"Msg":${json.text(value.Msg)}` +
    (value.Afterwards === undefined
      ? ''
      : `,"Afterwards":${json.shared(value.Afterwards, writeAccessAfterEdit)}`) +
    `,"Changed":${value.Changed}` +
    `,"PermissionDetail":${json.list(value.PermissionDetail, writePermissionRecord)}`
  ).slice(1) +
  '}';

export const writeMyPermissionsPage = (value: models.MyPermissionsPage, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"PermissionDetail":${json.list(value.PermissionDetail, writePermissionRecord)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  '}';

export const writeUserPermissionRecord = (value: models.UserPermissionRecord, json: JsonWriter): string =>
  `{"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"Schedule":${value.Schedule === null ? 'null' : json.list(value.Schedule, writeScheduleRange)}` +
  `,"MaxUses":${value.MaxUses === null ? 'null' : value.MaxUses}` +
  `,"PermissionId":${value.PermissionId}` +
  `,"Machine":${json.shared(value.Machine, writeMachine)}` +
  `,"Permission":${value.Permission}` +
  `,"Money":${value.Money}` +
  `,"StartTime":${value.StartTime === null ? 'null' : json.text(value.StartTime)}` +
  `,"EndTime":${value.EndTime === null ? 'null' : json.text(value.EndTime)}` +
  `,"Additive":${value.Additive}` +
  `,"GroupId":${value.GroupId === null ? 'null' : value.GroupId}` +
  `,"Active":${value.Active}` +
  `,"UsesLeft":${value.UsesLeft === null ? 'null' : value.UsesLeft}` +
  `,"Balance":${value.Balance}` +
  `,"User":${json.shared(value.User, writeUser)}` +
  '}';

export const writeMachinePermissionsResponse = (
  value: models.MachinePermissionsResponse,
  json: JsonWriter,
): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"PermissionDetail":${json.list(value.PermissionDetail, writeUserPermissionRecord)}` +
  '}';

export const writePerson = (value: models.Person, json: JsonWriter): string =>
  `{"User":${json.shared(value.User, writeUser)}` +
  `,"machines":${value.machines}` +
  `,"accessEndsAt":${value.accessEndsAt === null ? 'null' : json.text(value.accessEndsAt)}` +
  `,"firstAccessEndsAt":${value.firstAccessEndsAt === null ? 'null' : json.text(value.firstAccessEndsAt)}` +
  `,"lastUsedAt":${value.lastUsedAt === null ? 'null' : json.text(value.lastUsedAt)}` +
  '}';

export const writePeopleResponse = (value: models.PeopleResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"People":${json.list(value.People, writePerson)}` +
  `,"Total":${value.Total}` +
  '}';

export const writeAccessVerdict = (value: models.AccessVerdict, json: JsonWriter): string =>
  '{' +
  (
    `,"allowed":${value.allowed}` +
    `,"level":${value.level}` +
    `,"because":${json.text(value.because)}` +
    (value.revokedBy === undefined ? '' : `,"revokedBy":${json.text(value.revokedBy)}`) +
    `,"permissionId":${value.permissionId === null ? 'null' : value.permissionId}` +
    `,"changesAt":${value.changesAt === null ? 'null' : json.text(value.changesAt)}`
  ).slice(1) +
  '}';

export const writePasscodePeriod = (value: models.PasscodePeriod, json: JsonWriter): string =>
  `{"startsAt":${value.startsAt === null ? 'null' : json.text(value.startsAt)}` +
  `,"endsAt":${value.endsAt === null ? 'null' : json.text(value.endsAt)}` +
  '}';

export const writeHold = (value: models.Hold, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"kind":${json.text(value.kind)}` +
  `,"mac":${json.text(value.mac)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"startsAt":${json.text(value.startsAt)}` +
  `,"endsAt":${value.endsAt === null ? 'null' : json.text(value.endsAt)}` +
  `,"reason":${json.text(value.reason)}` +
  `,"mine":${value.mine}` +
  `,"User":${value.User === null ? 'null' : json.shared(value.User, writeUser)}` +
  '}';

export const writeUserAccess = (value: models.UserAccess, json: JsonWriter): string =>
  `{"Machine":${json.shared(value.Machine, writeMachine)}` +
  `,"ownerId":${value.ownerId === null ? 'null' : value.ownerId}` +
  `,"Access":${json.shared(value.Access, writeAccessVerdict)}` +
  `,"Records":${json.list(value.Records, writePermissionRecord)}` +
  `,"Closures":${json.list(value.Closures, writePermissionRecord)}` +
  `,"Hidden":${json.list(value.Hidden, writePermissionRecord)}` +
  `,"Ended":${json.list(value.Ended, writePermissionRecord)}` +
  `,"PasscodePeriods":${json.list(value.PasscodePeriods, writePasscodePeriod)}` +
  `,"managesUntil":${value.managesUntil === null ? 'null' : json.text(value.managesUntil)}` +
  `,"manageable":${value.manageable}` +
  `,"useCostSoFar":${value.useCostSoFar}` +
  `,"balance":${value.balance}` +
  `,"useStartedAt":${value.useStartedAt === null ? 'null' : json.text(value.useStartedAt)}` +
  `,"runsUntil":${value.runsUntil === null ? 'null' : json.text(value.runsUntil)}` +
  `,"busyUntil":${value.busyUntil === null ? 'null' : json.text(value.busyUntil)}` +
  `,"Hold":${value.Hold === null ? 'null' : json.shared(value.Hold, writeHold)}` +
  '}';

export const writeUserAccessResponse = (value: models.UserAccessResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Machines":${json.list(value.Machines, writeUserAccess)}` +
  `,"Total":${value.Total}` +
  '}';

export const writeAccessSpan = (value: models.AccessSpan, json: JsonWriter): string =>
  `{"startsAt":${json.text(value.startsAt)}` +
  `,"endsAt":${json.text(value.endsAt)}` +
  `,"level":${value.level}` +
  '}';

export const writeTimelineRow = (value: models.TimelineRow, json: JsonWriter): string =>
  `{"User":${json.shared(value.User, writeUser)}` +
  `,"isOwner":${value.isOwner}` +
  `,"Spans":${json.list(value.Spans, writeAccessSpan)}` +
  '}';

export const writeTimelineResponse = (value: models.TimelineResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"People":${json.list(value.People, writeTimelineRow)}` +
  '}';

export const writeFormerHolder = (value: models.FormerHolder, json: JsonWriter): string =>
  '{' +
  (
    `,"User":${json.shared(value.User, writeUser)}` +
    `,"lostAt":${json.text(value.lostAt)}` +
    `,"because":${json.text(value.because)}` +
    (value.revokedBy === undefined ? '' : `,"revokedBy":${json.text(value.revokedBy)}`) +
    (value.accountSecured === undefined ? '' : `,"accountSecured":${value.accountSecured}`)
  ).slice(1) +
  '}';

export const writeDuePasscode = (value: models.DuePasscode, json: JsonWriter): string =>
  `{"Machine":${json.shared(value.Machine, writeMachine)}` +
  `,"userPassDue":${value.userPassDue}` +
  `,"adminPassDue":${value.adminPassDue}` +
  `,"Holders":${json.list(value.Holders, writeFormerHolder)}` +
  `,"holderCount":${value.holderCount}` +
  '}';

export const writeDuePasscodesResponse = (value: models.DuePasscodesResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Machines":${json.list(value.Machines, writeDuePasscode)}` +
  `,"Total":${value.Total}` +
  '}';

export const writeGroup = (value: models.Group, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"name":${json.text(value.name)}` +
  `,"creatorId":${value.creatorId}` +
  `,"permission":${value.permission}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"macs":${json.any(value.macs)}` +
  `,"members":${value.members}` +
  '}';

export const writeGroupResponse = (value: models.GroupResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Group":${json.shared(value.Group, writeGroup)}` +
  '}';

export const writeGroupsResponse = (value: models.GroupsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Groups":${json.list(value.Groups, writeGroup)}` +
  '}';

export const writeGetGroupResponse = (value: models.GetGroupResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Group":${json.shared(value.Group, writeGroup)}` +
  `,"Machines":${json.list(value.Machines, writeMachine)}` +
  '}';

export const writeSkippedMember = (value: models.SkippedMember, json: JsonWriter): string =>
  `{"UserId":${value.UserId}` +
  `,"Mac":${json.text(value.Mac)}` +
  `,"ErrorCode":${json.text(value.ErrorCode)}` +
  '}';

export const writeSkippedResponse = (value: models.SkippedResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Skipped":${json.list(value.Skipped, writeSkippedMember)}` +
  '}';

export const writeGroupMember = (value: models.GroupMember, json: JsonWriter): string =>
  `{"User":${json.shared(value.User, writeUser)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"excludedFrom":${json.any(value.excludedFrom)}` +
  '}';

export const writeGroupMembersResponse = (value: models.GroupMembersResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Members":${json.list(value.Members, writeGroupMember)}` +
  '}';

export const writeUpdateGroupResponse = (value: models.UpdateGroupResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Group":${json.shared(value.Group, writeGroup)}` +
  `,"Skipped":${json.list(value.Skipped, writeSkippedMember)}` +
  '}';

export const writeImportColumn = (value: models.ImportColumn, json: JsonWriter): string =>
  `{"header":${json.text(value.header)}` +
  `,"readAs":${value.readAs === null ? 'null' : json.text(value.readAs)}` +
  '}';

export const writeImportValues = (value: models.ImportValues, json: JsonWriter): string =>
  '{' +
  (
    (value.Mac === undefined ? '' : `,"Mac":${json.text(value.Mac)}`) +
    (value.MachineName === undefined ? '' : `,"MachineName":${json.text(value.MachineName)}`) +
    (value.UserPass === undefined ? '' : `,"UserPass":${json.text(value.UserPass)}`) +
    (value.AdminPass === undefined ? '' : `,"AdminPass":${json.text(value.AdminPass)}`) +
    (value.MachineType === undefined ? '' : `,"MachineType":${value.MachineType}`) +
    (value.TimeZone === undefined ? '' : `,"TimeZone":${json.text(value.TimeZone)}`) +
    (value.HourlyRate === undefined ? '' : `,"HourlyRate":${value.HourlyRate}`) +
    (value.Phone === undefined ? '' : `,"Phone":${json.text(value.Phone)}`) +
    (value.Email === undefined ? '' : `,"Email":${json.text(value.Email)}`) +
    (value.Name === undefined ? '' : `,"Name":${json.text(value.Name)}`) +
    (value.Groups === undefined ? '' : `,"Groups":${json.any(value.Groups)}`) +
    (value.Macs === undefined ? '' : `,"Macs":${json.any(value.Macs)}`) +
    (value.Permission === undefined ? '' : `,"Permission":${value.Permission}`) +
    (value.StartTime === undefined ? '' : `,"StartTime":${json.text(value.StartTime)}`) +
    (value.EndTime === undefined ? '' : `,"EndTime":${json.text(value.EndTime)}`) +
    (value.NoEnd === undefined ? '' : `,"NoEnd":${value.NoEnd}`)
  ).slice(1) +
  '}';

export const writeImportWarning = (value: models.ImportWarning, json: JsonWriter): string =>
  '{' +
  (
    `,"code":${json.text(value.code)}` +
    (value.column === undefined ? '' : `,"column":${json.text(value.column)}`) +
    `,"Msg":${json.text(value.Msg)}`
  ).slice(1) +
  '}';

export const writeCellFault = (value: models.CellFault, json: JsonWriter): string =>
  `{"ErrorCode":${json.text(value.ErrorCode)}` +
  `,"column":${json.text(value.column)}` +
  `,"Msg":${json.text(value.Msg)}` +
  '}';

export const writeImportRow = (value: models.ImportRow, json: JsonWriter): string =>
  '{' +
  (
    `,"row":${value.row}` +
    `,"status":${json.text(value.status)}` +
    `,"values":${json.shared(value.values, writeImportValues)}` +
    (value.kept === undefined ? '' : `,"kept":${json.any(value.kept)}`) +
    (value.stillHas === undefined ? '' : `,"stillHas":${json.any(value.stillHas)}`) +
    (value.stillInGroups === undefined ? '' : `,"stillInGroups":${json.any(value.stillInGroups)}`) +
    (value.warnings === undefined ? '' : `,"warnings":${json.list(value.warnings, writeImportWarning)}`) +
    (value.code === undefined ? '' : `,"code":${json.text(value.code)}`) +
    (value.expiresAt === undefined ? '' : `,"expiresAt":${json.text(value.expiresAt)}`) +
    (value.ErrorCode === undefined ? '' : `,"ErrorCode":${json.text(value.ErrorCode)}`) +
    (value.column === undefined ? '' : `,"column":${json.text(value.column)}`) +
    (value.Msg === undefined ? '' : `,"Msg":${json.text(value.Msg)}`) +
    (value.otherFaults === undefined ? '' : `,"otherFaults":${json.list(value.otherFaults, writeCellFault)}`)
  ).slice(1) +
  '}';

export const writeImportedMachine = (value: models.ImportedMachine, json: JsonWriter): string =>
  `{"Mac":${json.text(value.Mac)}` + `,"MachineName":${json.text(value.MachineName)}` + '}';

export const writeImportResponse = (value: models.ImportResponse, json: JsonWriter): string =>
  '{' +
  (
    `,"Status":${json.text(value.Status)}` +
    `,"StatusCode":${value.StatusCode}` +
    `,"Msg":${json.text(value.Msg)}` +
    `,"Columns":${json.list(value.Columns, writeImportColumn)}` +
    `,"Rows":${json.list(value.Rows, writeImportRow)}` +
    `,"Warnings":${json.list(value.Warnings, writeImportWarning)}` +
    (value.Machines === undefined ? '' : `,"Machines":${json.list(value.Machines, writeImportedMachine)}`) +
    `,"Applied":${value.Applied}`
  ).slice(1) +
  '}';

export const writeCreatedInvitation = (value: models.CreatedInvitation, json: JsonWriter): string =>
  `{"money":${value.money}` +
  `,"startTime":${value.startTime === null ? 'null' : json.text(value.startTime)}` +
  `,"endTime":${value.endTime === null ? 'null' : json.text(value.endTime)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"id":${value.id}` +
  `,"mac":${json.text(value.mac)}` +
  `,"macs":${json.any(value.macs)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"groupId":${value.groupId === null ? 'null' : value.groupId}` +
  `,"groupName":${value.groupName === null ? 'null' : json.text(value.groupName)}` +
  `,"state":${json.text(value.state)}` +
  `,"label":${json.text(value.label)}` +
  `,"permission":${value.permission}` +
  `,"creatorId":${value.creatorId}` +
  `,"createdAt":${json.text(value.createdAt)}` +
  `,"expiresAt":${json.text(value.expiresAt)}` +
  `,"revokedAt":${value.revokedAt === null ? 'null' : json.text(value.revokedAt)}` +
  `,"maxAccepts":${value.maxAccepts}` +
  `,"accepts":${value.accepts}` +
  `,"AcceptedBy":${json.list(value.AcceptedBy, writeUser)}` +
  `,"code":${json.text(value.code)}` +
  '}';

export const writeCreateInvitationResponse = (
  value: models.CreateInvitationResponse,
  json: JsonWriter,
): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Invitation":${json.shared(value.Invitation, writeCreatedInvitation)}` +
  '}';

export const writeInvitation = (value: models.Invitation, json: JsonWriter): string =>
  `{"money":${value.money}` +
  `,"startTime":${value.startTime === null ? 'null' : json.text(value.startTime)}` +
  `,"endTime":${value.endTime === null ? 'null' : json.text(value.endTime)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"id":${value.id}` +
  `,"mac":${json.text(value.mac)}` +
  `,"macs":${json.any(value.macs)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"groupId":${value.groupId === null ? 'null' : value.groupId}` +
  `,"groupName":${value.groupName === null ? 'null' : json.text(value.groupName)}` +
  `,"state":${json.text(value.state)}` +
  `,"label":${json.text(value.label)}` +
  `,"permission":${value.permission}` +
  `,"creatorId":${value.creatorId}` +
  `,"createdAt":${json.text(value.createdAt)}` +
  `,"expiresAt":${json.text(value.expiresAt)}` +
  `,"revokedAt":${value.revokedAt === null ? 'null' : json.text(value.revokedAt)}` +
  `,"maxAccepts":${value.maxAccepts}` +
  `,"accepts":${value.accepts}` +
  `,"AcceptedBy":${json.list(value.AcceptedBy, writeUser)}` +
  '}';

export const writeInvitationsResponse = (value: models.InvitationsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Invitations":${json.list(value.Invitations, writeInvitation)}` +
  '}';

export const writeOfferedMachine = (value: models.OfferedMachine, json: JsonWriter): string =>
  `{"money":${value.money}` +
  `,"startTime":${value.startTime === null ? 'null' : json.text(value.startTime)}` +
  `,"endTime":${value.endTime === null ? 'null' : json.text(value.endTime)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"hourlyRate":${value.hourlyRate}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"permission":${value.permission}` +
  '}';

export const writeInvitationOffer = (value: models.InvitationOffer, json: JsonWriter): string =>
  `{"money":${value.money}` +
  `,"startTime":${value.startTime === null ? 'null' : json.text(value.startTime)}` +
  `,"endTime":${value.endTime === null ? 'null' : json.text(value.endTime)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"inviter":${json.text(value.inviter)}` +
  `,"permission":${value.permission}` +
  `,"expiresAt":${json.text(value.expiresAt)}` +
  `,"machines":${json.list(value.machines, writeOfferedMachine)}` +
  '}';

export const writeGetInvitationResponse = (value: models.GetInvitationResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Invitation":${json.shared(value.Invitation, writeInvitationOffer)}` +
  '}';

export const writeMyPermissionsResponse = (value: models.MyPermissionsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"PermissionDetail":${json.list(value.PermissionDetail, writePermissionRecord)}` +
  '}';

export const writePassDoor = (value: models.PassDoor, json: JsonWriter): string =>
  `{"mac":${json.text(value.mac)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"revoked":${value.revoked}` +
  '}';

export const writeMyPin = (value: models.MyPin, json: JsonWriter): string =>
  `{"mac":${json.text(value.mac)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"state":${json.text(value.state)}` +
  `,"problem":${value.problem === null ? 'null' : json.text(value.problem)}` +
  `,"pin":${json.text(value.pin)}` +
  '}';

export const writePass = (value: models.Pass, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"name":${json.text(value.name)}` +
  `,"state":${json.text(value.state)}` +
  `,"macs":${json.any(value.macs)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"doors":${json.list(value.doors, writePassDoor)}` +
  `,"userId":${value.userId}` +
  `,"creatorId":${value.creatorId}` +
  `,"calendarId":${value.calendarId === null ? 'null' : value.calendarId}` +
  `,"createdAt":${json.text(value.createdAt)}` +
  `,"problems":${json.any(value.problems)}` +
  `,"code":${json.text(value.code)}` +
  `,"pins":${json.list(value.pins, writeMyPin)}` +
  '}';

export const writePassResponse = (value: models.PassResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Pass":${json.shared(value.Pass, writePass)}` +
  '}';

export const writePassesResponse = (value: models.PassesResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Passes":${json.list(value.Passes, writePass)}` +
  '}';

export const writeMyPass = (value: models.MyPass, json: JsonWriter): string =>
  `{"name":${json.text(value.name)}` +
  `,"state":${json.text(value.state)}` +
  `,"macs":${json.any(value.macs)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"host":${json.text(value.host)}` +
  '}';

export const writeMyPassResponse = (value: models.MyPassResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Pass":${json.shared(value.Pass, writeMyPass)}` +
  '}';

export const writeCalendar = (value: models.Calendar, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"name":${json.text(value.name)}` +
  `,"host":${json.text(value.host)}` +
  `,"macs":${json.any(value.macs)}` +
  `,"machineNames":${json.any(value.machineNames)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  `,"checkIn":${json.text(value.checkIn)}` +
  `,"checkOut":${json.text(value.checkOut)}` +
  `,"pinFromPhone":${value.pinFromPhone}` +
  `,"creatorId":${value.creatorId}` +
  `,"syncedAt":${json.text(value.syncedAt)}` +
  `,"problem":${value.problem === null ? 'null' : json.text(value.problem)}` +
  '}';

export const writeCalendarResponse = (value: models.CalendarResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Calendar":${json.shared(value.Calendar, writeCalendar)}` +
  '}';

export const writeCalendarsResponse = (value: models.CalendarsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Calendars":${json.list(value.Calendars, writeCalendar)}` +
  '}';

export const writeReportResult = (value: models.ReportResult, json: JsonWriter): string =>
  '{' +
  (
    `,"Status":${json.text(value.Status)}` +
    (value.ErrorCode === undefined ? '' : `,"ErrorCode":${json.text(value.ErrorCode)}`) +
    (value.Field === undefined ? '' : `,"Field":${json.text(value.Field)}`)
  ).slice(1) +
  '}';

export const writeReportOperationsResponse = (
  value: models.ReportOperationsResponse,
  json: JsonWriter,
): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Results":${json.list(value.Results, writeReportResult)}` +
  '}';

export const writeApplication = (value: models.Application, json: JsonWriter): string =>
  `{"money":${value.money}` +
  `,"startTime":${value.startTime === null ? 'null' : json.text(value.startTime)}` +
  `,"endTime":${value.endTime === null ? 'null' : json.text(value.endTime)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"id":${value.id}` +
  `,"userId":${value.userId}` +
  `,"machineId":${value.machineId}` +
  `,"needPermission":${value.needPermission}` +
  `,"reason":${json.text(value.reason)}` +
  `,"time":${json.text(value.time)}` +
  `,"statusCode":${value.statusCode}` +
  `,"withdrawn":${value.withdrawn}` +
  `,"topUp":${value.topUp}` +
  '}';

export const writeApplyResponse = (value: models.ApplyResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"ApplyDetail":${json.shared(value.ApplyDetail, writeApplication)}` +
  '}';

export const writeMyApplication = (value: models.MyApplication, json: JsonWriter): string =>
  `{"money":${value.money}` +
  `,"startTime":${value.startTime === null ? 'null' : json.text(value.startTime)}` +
  `,"endTime":${value.endTime === null ? 'null' : json.text(value.endTime)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"id":${value.id}` +
  `,"userId":${value.userId}` +
  `,"machineId":${value.machineId}` +
  `,"needPermission":${value.needPermission}` +
  `,"reason":${json.text(value.reason)}` +
  `,"time":${json.text(value.time)}` +
  `,"statusCode":${value.statusCode}` +
  `,"withdrawn":${value.withdrawn}` +
  `,"topUp":${value.topUp}` +
  `,"mac":${json.text(value.mac)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"timeZone":${json.text(value.timeZone)}` +
  '}';

export const writeMyApplicationsResponse = (value: models.MyApplicationsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Applyings":${json.list(value.Applyings, writeMyApplication)}` +
  '}';

export const writePendingApplication = (value: models.PendingApplication, json: JsonWriter): string =>
  `{"money":${value.money}` +
  `,"startTime":${value.startTime === null ? 'null' : json.text(value.startTime)}` +
  `,"endTime":${value.endTime === null ? 'null' : json.text(value.endTime)}` +
  `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"schedule":${value.schedule === null ? 'null' : json.list(value.schedule, writeScheduleRange)}` +
  `,"maxUses":${value.maxUses === null ? 'null' : value.maxUses}` +
  `,"id":${value.id}` +
  `,"userId":${value.userId}` +
  `,"machineId":${value.machineId}` +
  `,"needPermission":${value.needPermission}` +
  `,"reason":${json.text(value.reason)}` +
  `,"time":${json.text(value.time)}` +
  `,"statusCode":${value.statusCode}` +
  `,"withdrawn":${value.withdrawn}` +
  `,"topUp":${value.topUp}` +
  `,"Machine":${json.shared(value.Machine, writeMachine)}` +
  `,"User":${json.shared(value.User, writeUser)}` +
  '}';

export const writePendingApplicationsResponse = (
  value: models.PendingApplicationsResponse,
  json: JsonWriter,
): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Total":${value.Total}` +
  `,"Request":${json.list(value.Request, writePendingApplication)}` +
  '}';

export const writeBalanceResponse = (value: models.BalanceResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Balance":${value.Balance}` +
  '}';

export const writeLogEntry = (value: models.LogEntry, json: JsonWriter): string =>
  '{' +
  (
    `,"id":${value.id}` +
    `,"action":${json.text(value.action)}` +
    `,"actiomTime":${json.text(value.actiomTime)}` +
    `,"receivedAt":${json.text(value.receivedAt)}` +
    `,"authorized":${value.authorized}` +
    `,"clockSuspect":${value.clockSuspect}` +
    `,"source":${json.text(value.source)}` +
    `,"reportedBy":${value.reportedBy === null ? 'null' : value.reportedBy}` +
    (value.reportedByName === undefined ? '' : `,"reportedByName":${json.text(value.reportedByName)}`) +
    `,"Machine":${json.shared(value.Machine, writeMachine)}` +
    `,"User":${json.shared(value.User, writeUser)}`
  ).slice(1) +
  '}';

export const writeMachineLogResponse = (value: models.MachineLogResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"MachineLog":${json.list(value.MachineLog, writeLogEntry)}` +
  '}';

export const writeUserLogResponse = (value: models.UserLogResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"UserLog":${json.list(value.UserLog, writeLogEntry)}` +
  '}';

export const writeUse = (value: models.Use, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"Machine":${json.shared(value.Machine, writeMachine)}` +
  `,"User":${json.shared(value.User, writeUser)}` +
  `,"startedAt":${json.text(value.startedAt)}` +
  `,"endedAt":${value.endedAt === null ? 'null' : json.text(value.endedAt)}` +
  `,"endedBy":${value.endedBy === null ? 'null' : json.text(value.endedBy)}` +
  `,"hourlyRate":${value.hourlyRate}` +
  `,"cost":${value.cost}` +
  `,"costSoFar":${value.costSoFar}` +
  `,"corrected":${value.corrected}` +
  '}';

export const writeUsageResponse = (value: models.UsageResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Usage":${json.list(value.Usage, writeUse)}` +
  '}';

export const writeUseCount = (value: models.UseCount, json: JsonWriter): string =>
  `{"date":${json.text(value.date)}` +
  `,"uses":${value.uses}` +
  `,"unauthorized":${value.unauthorized}` +
  `,"cost":${value.cost}` +
  '}';

export const writeUseCountsResponse = (value: models.UseCountsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Days":${json.list(value.Days, writeUseCount)}` +
  '}';

export const writeStatementLine = (value: models.StatementLine, json: JsonWriter): string =>
  `{"at":${json.text(value.at)}` +
  `,"kind":${json.text(value.kind)}` +
  `,"amount":${value.amount}` +
  `,"reason":${json.text(value.reason)}` +
  `,"seconds":${value.seconds === null ? 'null' : value.seconds}` +
  '}';

export const writeStatementResponse = (value: models.StatementResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Opening":${value.Opening}` +
  `,"Closing":${value.Closing}` +
  `,"Lines":${json.list(value.Lines, writeStatementLine)}` +
  '}';

export const writeUsageTotal = (value: models.UsageTotal, json: JsonWriter): string =>
  `{"User":${json.shared(value.User, writeUser)}` +
  `,"uses":${value.uses}` +
  `,"seconds":${value.seconds}` +
  `,"cost":${value.cost}` +
  '}';

export const writeUsageTotalsResponse = (value: models.UsageTotalsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Totals":${json.list(value.Totals, writeUsageTotal)}` +
  '}';

export const writeCloseMachineResponse = (value: models.CloseMachineResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Holds":${json.list(value.Holds, writeHold)}` +
  `,"CancelledReservations":${value.CancelledReservations}` +
  '}';

export const writeHoldResponse = (value: models.HoldResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Hold":${json.shared(value.Hold, writeHold)}` +
  '}';

export const writeHoldsResponse = (value: models.HoldsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Holds":${json.list(value.Holds, writeHold)}` +
  '}';

export const writeAuditState = (value: models.AuditState, json: JsonWriter): string =>
  '{' +
  (
    (value.Mac === undefined ? '' : `,"Mac":${json.text(value.Mac)}`) +
    (value.MachineName === undefined ? '' : `,"MachineName":${json.text(value.MachineName)}`) +
    (value.MachineType === undefined ? '' : `,"MachineType":${value.MachineType}`) +
    (value.MachineMoney === undefined ? '' : `,"MachineMoney":${value.MachineMoney}`) +
    (value.TimeZone === undefined ? '' : `,"TimeZone":${json.text(value.TimeZone)}`) +
    (value.HourlyRate === undefined ? '' : `,"HourlyRate":${value.HourlyRate}`) +
    (value.MaxUseMinutes === undefined ? '' : `,"MaxUseMinutes":${value.MaxUseMinutes}`) +
    (value.NotifyOfUse === undefined ? '' : `,"NotifyOfUse":${json.text(value.NotifyOfUse)}`) +
    (value.PasscodeLeadMinutes === undefined ? '' : `,"PasscodeLeadMinutes":${value.PasscodeLeadMinutes}`) +
    (value.MaxReserveMinutes === undefined ? '' : `,"MaxReserveMinutes":${value.MaxReserveMinutes}`) +
    (value.MaxReservations === undefined ? '' : `,"MaxReservations":${value.MaxReservations}`) +
    (value.AdminPassChanged === undefined ? '' : `,"AdminPassChanged":${value.AdminPassChanged}`) +
    (value.UserPassChanged === undefined ? '' : `,"UserPassChanged":${value.UserPassChanged}`) +
    (value.DeviceName === undefined ? '' : `,"DeviceName":${json.text(value.DeviceName)}`) +
    (value.PinLength === undefined ? '' : `,"PinLength":${value.PinLength}`) +
    (value.RemoteOpen === undefined ? '' : `,"RemoteOpen":${json.text(value.RemoteOpen)}`) +
    (value.PinsForgotten === undefined ? '' : `,"PinsForgotten":${value.PinsForgotten}`) +
    (value.OwnerId === undefined ? '' : `,"OwnerId":${value.OwnerId === null ? 'null' : value.OwnerId}`) +
    (value.PermissionId === undefined ? '' : `,"PermissionId":${value.PermissionId}`) +
    (value.ShenQingId === undefined ? '' : `,"ShenQingId":${value.ShenQingId}`) +
    (value.PassId === undefined ? '' : `,"PassId":${value.PassId}`) +
    (value.HoldId === undefined ? '' : `,"HoldId":${value.HoldId}`) +
    (value.HoldKind === undefined ? '' : `,"HoldKind":${json.text(value.HoldKind)}`) +
    (value.CalendarId === undefined ? '' : `,"CalendarId":${value.CalendarId}`) +
    (value.CalendarHost === undefined ? '' : `,"CalendarHost":${json.text(value.CalendarHost)}`) +
    (value.InvitationId === undefined ? '' : `,"InvitationId":${value.InvitationId}`) +
    (value.Status === undefined ? '' : `,"Status":${value.Status}`) +
    (value.TopUp === undefined ? '' : `,"TopUp":${value.TopUp}`) +
    (value.Withdrawn === undefined ? '' : `,"Withdrawn":${value.Withdrawn}`) +
    (value.Permission === undefined ? '' : `,"Permission":${value.Permission}`) +
    (value.Money === undefined ? '' : `,"Money":${value.Money}`) +
    (value.StartsAt === undefined
      ? ''
      : `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}`) +
    (value.EndsAt === undefined
      ? ''
      : `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}`) +
    (value.Schedule === undefined
      ? ''
      : `,"Schedule":${value.Schedule === null ? 'null' : json.list(value.Schedule, writeScheduleRange)}`) +
    (value.MaxUses === undefined ? '' : `,"MaxUses":${value.MaxUses === null ? 'null' : value.MaxUses}`) +
    (value.Additive === undefined ? '' : `,"Additive":${value.Additive}`) +
    (value.GroupId === undefined ? '' : `,"GroupId":${value.GroupId}`) +
    (value.GivenUp === undefined ? '' : `,"GivenUp":${value.GivenUp}`) +
    (value.Amount === undefined ? '' : `,"Amount":${value.Amount}`) +
    (value.OccurredAt === undefined ? '' : `,"OccurredAt":${json.text(value.OccurredAt)}`) +
    (value.Balance === undefined ? '' : `,"Balance":${value.Balance}`) +
    (value.Reason === undefined ? '' : `,"Reason":${json.text(value.Reason)}`)
  ).slice(1) +
  '}';

export const writeAuditEntry = (value: models.AuditEntry, json: JsonWriter): string =>
  '{' +
  (
    `,"id":${value.id}` +
    `,"at":${json.text(value.at)}` +
    `,"action":${json.text(value.action)}` +
    `,"Actor":${value.Actor === null ? 'null' : json.shared(value.Actor, writeUser)}` +
    `,"via":${value.via === null ? 'null' : json.text(value.via)}` +
    (value.keyName === undefined ? '' : `,"keyName":${json.text(value.keyName)}`) +
    `,"User":${value.User === null ? 'null' : json.shared(value.User, writeUser)}` +
    `,"Machine":${json.shared(value.Machine, writeMachine)}` +
    `,"before":${value.before === null ? 'null' : json.shared(value.before, writeAuditState)}` +
    `,"after":${value.after === null ? 'null' : json.shared(value.after, writeAuditState)}`
  ).slice(1) +
  '}';

export const writeAuditLogResponse = (value: models.AuditLogResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"AuditLog":${json.list(value.AuditLog, writeAuditEntry)}` +
  '}';

export const writeCreatedApiKey = (value: models.CreatedApiKey, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"name":${json.text(value.name)}` +
  `,"scope":${json.text(value.scope)}` +
  `,"createdAt":${json.text(value.createdAt)}` +
  `,"expiresAt":${value.expiresAt === null ? 'null' : json.text(value.expiresAt)}` +
  `,"lastUsedAt":${value.lastUsedAt === null ? 'null' : json.text(value.lastUsedAt)}` +
  `,"key":${json.text(value.key)}` +
  '}';

export const writeCreateApiKeyResponse = (value: models.CreateApiKeyResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"ApiKey":${json.shared(value.ApiKey, writeCreatedApiKey)}` +
  '}';

export const writeApiKey = (value: models.ApiKey, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"name":${json.text(value.name)}` +
  `,"scope":${json.text(value.scope)}` +
  `,"createdAt":${json.text(value.createdAt)}` +
  `,"expiresAt":${value.expiresAt === null ? 'null' : json.text(value.expiresAt)}` +
  `,"lastUsedAt":${value.lastUsedAt === null ? 'null' : json.text(value.lastUsedAt)}` +
  '}';

export const writeApiKeysResponse = (value: models.ApiKeysResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"ApiKeys":${json.list(value.ApiKeys, writeApiKey)}` +
  '}';

export const writeServerInfo = (value: models.ServerInfo, json: JsonWriter): string =>
  '{' +
  (
    `,"registration":${json.text(value.registration)}` +
    `,"registerNeedsCode":${value.registerNeedsCode}` +
    `,"sendsTexts":${value.sendsTexts}` +
    `,"sendsEmails":${value.sendsEmails}` +
    `,"sendsNotices":${value.sendsNotices}` +
    `,"passwordMinLength":${value.passwordMinLength}` +
    `,"timeZone":${json.text(value.timeZone)}` +
    `,"currency":${json.text(value.currency)}` +
    (value.publicUrl === undefined ? '' : `,"publicUrl":${json.text(value.publicUrl)}`)
  ).slice(1) +
  '}';

export const writeServerInfoResponse = (value: models.ServerInfoResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Server":${json.shared(value.Server, writeServerInfo)}` +
  `,"HasWebSession":${value.HasWebSession}` +
  '}';

export const writeSession = (value: models.Session, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"kind":${json.text(value.kind)}` +
  `,"createdAt":${value.createdAt === null ? 'null' : json.text(value.createdAt)}` +
  `,"lastUsedAt":${value.lastUsedAt === null ? 'null' : json.text(value.lastUsedAt)}` +
  `,"userAgent":${json.text(value.userAgent)}` +
  `,"current":${value.current}` +
  '}';

export const writeSessionsResponse = (value: models.SessionsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"User":${json.shared(value.User, writeUser)}` +
  `,"Sessions":${json.list(value.Sessions, writeSession)}` +
  '}';

export const writePushedApplication = (value: models.PushedApplication, json: JsonWriter): string =>
  `{"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}` +
  `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}` +
  `,"Schedule":${value.Schedule === null ? 'null' : json.list(value.Schedule, writeScheduleRange)}` +
  `,"MaxUses":${value.MaxUses === null ? 'null' : value.MaxUses}` +
  `,"Mac":${json.text(value.Mac)}` +
  `,"Permission":${value.Permission}` +
  `,"Money":${value.Money}` +
  `,"StartTime":${value.StartTime === null ? 'null' : json.text(value.StartTime)}` +
  `,"EndTime":${value.EndTime === null ? 'null' : json.text(value.EndTime)}` +
  `,"Reason":${json.text(value.Reason)}` +
  '}';

export const writePushPayload = (value: models.PushPayload, json: JsonWriter): string =>
  '{' +
  (
    `,"MessageId":${json.text(value.MessageId)}` +
    (value.Truncated === undefined ? '' : `,"Truncated":${value.Truncated}`) +
    `,"Action":${json.text(value.Action)}` +
    (value.Mac === undefined ? '' : `,"Mac":${json.text(value.Mac)}`) +
    (value.Permission === undefined ? '' : `,"Permission":${value.Permission}`) +
    (value.Money === undefined ? '' : `,"Money":${value.Money}`) +
    (value.StartTime === undefined
      ? ''
      : `,"StartTime":${value.StartTime === null ? 'null' : json.text(value.StartTime)}`) +
    (value.EndTime === undefined
      ? ''
      : `,"EndTime":${value.EndTime === null ? 'null' : json.text(value.EndTime)}`) +
    (value.StartsAt === undefined
      ? ''
      : `,"StartsAt":${value.StartsAt === null ? 'null' : json.text(value.StartsAt)}`) +
    (value.EndsAt === undefined
      ? ''
      : `,"EndsAt":${value.EndsAt === null ? 'null' : json.text(value.EndsAt)}`) +
    (value.Schedule === undefined
      ? ''
      : `,"Schedule":${value.Schedule === null ? 'null' : json.list(value.Schedule, writeScheduleRange)}`) +
    (value.MaxUses === undefined ? '' : `,"MaxUses":${value.MaxUses === null ? 'null' : value.MaxUses}`) +
    (value.UserId === undefined ? '' : `,"UserId":${value.UserId}`) +
    (value.UserName === undefined ? '' : `,"UserName":${json.text(value.UserName)}`) +
    (value.Phone === undefined ? '' : `,"Phone":${json.text(value.Phone)}`) +
    (value.ShenQingId === undefined ? '' : `,"ShenQingId":${value.ShenQingId}`) +
    (value.ApplyDetail === undefined
      ? ''
      : `,"ApplyDetail":${json.shared(value.ApplyDetail, writePushedApplication)}`) +
    (value.Status === undefined ? '' : `,"Status":${value.Status}`) +
    (value.Machine === undefined ? '' : `,"Machine":${json.shared(value.Machine, writeMachine)}`) +
    (value.Msg === undefined ? '' : `,"Msg":${json.text(value.Msg)}`) +
    (value.Amount === undefined ? '' : `,"Amount":${value.Amount}`) +
    (value.Balance === undefined ? '' : `,"Balance":${value.Balance}`) +
    (value.Reason === undefined ? '' : `,"Reason":${json.text(value.Reason)}`) +
    (value.Authorized === undefined ? '' : `,"Authorized":${value.Authorized}`) +
    (value.OccurredAt === undefined ? '' : `,"OccurredAt":${json.text(value.OccurredAt)}`) +
    (value.WebhookId === undefined ? '' : `,"WebhookId":${value.WebhookId}`) +
    (value.DropPasscode === undefined ? '' : `,"DropPasscode":${value.DropPasscode}`) +
    (value.Problem === undefined ? '' : `,"Problem":${json.text(value.Problem)}`) +
    (value.HoldId === undefined ? '' : `,"HoldId":${value.HoldId}`) +
    (value.CalendarId === undefined ? '' : `,"CalendarId":${value.CalendarId}`)
  ).slice(1) +
  '}';

export const writeMessage = (value: models.Message, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"createdAt":${json.text(value.createdAt)}` +
  `,"payload":${json.shared(value.payload, writePushPayload)}` +
  '}';

export const writeMessagesResponse = (value: models.MessagesResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Messages":${json.list(value.Messages, writeMessage)}` +
  '}';

export const writeCreatedWebhook = (value: models.CreatedWebhook, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"url":${json.text(value.url)}` +
  `,"events":${json.any(value.events)}` +
  `,"enabled":${value.enabled}` +
  `,"secret":${json.text(value.secret)}` +
  '}';

export const writeAddWebhookResponse = (value: models.AddWebhookResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Webhook":${json.shared(value.Webhook, writeCreatedWebhook)}` +
  '}';

export const writeWebhook = (value: models.Webhook, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"url":${json.text(value.url)}` +
  `,"events":${json.any(value.events)}` +
  `,"enabled":${value.enabled}` +
  '}';

export const writeWebhooksResponse = (value: models.WebhooksResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Webhooks":${json.list(value.Webhooks, writeWebhook)}` +
  '}';

export const writeWebhookDelivery = (value: models.WebhookDelivery, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"messageId":${json.text(value.messageId)}` +
  `,"event":${json.text(value.event)}` +
  `,"state":${json.text(value.state)}` +
  `,"attempts":${value.attempts}` +
  `,"lastStatus":${value.lastStatus === null ? 'null' : value.lastStatus}` +
  `,"lastError":${value.lastError === null ? 'null' : json.text(value.lastError)}` +
  `,"createdAt":${json.text(value.createdAt)}` +
  '}';

export const writeWebhookDeliveriesResponse = (
  value: models.WebhookDeliveriesResponse,
  json: JsonWriter,
): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Deliveries":${json.list(value.Deliveries, writeWebhookDelivery)}` +
  '}';

export const writeCheckAccessResponse = (value: models.CheckAccessResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Access":${json.shared(value.Access, writeAccessVerdict)}` +
  '}';

export const writeSkippedMachine = (value: models.SkippedMachine, json: JsonWriter): string =>
  `{"Mac":${json.text(value.Mac)}` +
  `,"MachineName":${json.text(value.MachineName)}` +
  `,"ErrorCode":${json.text(value.ErrorCode)}` +
  '}';

export const writeRevokeAccessResponse = (value: models.RevokeAccessResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"HadAccess":${json.any(value.HadAccess)}` +
  `,"DeclinedApplications":${value.DeclinedApplications}` +
  `,"Revoked":${json.list(value.Revoked, writeMachine)}` +
  `,"Skipped":${json.list(value.Skipped, writeSkippedMachine)}` +
  '}';

export const writeAddedGateway = (value: models.AddedGateway, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"name":${json.text(value.name)}` +
  `,"online":${value.online}` +
  `,"lastSeenAt":${value.lastSeenAt === null ? 'null' : json.text(value.lastSeenAt)}` +
  `,"needsKey":${value.needsKey}` +
  `,"key":${json.text(value.key)}` +
  '}';

export const writeAddGatewayResponse = (value: models.AddGatewayResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Gateway":${json.shared(value.Gateway, writeAddedGateway)}` +
  '}';

export const writeDevice = (value: models.Device, json: JsonWriter): string =>
  `{"deviceId":${json.text(value.deviceId)}` +
  `,"name":${json.text(value.name)}` +
  `,"kind":${json.text(value.kind)}` +
  `,"online":${value.online}` +
  `,"battery":${value.battery === null ? 'null' : value.battery}` +
  `,"mac":${value.mac === null ? 'null' : json.text(value.mac)}` +
  `,"pinLength":${value.pinLength === null ? 'null' : value.pinLength}` +
  `,"pinsRemoving":${value.pinsRemoving}` +
  '}';

export const writeGateway = (value: models.Gateway, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"name":${json.text(value.name)}` +
  `,"online":${value.online}` +
  `,"lastSeenAt":${value.lastSeenAt === null ? 'null' : json.text(value.lastSeenAt)}` +
  `,"needsKey":${value.needsKey}` +
  `,"Devices":${json.list(value.Devices, writeDevice)}` +
  '}';

export const writeGatewaysResponse = (value: models.GatewaysResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Gateways":${json.list(value.Gateways, writeGateway)}` +
  '}';

export const writeMyPinsResponse = (value: models.MyPinsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Pins":${json.list(value.Pins, writeMyPin)}` +
  '}';

export const writeMachinePin = (value: models.MachinePin, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"User":${json.shared(value.User, writeUser)}` +
  `,"state":${json.text(value.state)}` +
  `,"problem":${value.problem === null ? 'null' : json.text(value.problem)}` +
  '}';

export const writeMachinePinsResponse = (value: models.MachinePinsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"Pins":${json.list(value.Pins, writeMachinePin)}` +
  '}';

export const writeUserPin = (value: models.UserPin, json: JsonWriter): string =>
  `{"mac":${json.text(value.mac)}` +
  `,"machineName":${json.text(value.machineName)}` +
  `,"state":${json.text(value.state)}` +
  `,"problem":${value.problem === null ? 'null' : json.text(value.problem)}` +
  '}';

export const writeUserPinsResponse = (value: models.UserPinsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Pins":${json.list(value.Pins, writeUserPin)}` +
  '}';

export const writeCommandResponse = (value: models.CommandResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"CommandId":${value.CommandId}` +
  `,"Seconds":${value.Seconds === null ? 'null' : value.Seconds}` +
  '}';

export const writeDeviceEvent = (value: models.DeviceEvent, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"at":${json.text(value.at)}` +
  `,"kind":${json.text(value.kind)}` +
  `,"Machine":${json.shared(value.Machine, writeMachine)}` +
  '}';

export const writeDeviceEventsResponse = (value: models.DeviceEventsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"DeviceEvents":${json.list(value.DeviceEvents, writeDeviceEvent)}` +
  '}';

export const writeDeviceProblem = (value: models.DeviceProblem, json: JsonWriter): string =>
  `{"kind":${json.text(value.kind)}` +
  `,"since":${json.text(value.since)}` +
  `,"Machine":${json.shared(value.Machine, writeMachine)}` +
  '}';

export const writeDeviceProblemsResponse = (value: models.DeviceProblemsResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Problems":${json.list(value.Problems, writeDeviceProblem)}` +
  '}';

export const writePinSpan = (value: models.PinSpan, json: JsonWriter): string =>
  `{"startsAt":${json.text(value.startsAt)}` +
  `,"endsAt":${value.endsAt === null ? 'null' : json.text(value.endsAt)}` +
  '}';

export const writePlannedPin = (value: models.PlannedPin, json: JsonWriter): string =>
  `{"PinId":${value.PinId}` +
  `,"Pin":${value.Pin === null ? 'null' : json.text(value.Pin)}` +
  `,"Slot":${value.Slot === null ? 'null' : value.Slot}` +
  `,"ReportedVersion":${value.ReportedVersion}` +
  `,"Spans":${json.list(value.Spans, writePinSpan)}` +
  '}';

export const writeDevicePlan = (value: models.DevicePlan, json: JsonWriter): string =>
  `{"DeviceId":${json.text(value.DeviceId)}` +
  `,"Version":${value.Version}` +
  `,"Pins":${json.list(value.Pins, writePlannedPin)}` +
  '}';

export const writeDeviceCommand = (value: models.DeviceCommand, json: JsonWriter): string =>
  `{"CommandId":${value.CommandId}` +
  `,"DeviceId":${json.text(value.DeviceId)}` +
  `,"Action":${json.text(value.Action)}` +
  `,"Seconds":${value.Seconds === null ? 'null' : value.Seconds}` +
  `,"ExpiresInMs":${value.ExpiresInMs}` +
  '}';

export const writePlanResponse = (value: models.PlanResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"ServerTime":${json.text(value.ServerTime)}` +
  `,"Devices":${json.list(value.Devices, writeDevicePlan)}` +
  `,"Commands":${json.list(value.Commands, writeDeviceCommand)}` +
  '}';

export const writeDeviceReportResponse = (value: models.DeviceReportResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Ignored":${value.Ignored}` +
  '}';

export const writeAccountLogEntry = (value: models.AccountLogEntry, json: JsonWriter): string =>
  `{"id":${value.id}` +
  `,"at":${json.text(value.at)}` +
  `,"action":${json.text(value.action)}` +
  `,"via":${json.text(value.via)}` +
  `,"address":${json.text(value.address)}` +
  `,"userAgent":${json.text(value.userAgent)}` +
  `,"detail":${json.text(value.detail)}` +
  '}';

export const writeAccountLogResponse = (value: models.AccountLogResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"NextCursor":${value.NextCursor === null ? 'null' : json.text(value.NextCursor)}` +
  `,"AccountLog":${json.list(value.AccountLog, writeAccountLogEntry)}` +
  '}';

export const writeAccountExport = (value: models.AccountExport, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"ExportedAt":${json.text(value.ExportedAt)}` +
  `,"Data":${json.any(value.Data)}` +
  '}';

export const writeStartTwoFactorResponse = (value: models.StartTwoFactorResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Secret":${json.text(value.Secret)}` +
  `,"Uri":${json.text(value.Uri)}` +
  '}';

export const writeRecoveryCodesResponse = (value: models.RecoveryCodesResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"RecoveryCodes":${json.any(value.RecoveryCodes)}` +
  '}';

export const writeEndedCounts = (value: models.EndedCounts): string =>
  `{"sessions":${value.sessions}` +
  `,"apiKeys":${value.apiKeys}` +
  `,"webhooks":${value.webhooks}` +
  `,"invitations":${value.invitations}` +
  `,"gatewayKeys":${value.gatewayKeys}` +
  '}';

export const writeSecureAccountResponse = (value: models.SecureAccountResponse, json: JsonWriter): string =>
  `{"Status":${json.text(value.Status)}` +
  `,"StatusCode":${value.StatusCode}` +
  `,"Msg":${json.text(value.Msg)}` +
  `,"Ended":${json.shared(value.Ended, writeEndedCounts)}` +
  '}';

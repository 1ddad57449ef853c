import { setTimeout as sleep } from 'node:timers/promises';
import { TOTP } from 'otpauth';
import { DAY } from '../../src/platform/values/duration.js';
import { peopleFile, sheetFile } from './building-jobs.js';
import { feedUrl } from './calendars.js';
import { type Caller, PlayedGateway } from './played-gateway.js';
import {
  BUILDING,
  LANDLORD,
  LONG_LOG,
  macOf,
  MANAGER,
  PASSWORD,
  phoneOf,
  RATED,
  tenantOf,
  tokenOf,
} from './seed.js';
import type { Target } from './target.js';

/** Calls an operation and notes its time. A label is an operation's id, with a remark after a comma. */
export type Step = <Answer>(label: string, token: string, body?: object) => Promise<Answer>;

type Made<Name extends string> = Record<Name, { id: number; token: string; code: string }>;

const All = [{ Mac: 'All' }];
export const MANAGER_READS = [
  'listMyPermissions',
  'listMachinePermissions',
  'listPendingApplications',
  'listMachineLog',
  'listUserLog',
  'listAuditLog',
  'listInvitations',
  'listMachineUsage',
  'exportMachineLog',
];
export const MANAGER_BODY = { MacList: All, UserList: { UserId: 'All' } };

async function readLargeLists(step: Step, lastPageCursor: string): Promise<void> {
  for (const id of MANAGER_READS) await step(`${id}, All of 500 machines`, tokenOf(MANAGER), MANAGER_BODY);
  const MacList = [{ Mac: macOf(LONG_LOG) }];
  await step('listMachineLog, first page of a long log', tokenOf(LONG_LOG), { MacList });
  await step('listMachineLog, last page of a long log', tokenOf(LONG_LOG), {
    MacList,
    Cursor: lastPageCursor,
  });
  await step('listUserLog, a long log', tokenOf(LONG_LOG), { UserList: [{ UserId: tenantOf(LONG_LOG) }] });
}

/** In the label of each page that must also come within a fixed time. */
export const PAGE_OF_BUILDING = 'a page of 2,000 machines';

async function searchBuilding(step: Step): Promise<void> {
  const now = Date.now();
  const [From, To] = [new Date(now - 26 * DAY).toISOString(), new Date(now - 24 * DAY).toISOString()];
  const UserList = [{ UserId: tenantOf(BUILDING + 700) }];
  const pages: [id: string, remark: string, body: object][] = [
    ['listMachines', '', {}],
    ['listMachines', ', Search', { Search: macOf(BUILDING + 700) }],
    ['listPeople', '', {}],
    ['listPeople', ', Search', { Search: phoneOf(BUILDING + 700) }],
    ['listUserAccess', '', { UserList: UserList[0] }],
    ['listUserAccess', ', not given up', { GivenUp: false }],
    ['listDuePasscodes', '', { MacList: All }],
    ['listMachineLog', ', two days', { MacList: All, From, To }],
    ['listMachineLog', ', by time', { MacList: All, Order: 'time' }],
    ['listMachineLog', ', one user', { MacList: All, UserList }],
    ['listMachineLog', ', unauthorized', { MacList: All, Authorized: false }],
  ];
  for (const [id, remark, body] of pages)
    await step(`${id}, ${PAGE_OF_BUILDING}${remark}`, tokenOf(LANDLORD), { ...body, Limit: 50 });
  await step('getUser, by a manager of 2,000 machines', tokenOf(LANDLORD), { UserList });
  await step('getTimeline', tokenOf(LANDLORD), { Mac: macOf(BUILDING + 700), From, To });
  await step('getUseCounts', tokenOf(MANAGER), { MacList: All, From, To });
  await step('exportMachineLog, a quiet day of a long log', tokenOf(LONG_LOG), {
    MacList: All,
    From: new Date(now - 28 * DAY).toISOString(),
    To: new Date(now - 27 * DAY).toISOString(),
  });
}

async function runSmallBuilding(step: Step, round: number): Promise<void> {
  const [owner, Phone, Mac] = [tokenOf(3200 + round), phoneOf(7200 + round), `imported-${round}`];
  const MacList = [{ Mac: macOf(3200 + round) }, { Mac }];
  await step('importMachines', owner, sheetFile(['MAC,Name', `${Mac},Lobby`]));
  const { Group } = await step<Made<'Group'>>('createGroup', owner, {
    Group: { Name: 'Stairs', Permission: 3, MacList: MacList.slice(0, 1) },
  });
  const GroupId = Group.id;
  await step('addGroupMembers', owner, { GroupId, Members: [{ Phone }] });
  await step('updateGroup', owner, { Group: { GroupId, MacList } });
  await step('importPeople', owner, peopleFile([[phoneOf(7400 + round), 'Stairs']]));
  const { Invitation } = await step<Made<'Invitation'>>('createInvitation, to a group', owner, {
    Invitation: { GroupId },
  });
  await step('getInvitation', '', { Code: Invitation.code });
  for (const id of ['listGroups', 'getGroup', 'listGroupMembers']) await step(id, owner, { GroupId });
  await step('removeGroupMembers', owner, { GroupId, Members: [{ Phone }] });
  await step('deleteGroup', owner, { GroupId });
}

async function useRatedMachine(step: Step, round: number): Promise<void> {
  const [token, Mac] = [tokenOf(tenantOf(RATED)), macOf(RATED)];
  await step('reportUse, rated, long history', token, { Mac });
  await step('reportStop, rated, long history', token, { Mac });
  await step('reportStop, rated, 20 days late', token, {
    Mac,
    OccurredAt: new Date(Date.now() - 20 * DAY + round * 4000).toISOString(),
  });
  await step('listMyPermissions, a balance', token, { MacList: [{ Mac }] });
  await step('listMyUsage', token, { MacList: All, Limit: 100 });
}

async function liveAccountsLife(step: Step, target: Target, round: number): Promise<void> {
  const account = { Phone: String(18_000_000_000 + round), Password: PASSWORD };
  await step('register', '', { ...account, UserName: '新用户' });
  await step('sendCode', '', { ...account, Purpose: 'reset' });
  for (let tries = 0; tries < 1000 && !target.codes.has(account.Phone); tries++) await sleep(10);
  await step('resetPassword', '', {
    ...account,
    Code: target.codes.get(account.Phone),
    NewPassword: PASSWORD,
  });
  await step('logout', (await step<Made<'User'>>('login', '', account)).User.token);
  const { token } = (await step<Made<'User'>>('login', '', account)).User;
  await step('getServerInfo', '');
  await step('startWebSession', '', account);
  const { Sessions } = await step<{ Sessions: { id: number }[] }>('listSessions', token);
  await step('endSession', token, { SessionId: Sessions[1]?.id });
  await step('changePassword', token, { Password: PASSWORD, NewPassword: PASSWORD });
  await step('setPushToken', token, { PushToken: `phone-${round}` });
  await step('updateProfile', token, { UserName: '老用户' });
  const { ApiKey } = await step<Made<'ApiKey'>>('createApiKey', token, {
    Password: PASSWORD,
    Name: 'key',
    Scope: 'read',
  });
  await step('listApiKeys', token);
  await step('revokeApiKey', token, { ApiKeyId: ApiKey.id });
  // This user has no machine, so nothing is ever sent.
  const WebhookId = (await step<Made<'Webhook'>>('addWebhook', token, { Url: 'http://127.0.0.1:1/' })).Webhook
    .id;
  for (const id of ['listWebhooks', 'listWebhookDeliveries', 'deleteWebhook'])
    await step(id, token, { WebhookId });
  for (const id of ['listAccountLog', 'exportAccount']) await step(id, token, { Password: PASSWORD });
  await step('secureAccount', token, { Password: PASSWORD, NewPassword: 'another' });
  await step('deleteAccount', token, { Password: 'another' });
}

async function useSecondFactor(step: Step, round: number): Promise<void> {
  const token = tokenOf(3600 + round);
  const { Secret } = await step<{ Secret: string }>('startTwoFactor', token, { Password: PASSWORD });
  const Otp = new TOTP({ secret: Secret }).generate();
  const { RecoveryCodes } = await step<{ RecoveryCodes: string[] }>('confirmTwoFactor', token, { Otp });
  await step('endTwoFactor', token, { Password: PASSWORD, Otp: RecoveryCodes[0] });
}

async function shareMachine(step: Step, round: number): Promise<void> {
  const machineId = 3000 + round;
  const [owner, guest, Mac, Phone] = [
    tokenOf(machineId),
    tokenOf(7000 + round),
    macOf(machineId),
    phoneOf(7000 + round),
  ];
  await step('addMachine', owner, { Machines: { Mac: `new-${round}`, MachineName: '后门', UserPass: '1' } });
  await step('getMachine', guest, { MacList: { Mac } });
  await step('getUser', owner, { UserList: { Phone } });
  const mistake = await step<Made<'ApplyDetail'>>('applyForPermission', guest, {
    ApplyDetail: { Mac, Permission: 2 },
  });
  await step('withdrawApplication', guest, { ShenQingId: mistake.ApplyDetail.id });
  const { ApplyDetail } = await step<Made<'ApplyDetail'>>('applyForPermission', guest, {
    ApplyDetail: { Mac, Permission: 3 },
  });
  await step('decideApplication', owner, { ShenQingId: ApplyDetail.id, Status: 1 });
  const { Invitation } = await step<Made<'Invitation'>>('createInvitation', owner, {
    Invitation: { Mac, Permission: 4 },
  });
  await step('acceptInvitation', guest, { Code: Invitation.code });
  await step('giveUpAccess', guest, { Mac });
  await step('revokeInvitation', owner, { InvitationId: Invitation.id });
  await step('grantPermission', owner, { UserList: { Mac, Phone, Permission: 3 } });
  await step('checkAccess', owner, { Mac, UserList: { Phone } });
  await step('reportOperation', guest, { Mac, Action: 'Use' });
  await step('endUse', owner, { Mac, UserList: { Phone } });
  await step('adjustCredit', owner, { Mac, UserList: { Phone }, Amount: 5, Reason: '现金' });
  await step('reportOperations', guest, {
    Operations: Array.from({ length: 20 }, (_, EventId) => ({ Mac, Action: 'Stop', EventId })),
  });
  for (const id of ['listMyApplications', 'listMessages']) await step(id, guest);
  await step('updatePermission', owner, { UserPermissionList: { Mac, Phone, Permission: 5 } });
  await step('revokeAccess', owner, { MacList: All, UserList: { Phone } });
  await step('updateMachine', owner, { MachineInfo: { Mac, UserPass: '2' } });
  await step('transferMachine', owner, { Mac, UserList: { Phone } });
  await step('deleteMachines', guest, { Machines: [{ Mac }] });
}

async function connectDevices(step: Step, target: Target, round: number): Promise<void> {
  const [owner, Mac, DeviceId] = [tokenOf(3300 + round), macOf(3300 + round), 'lock'];
  const made = await step<{ Gateway: { id: number; key: string } }>('addGateway', owner, {
    Name: 'Hall',
    Password: PASSWORD,
  });
  const { id: GatewayId, key } = made.Gateway;
  const untimed: Caller = async (id, body) => JSON.parse((await target.call(id, body)).body) as never;
  const gateway = new PlayedGateway(untimed, GatewayId, key);
  await step('reportDevices', key, { Devices: [{ DeviceId, Name: 'Front', Kind: 'lock', Online: true }] });
  await step('linkDevice', owner, { Mac, GatewayId, DeviceId });
  await step('getPlan', key);
  const asked = { Mac, MacList: All, UserList: { UserId: tenantOf(3300 + round) } };
  for (const id of ['listGateways', 'listMyPins', 'changePin', 'listMachinePins', 'listUserPins'])
    await step(id, owner, asked);
  for (const id of ['listDeviceEvents', 'listDeviceProblems'])
    await step(id, tokenOf(MANAGER), { MacList: All });
  await step('unlinkDevice', owner, { Mac });
  await step('forgetDevice', owner, { GatewayId, DeviceId, Force: true });
  await gateway.find(['relay'], 'relay');
  await step('linkDevice, a relay', owner, { Mac, GatewayId, DeviceId: 'relay' });
  for (const id of ['openMachine', 'stopMachine']) await gateway.confirming(step(id, owner, { Mac }));
  await step('deleteGateway', owner, { GatewayId });
}

async function hostGuests(step: Step, round: number): Promise<void> {
  const owner = tokenOf(3400 + round);
  const MacList = [{ Mac: macOf(3400 + round) }];
  const { Pass } = await step<Made<'Pass'>>('createPass', owner, {
    Pass: { Name: 'Plumber', MacList, EndTime: '2090-1-1 0:00' },
  });
  await step('getMyPass', Pass.code);
  await step('updatePass', owner, { Pass: { PassId: Pass.id, EndTime: '2091-1-1 0:00' } });
  await step('endPass', owner, { PassId: Pass.id });
  const { Calendar } = await step<Made<'Calendar'>>('addCalendar', owner, {
    Calendar: { Name: 'Flat', Url: feedUrl(5), MacList },
  });
  const CalendarId = Calendar.id;
  await step('updateCalendar', owner, { Calendar: { CalendarId, CheckOut: '10:00' } });
  for (const id of ['listPasses', 'listCalendars', 'syncCalendar', 'deleteCalendar'])
    await step(id, owner, { CalendarId });
}

async function holdMachine(step: Step, round: number): Promise<void> {
  const machineId = 5600 + round;
  const owner = tokenOf(machineId);
  const tenant = tokenOf(tenantOf(machineId));
  const Mac = macOf(machineId);
  const inDays = (days: number): string => new Date(Date.now() + days * DAY).toISOString();
  await step('updateMachine, for reservations', owner, { MachineInfo: { Mac, MaxReserveMinutes: 2880 } });
  const { Hold } = await step<Made<'Hold'>>('reserveMachine', tenant, {
    Mac,
    StartTime: inDays(1),
    EndTime: inDays(2),
  });
  await step('closeMachine', owner, { MacList: [{ Mac }], StartTime: inDays(3) });
  await step('listHolds', tenant, { MacList: All });
  await step('endHold', tenant, { HoldId: Hold.id });
  await step('getStatement', tokenOf(tenantOf(RATED)), {
    Mac: macOf(RATED),
    From: inDays(-0.001),
    To: inDays(1),
    Limit: 10,
  });
  await step('getUsageTotals', tokenOf(MANAGER), { MacList: All, From: inDays(-30), To: inDays(0) });
}

/** Calls every operation at least once. */
export async function playRound(
  step: Step,
  target: Target,
  round: number,
  lastPageCursor: string,
): Promise<void> {
  await readLargeLists(step, lastPageCursor);
  await searchBuilding(step);
  await runSmallBuilding(step, round);
  await useRatedMachine(step, round);
  await shareMachine(step, round);
  await connectDevices(step, target, round);
  await hostGuests(step, round);
  await holdMachine(step, round);
  await liveAccountsLife(step, target, round);
  await useSecondFactor(step, round);
}

// The most expensive call that we know of for each route.
import { DAY, MINUTE } from '../../../src/platform/values/duration.js';
import { peopleFile, sheetFile } from '../building-jobs.js';
import { PASSWORD, phoneOf, tokenOf } from '../seed.js';
import { connectCrowdedMachine } from './heavy-devices.js';
import { useLargestCalendar, useLargestPass } from './heavy-passes.js';
import {
  HEAVY_USER,
  heavyMac,
  HOST,
  LONGEST_SCHEDULE as Schedule,
  NEWCOMER,
  ROAMER,
  TANGLED_HOSTS,
  TANGLED_OWN,
  tenant,
} from './heavy-seed.js';

/** As the heavy user, unless the body has another `Token`. It throws on a refusal, unless that is `expected`. */
export type Call = <Answer>(operationId: string, body?: object, expected?: string) => Promise<Answer>;
type Made<Name extends string> = Record<Name, { id: number; code: string; token: string }>;

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));
const macList = (first: number, count: number): { Mac: string }[] =>
  times(count, (index) => ({ Mac: heavyMac(first + index) }));
const fromNow = (ms: number): string => new Date(Date.now() + ms).toISOString();

const MacList = [{ Mac: 'All' }];
const YEAR = { MacList, From: fromNow(-365 * DAY), To: fromNow(0) };
const PEOPLE = times(500, (n) => ({ Phone: phoneOf(n === 0 ? ROAMER : tenant(n)) }));
const roamer = { UserId: ROAMER };

/** Each is sent over several connections at once. */
export const READS: [label: string, body: object][] = [
  ['getMachine', { MacList: { Mac: TANGLED_HOSTS[0] } }],
  ['listMachines', { Search: '门', PasscodeChangeDue: true }],
  ['getUser', { UserList: roamer }],
  ['listMyPermissions', { MacList }],
  ['listMyPermissions, current', { MacList, Current: true }],
  ['listMachinePermissions', { MacList }],
  ['listMachinePermissions, current', { MacList, Current: true }],
  ['listPeople', { Search: '1', AnyEndingBefore: fromNow(DAY) }],
  ['listPeople, unfiltered', {}],
  ['listUserAccess', { UserList: roamer }],
  ['getTimeline', { Mac: heavyMac(0), From: fromNow(0), To: fromNow(13.9 * DAY) }],
  ['listDuePasscodes', { MacList }],
  ['listGroups', {}],
  ['getGroup', { GroupId: 1 }],
  ['listInvitations', { MacList }],
  ['getInvitation', { Code: 'heavy-1' }],
  ['listMyApplications', {}],
  ['listPendingApplications', {}],
  ['listMachineLog', YEAR],
  ['listMachineLog, by time', { MacList, Order: 'time' }],
  ['listUserAccess, allowed', { Allowed: true, GivenUp: false }],
  ['exportMachineLog, by time', { MacList, From: fromNow(-14 * DAY), Order: 'time' }],
  ['listMachineLog, unauthorized', { MacList, Authorized: false }],
  ['listMachineLog, 500 people', { MacList, UserList: PEOPLE }],
  ['listUserLog', { ...YEAR, UserList: PEOPLE }],
  ['listMyUsage', YEAR],
  ['listMachineUsage', YEAR],
  ['listMachineUsage, none found', { MacList, Stopped: false }],
  ['getUseCounts', YEAR],
  ['getUsageTotals', YEAR],
  ['getStatement', { ...YEAR, Mac: TANGLED_OWN[0], UserList: roamer }],
  ['listAuditLog', YEAR],
  ['listAuditLog, for a rare action', { MacList, Actions: ['machine.restored'] }],
  ['listMessages', {}],
  ['exportMachineLog', { ...YEAR, UserList: PEOPLE.slice(1) }],
  ['exportMachineLog, two weeks', { MacList, From: fromNow(-14 * DAY) }],
  ...TANGLED_OWN.map((Mac, index): [string, object] => [
    `checkAccess, tangle ${index}`,
    { Mac, UserList: roamer },
  ]),
];

async function editTangles(call: Call): Promise<void> {
  for (const Mac of TANGLED_OWN) {
    const { PermissionDetail } = await call<{ PermissionDetail: { PermissionId: number }[] }>(
      'listMachinePermissions',
      { MacList: [{ Mac }], UserList: roamer, Limit: 1 },
    );
    const edit = { ...roamer, Mac, PermissionId: PermissionDetail[0]?.PermissionId };
    await call('grantPermission', { UserList: { ...roamer, Mac, Permission: 3, EndTime: fromNow(-DAY) } });
    await call('updatePermission', { UserPermissionList: { ...edit, Permission: 4, KeepHidden: true } });
    await call('updatePermission', { UserPermissionList: { ...edit, Permission: 3 } });
    for (const Permission of [4, 3])
      await call('updatePermission', {
        UserPermissionList: { ...roamer, Mac, Permission, KeepHidden: true },
      });
    await call('adjustCredit', { Mac, UserList: roamer, Amount: 1, Reason: '现金' });
    await call('reportUse', { Mac, Token: tokenOf(ROAMER) });
    await call('endUse', { Mac, UserList: roamer });
  }
}

async function reportAtTangles(call: Call): Promise<void> {
  for (const Mac of TANGLED_HOSTS) {
    for (const id of ['reportUse', 'reportStop', 'reportOperation']) await call(id, { Mac, Action: 'Use' });
    const Operations = times(500, (n) => ({ Mac, Action: 'Use', OccurredAt: fromNow(-80 * n * MINUTE) }));
    await call('reportOperations', { Operations });
  }
  await call('reportOperations', { Operations: macList(0, 500).map((each) => ({ ...each, Action: 'Use' })) });
}

async function applyAtTangles(call: Call): Promise<void> {
  for (const [index, Mac] of TANGLED_OWN.entries()) {
    const terms = { Permission: 3, EndTime: fromNow(-DAY) };
    const own = await call<Made<'ApplyDetail'>>('applyForPermission', {
      ApplyDetail: { ...terms, Mac: TANGLED_HOSTS[index], Schedule },
    });
    await call('withdrawApplication', { ShenQingId: own.ApplyDetail.id });
    const theirs = await call<Made<'ApplyDetail'>>('applyForPermission', {
      ApplyDetail: { ...terms, Mac },
      Token: tokenOf(ROAMER),
    });
    await call('decideApplication', { ShenQingId: theirs.ApplyDetail.id, Status: 1 });
  }
}

/** The roamer manages the machine of the last tangle for a while, and each invitation's window ends at another time. */
async function revokeTangledManager(call: Call): Promise<void> {
  const own = { ...roamer, Mac: TANGLED_OWN.at(-1) };
  await call('grantPermission', { UserList: { ...own, Permission: 2 } });
  const Token = tokenOf(ROAMER);
  for (let n = 0; n < 200; n++)
    await call('createInvitation', {
      Invitation: { Mac: own.Mac, Permission: 3, EndTime: fromNow(n) },
      Token,
    });
  await call('updatePermission', { UserPermissionList: { ...own, Permission: 5 } });
}

async function makeGroup(call: Call, fields: object): Promise<number> {
  const Group = { Name: 'Largest', Permission: 3, ...fields };
  return (await call<Made<'Group'>>('createGroup', { Group })).Group.id;
}

const groupOf500 =
  (machines: number, fields: object = {}) =>
  async (call: Call) => {
    const Members = times(500, (n) => ({ Phone: phoneOf(tenant(n)) }));
    const GroupId = await makeGroup(call, { MacList: macList(4000, machines), ...fields });
    await call('addGroupMembers', { GroupId, Members });
    await call('listGroupMembers', { GroupId });
    await call('updateGroup', { Group: { GroupId, MacList: macList(4040, machines) } });
    await call('removeGroupMembers', { GroupId, Members });
    await call('deleteGroup', { GroupId });
  };

async function inviteToLargestGroup(call: Call): Promise<void> {
  const GroupId = await makeGroup(call, { MacList: macList(4200, 200), Schedule });
  const invite = async (): Promise<Made<'Invitation'>['Invitation']> =>
    (await call<Made<'Invitation'>>('createInvitation', { Invitation: { GroupId } })).Invitation;
  await call('revokeInvitation', { InvitationId: (await invite()).id });
  await call('acceptInvitation', { Code: (await invite()).code, Token: tokenOf(NEWCOMER) });
  await call('deleteGroup', { GroupId });
}

async function importAndDelete(call: Call): Promise<void> {
  const Token = tokenOf(NEWCOMER);
  const rows = times(5000, (n) => `new-${n},Flat ${n},${100_000 + n},${200_000 + n}`);
  await call('importMachines', { ...sheetFile(['MAC,Name,User passcode,Admin passcode', ...rows]), Token });
  await call('deleteMachines', { Machines: MacList, Token });
}

/** 5,000 rows of four doors, of which 2,000 are people with an account. */
async function importPeople(call: Call): Promise<void> {
  const doors = (n: number): string => times(4, (door) => heavyMac(4400 + ((4 * n + door) % 500))).join(';');
  const phone = (n: number): string => (n < 2000 ? phoneOf(tenant(n)) : String(17_000_000_000 + n));
  await call('importPeople', peopleFile(times(5000, (n) => [phone(n), doors(n)])));
}

async function changeCrowdedMachine(call: Call): Promise<void> {
  const Mac = heavyMac(0);
  await call('updateMachine', { MachineInfo: { Mac, UserPass: String(Date.now()), TimeZone: 'Asia/Tokyo' } });
}

async function handOverCrowdedMachine(call: Call): Promise<void> {
  await call('transferMachine', { Mac: heavyMac(0), UserList: { UserId: HOST }, KeepUsers: false });
  await call('transferMachine', { Mac: heavyMac(0), UserList: { UserId: HEAVY_USER }, Token: tokenOf(HOST) });
}

/** The most reservations that one user may have, on a machine of 2,000 people, and then a closure of every machine. */
async function holdMachines(call: Call): Promise<void> {
  const Mac = heavyMac(0);
  await call('updateMachine', { MachineInfo: { Mac, MaxReserveMinutes: 60, MaxReservations: 100 } });
  for (let n = 1; n <= 100; n++)
    await call('reserveMachine', {
      Mac,
      StartTime: fromNow(60 * n * MINUTE),
      EndTime: fromNow((60 * n + 30) * MINUTE),
    });
  await call('getTimeline', { Mac, From: fromNow(0), To: fromNow(13.9 * DAY) });
  await call('closeMachine', { MacList, EndTime: fromNow(5 * DAY) });
  const { Holds } = await call<{ Holds: { id: number }[] }>('listHolds', { MacList: [{ Mac }] });
  await call('listHolds', { MacList });
  await call('endHold', { HoldId: Holds[0]?.id });
}

/** Each webhook gets an event for each of 20,000 pairs. Nothing listens on port 1. */
async function useWebhooks(call: Call): Promise<void> {
  const { Webhook } = await call<Made<'Webhook'>>('addWebhook', { Url: 'http://127.0.0.1:1/' });
  const GroupId = await makeGroup(call, { MacList: macList(4900, 40) });
  await call('addGroupMembers', { GroupId, Members: times(500, (n) => ({ UserId: tenant(n) })) });
  for (const id of ['listWebhooks', 'listWebhookDeliveries', 'deleteWebhook'])
    await call(id, { WebhookId: Webhook.id });
}

async function secureHeavyUser(call: Call): Promise<void> {
  await call('secureAccount', { Password: PASSWORD, NewPassword: 'another' });
  await call('changePassword', { Password: 'another', NewPassword: PASSWORD });
}

async function deleteRoamer(call: Call): Promise<void> {
  const Token = tokenOf(ROAMER);
  await call('deleteMachines', { Machines: MacList, Token }, 'invalid_token');
  await call('deleteAccount', { Password: PASSWORD, Token }, 'invalid_token');
}

let accounts = 0;
/** Little but the size of their bodies can make these expensive. */
async function liveAccountsLife(call: Call): Promise<void> {
  const account = { Phone: String(18_000_000_000 + accounts++), Password: PASSWORD, NewPassword: PASSWORD };
  await call('register', { ...account, UserName: '新用户' });
  await call('sendCode', { ...account, Purpose: 'reset' });
  await call('resetPassword', { ...account, Code: 'wrong' }, 'invalid_code');
  const logIn = async (): Promise<object> => ({
    ...account,
    Token: (await call<Made<'User'>>('login', account)).User.token,
  });
  await call('logout', await logIn());
  const own = await logIn();
  const { ApiKey } = await call<Made<'ApiKey'>>('createApiKey', { ...own, Name: 'key', Scope: 'read' });
  const ids = ['getServerInfo', 'startWebSession', 'listSessions', 'changePassword', 'setPushToken'];
  for (const id of [...ids, 'updateProfile', 'listApiKeys', 'revokeApiKey'])
    await call(id, { ...own, PushToken: account.Phone, UserName: '老用户', ApiKeyId: ApiKey.id });
  await call('startTwoFactor', own);
  await call('confirmTwoFactor', { ...own, Otp: 'wrong' }, 'invalid_code');
  await call('endTwoFactor', { ...own, Otp: 'wrong' }, 'two_factor_off');
  await call('listAccountLog', own);
  await call('addMachine', { ...own, Machines: { Mac: account.Phone, MachineName: '后门' } });
  await call('endSession', { ...own, SessionId: 0 });
}

/** Each runs over one connection, since an account's changes take turns. Later ones use up what earlier ones need. */
export const CHANGES: [label: string, play: (call: Call) => Promise<unknown>][] = [
  ["an account's life", liveAccountsLife],
  ['editing tangled records', editTangles],
  ['reporting with tangled records', reportAtTangles],
  ['applying with tangled records', applyAtTangles],
  ['revoking a tangled manager with 200 invitations', revokeTangledManager],
  ['inviting to a group of 200 machines', inviteToLargestGroup],
  ['changing a machine of 2,000 people', changeCrowdedMachine],
  ['connecting it, and 499 others', connectCrowdedMachine],
  ['a pass for 100 machines', useLargestPass],
  ['a calendar of 20,000 pairs', useLargestCalendar],
  ['handing it over', handOverCrowdedMachine],
  ['importing and deleting 5,000 machines', importAndDelete],
  ['importing 5,000 people', importPeople],
  ['a group of 20,000 pairs', groupOf500(40)],
  ['the same with 7 ranges', groupOf500(40, { Schedule: Schedule.slice(0, 7) })],
  ['a group of 5,000 pairs with 28 ranges', groupOf500(10, { Schedule })],
  ['a webhook with 20,000 events', useWebhooks],
  [
    'giving up tangled records',
    (call) => Promise.all(TANGLED_HOSTS.map((Mac) => call('giveUpAccess', { Mac }))),
  ],
  ['revoking on 5,000 machines', (call) => call('revokeAccess', { MacList, UserList: roamer })],
  ['reserving a machine of 2,000 people, and closing 5,000', holdMachines],
  ['exporting an account with 5,000 machines', (call) => call('exportAccount', { Password: PASSWORD })],
  ['securing it', secureHeavyUser],
  ['deleting an account with 5,000 machines', deleteRoamer],
];

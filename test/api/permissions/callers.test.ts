// Each kind of caller against each route that concerns a machine.
import { newId } from '../../support/client';
import { addCalendar, createPass, refs, startFeed } from '../../support/feeds';
import { PlayedGateway } from '../../support/played-gateway';
import { sharedServer } from '../../support/server';
import { fromNow, HOUR } from '../../support/wait';

const CALLERS = [
  'owner',
  'administrator',
  'user',
  'expired',
  'future',
  'revoked',
  'stranger',
  'gateway',
  'no token',
];
const MANAGERS = ['owner', 'administrator'];
const WITH_RECORD = [...MANAGERS, 'user', 'expired', 'future', 'revoked'];
const ANY_USER = [...WITH_RECORD, 'stranger'];

const server = sharedServer();
let people, third;
beforeAll(async () => {
  people = { 'no token': server };
  for (const name of ANY_USER) people[name] = await server.user();
  third = await server.user();
  people.gateway = await PlayedGateway.add(people.owner);
});

/** The expired, future and revoked callers all hold level 2, so only the rule keeps them out. */
async function newMachine() {
  const { owner } = people;
  const Mac = await owner.addMachine();
  await owner.grant(people.administrator, Mac, 2);
  await owner.grant(people.user, Mac, 3);
  await owner.grant(people.expired, Mac, 2, { EndTime: fromNow(-HOUR) });
  await owner.grant(people.future, Mac, 2, { StartTime: fromNow(HOUR) });
  await owner.grant(people.revoked, Mac, 2);
  await owner.update(people.revoked, Mac, 5);
  await owner.grant(third, Mac, 4);
  return Mac;
}

/** Links a lock that is offline, so that a command which is allowed is answered at once. */
async function withLock(Mac) {
  await people.gateway.link(Mac, { DeviceId: Mac, RemoteOpen: 'everyone' });
  await people.gateway.find(Mac, { Online: false });
  return { Mac };
}

async function withSpareLock(Mac) {
  const DeviceId = newId();
  await people.gateway.find(DeviceId);
  return { Mac, GatewayId: people.gateway.id, DeviceId };
}

let slots = 1;
async function withFreeSlot(Mac) {
  await people.owner.change(Mac, { MaxReserveMinutes: 60 });
  slots++;
  return { Mac, StartTime: fromNow(slots * HOUR), EndTime: fromNow((slots + 0.5) * HOUR) };
}

const withPass = async (Mac) => ({ PassId: (await createPass(people.owner, [Mac])).id });
const withCalendar = async (Mac) => ({ CalendarId: (await addCalendar(people.owner, [Mac], [])).id });

/** The same outcome for each of these callers. */
const forEach = (names, outcome) => Object.fromEntries(names.map((name) => [name, outcome]));

const listing = (Mac) => ({ MacList: [{ Mac }] });
const ROUTES = [
  ['getMachine', ANY_USER, null, (Mac) => ({ MacList: { Mac } })],
  ['applyForPermission', ANY_USER, null, (Mac) => ({ ApplyDetail: { Mac, Permission: 1 } })],
  ['listMyPermissions', WITH_RECORD, 'no_record', listing],
  ['listMyUsage', WITH_RECORD, 'no_record', listing],
  ['reportOperation', WITH_RECORD, 'no_record', (Mac) => ({ Mac, Action: 'Use' })],
  ['reportUse', WITH_RECORD, 'no_record', (Mac) => ({ Mac })],
  ['reportStop', WITH_RECORD, 'no_record', (Mac) => ({ Mac })],
  [
    'grantPermission',
    MANAGERS,
    'not_manager',
    (Mac) => ({ UserList: { Mac, Phone: third.phone, Permission: 3 } }),
  ],
  [
    'updatePermission',
    MANAGERS,
    'not_manager',
    (Mac) => ({ UserPermissionList: { Mac, Phone: third.phone, Permission: 5 } }),
  ],
  [
    'decideApplication',
    MANAGERS,
    'application_not_found',
    async (Mac) => ({ ShenQingId: await third.apply(Mac), Status: 1 }),
  ],
  ['updateMachine', MANAGERS, 'not_manager', (Mac) => ({ MachineInfo: { Mac, UserPass: 'other' } })],
  ['createInvitation', MANAGERS, 'not_manager', (Mac) => ({ Invitation: { Mac, Permission: 4 } })],
  [
    'revokeInvitation',
    MANAGERS,
    'invitation_not_found',
    async (Mac) => ({ InvitationId: (await people.owner.invite(Mac)).id }),
  ],
  ...[
    'listMachineLog',
    'listMachinePermissions',
    'listInvitations',
    'listPeople',
    'listDuePasscodes',
    'listAuditLog',
    'listMachineUsage',
    'exportMachineLog',
    'listDeviceEvents',
    'listDeviceProblems',
    'listPasses',
  ].map((id) => [id, MANAGERS, 'not_manager', listing]),
  [
    'withdrawApplication',
    ['stranger'],
    'application_not_found',
    async (Mac) => ({ ShenQingId: await people.stranger.apply(Mac) }),
  ],
  ['revokeAccess', MANAGERS, 'not_manager', (Mac) => ({ ...listing(Mac), UserList: { Phone: third.phone } })],
  [
    'giveUpAccess',
    WITH_RECORD.slice(1),
    { owner: 'owns_machines', stranger: 'no_record' },
    (Mac) => ({ Mac }),
  ],
  [
    'adjustCredit',
    MANAGERS,
    'not_manager',
    (Mac) => ({ Mac, UserList: { Phone: third.phone }, Amount: 1, Reason: 'cash' }),
  ],
  [
    'endUse',
    MANAGERS,
    'not_manager',
    async (Mac) => (await third.report(Mac), { Mac, UserList: { Phone: third.phone } }),
  ],
  [
    'getUseCounts',
    MANAGERS,
    'not_manager',
    (Mac) => ({ ...listing(Mac), From: fromNow(0), To: fromNow(HOUR) }),
  ],
  [
    'getUsageTotals',
    MANAGERS,
    'not_manager',
    (Mac) => ({ ...listing(Mac), From: fromNow(0), To: fromNow(HOUR) }),
  ],
  ['getStatement', WITH_RECORD, 'no_record', (Mac) => ({ Mac, From: fromNow(0), To: fromNow(HOUR) })],
  [
    'getStatement',
    MANAGERS,
    'not_manager',
    (Mac) => ({ Mac, UserList: { Phone: third.phone }, From: fromNow(0), To: fromNow(HOUR) }),
  ],
  ['closeMachine', MANAGERS, 'not_manager', listing],
  ['listHolds', [...MANAGERS, 'user', 'future'], 'no_access', listing],
  ['reserveMachine', [...MANAGERS, 'user', 'future'], 'no_access', withFreeSlot],
  [
    'endHold',
    MANAGERS,
    { ...forEach(WITH_RECORD, 'not_manager'), stranger: 'hold_not_found' },
    async (Mac) => ({ HoldId: (await people.owner.close(Mac)).id }),
  ],
  ['getTimeline', MANAGERS, 'not_manager', (Mac) => ({ Mac, From: fromNow(0), To: fromNow(HOUR) })],
  ['listUserAccess', WITH_RECORD, 'no_record', listing],
  [
    'listUserAccess',
    MANAGERS,
    'not_manager',
    (Mac) => ({ ...listing(Mac), UserList: { Phone: third.phone } }),
  ],
  ['checkAccess', ANY_USER, null, (Mac) => ({ Mac })],
  ['checkAccess', MANAGERS, 'not_manager', (Mac) => ({ Mac, UserList: { Phone: third.phone } })],
  [
    'createPass',
    MANAGERS,
    'not_manager',
    (Mac) => ({ Pass: { Name: 'Plumber', ...listing(Mac), EndTime: fromNow(HOUR) } }),
  ],
  [
    'updatePass',
    MANAGERS,
    'pass_not_found',
    async (Mac) => ({ Pass: { ...(await withPass(Mac)), Renew: true } }),
  ],
  ['endPass', MANAGERS, 'pass_not_found', withPass],
  [
    'addCalendar',
    MANAGERS,
    'not_manager',
    async (Mac) => ({ Calendar: { Name: 'Flat', Url: (await startFeed()).url, MacList: refs(Mac) } }),
  ],
  ['updateCalendar', MANAGERS, 'calendar_not_found', async (Mac) => ({ Calendar: await withCalendar(Mac) })],
  ['syncCalendar', MANAGERS, 'calendar_not_found', withCalendar],
  ['deleteCalendar', MANAGERS, 'calendar_not_found', withCalendar],
  ['linkDevice', ['owner'], 'not_owner', withSpareLock],
  ['unlinkDevice', ['owner'], 'not_owner', withLock],
  ['forgetDevice', ['owner'], 'gateway_not_found', withSpareLock],
  [
    'deleteGateway',
    ['owner'],
    'gateway_not_found',
    async () => ({ GatewayId: (await PlayedGateway.add(people.owner)).id }),
  ],
  ['listMyPins', WITH_RECORD, 'no_record', listing],
  ['changePin', [...MANAGERS, 'user', 'future'], 'no_access', withLock],
  ['listMachinePins', MANAGERS, 'not_manager', (Mac) => ({ Mac })],
  ['listUserPins', MANAGERS, 'not_manager', (Mac) => ({ ...listing(Mac), UserList: { Phone: third.phone } })],
  [
    'openMachine',
    [],
    { ...forEach(ANY_USER, 'no_access'), ...forEach([...MANAGERS, 'user'], 'device_offline') },
    withLock,
  ],
  [
    'stopMachine',
    [],
    { ...forEach(WITH_RECORD, 'no_running_use'), stranger: 'not_manager' },
    (Mac) => ({ Mac }),
  ],
  ['transferMachine', ['owner'], 'not_owner', (Mac) => ({ Mac, UserList: { Phone: third.phone } })],
  ['deleteMachines', ['owner'], 'not_owner', (Mac) => ({ Machines: [{ Mac }] })],
];

test.each(ROUTES)('%s is for %j', async (id, allowed, refusal, bodyFor) => {
  const Mac = await newMachine();
  const outcomes = {};
  // The owner goes last, since they may give the machine away.
  for (const name of CALLERS.toReversed())
    outcomes[name] = await people[name].outcome(id, await bodyFor(Mac));
  const expected = (name) =>
    !ANY_USER.includes(name) ? 'invalid_token' : allowed.includes(name) ? 'ok' : (refusal[name] ?? refusal);
  expect(outcomes).toEqual(Object.fromEntries(CALLERS.map((name) => [name, expected(name)])));
});

test('passcodes, Active and authorized all follow the record in force', async () => {
  const Mac = await newMachine();
  const seen = {};
  for (const name of WITH_RECORD) {
    await people[name].report(Mac);
    const [{ Active, Machine }] = await people[name].records(Mac);
    expect([Machine.adminPass, Machine.userPass].filter(Boolean)).toEqual(await people[name].passcodes(Mac));
    seen[name] = [
      Machine.adminPass,
      Machine.userPass,
      Active,
      (await people.owner.log(Mac)).at(-1).authorized,
    ];
  }
  const [manager, nobody] = [
    ['admin-secret', 'user-secret', true, true],
    ['', '', false, false],
  ];
  expect(seen).toEqual({
    owner: manager,
    administrator: manager,
    user: ['', 'user-secret', true, true],
    expired: nobody,
    future: nobody,
    revoked: nobody,
  });
  expect(await people.stranger.passcodes(Mac)).toEqual([]);
});

test('All gives those who manage nothing empty lists', async () => {
  const Mac = await newMachine();
  await third.apply(Mac);
  await withPass(Mac);
  await withCalendar(Mac);
  const lists = {
    listMachineLog: 'MachineLog',
    listMachinePermissions: 'PermissionDetail',
    listPendingApplications: 'Request',
    listAuditLog: 'AuditLog',
    listInvitations: 'Invitations',
    listMachineUsage: 'Usage',
    listPasses: 'Passes',
    listCalendars: 'Calendars',
  };
  for (const name of ['user', 'expired', 'future', 'revoked', 'stranger']) {
    for (const [id, field] of Object.entries(lists))
      expect([name, id, (await people[name].call(id, listing('All')))[field]]).toEqual([name, id, []]);
  }
});

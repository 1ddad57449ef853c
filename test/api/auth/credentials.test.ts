// Each kind of credential against every route. `permissions/callers.test.ts` has the same for each kind of user.
import { operations } from '../../support/contract';
import { createPass, holderOf } from '../../support/feeds';
import { PlayedGateway } from '../../support/played-gateway';
import { sharedServer } from '../../support/server';

const server = sharedServer();

const OPEN = [
  'checkLive',
  'checkReady',
  'getInvitation',
  'getServerInfo',
  'login',
  'register',
  'resetPassword',
  'sendCode',
  'startWebSession',
];
const FOR_GATEWAY = ['getPlan', 'reportDevices'];
const FOR_SESSION = [
  ...[
    'logout',
    'listSessions',
    'endSession',
    'setPushToken',
    'addGateway',
    'createApiKey',
    'listApiKeys',
    'revokeApiKey',
  ],
  ...['changePassword', 'secureAccount', 'updateProfile', 'listAccountLog', 'exportAccount', 'deleteAccount'],
  ...['startTwoFactor', 'confirmTwoFactor', 'endTwoFactor'],
];
const NOT_FOR_ACCESS_KEY = ['transferMachine', 'deleteMachines'];
const FOR_PASS = [
  ...[
    'getMyPass',
    'checkAccess',
    'listMyPermissions',
    'listMyPins',
    'listUserAccess',
    'openMachine',
    'stopMachine',
  ],
  ...['reportOperation', 'reportOperations', 'reportStop', 'reportUse'],
];

const [YES, NO, UNKNOWN] = ['admitted', 'insufficient_scope', 'invalid_token'];
const COLUMNS = ['phone', 'cookie', 'write key', 'access key', 'read key', 'pass', 'gateway', 'nothing'];

function expectedFor(id) {
  const pass = FOR_PASS.includes(id) ? YES : NO;
  if (OPEN.includes(id)) return [YES, YES, YES, YES, YES, YES, YES, YES];
  if (FOR_GATEWAY.includes(id)) return [UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, YES, UNKNOWN];
  if (FOR_SESSION.includes(id)) return [YES, YES, NO, NO, NO, NO, UNKNOWN, UNKNOWN];
  if (NOT_FOR_ACCESS_KEY.includes(id)) return [YES, YES, YES, NO, NO, NO, UNKNOWN, UNKNOWN];
  return [YES, YES, YES, YES, /^(list|get|export|check)/.test(id) ? YES : NO, pass, UNKNOWN, UNKNOWN];
}

async function credentials() {
  const { owner, Mac } = await server.fixture();
  return {
    phone: owner,
    cookie: await owner.onWeb(),
    'write key': await owner.key('write'),
    'access key': await owner.key('access'),
    'read key': await owner.key('read'),
    pass: holderOf(server, await createPass(owner, [Mac])),
    gateway: await PlayedGateway.add(owner),
    nothing: server,
  };
}

let shared;
beforeAll(async () => {
  shared = await credentials();
});

test.each(operations.map(({ id }) => id))('%s', async (id) => {
  const clients = id === 'logout' ? await credentials() : shared;
  const outcomes = {};
  for (const name of COLUMNS) {
    // With an empty body most calls are refused after the guard, and change nothing.
    const outcome = await clients[name].outcome(id);
    outcomes[name] = [NO, UNKNOWN].includes(outcome) ? outcome : YES;
  }
  expect(outcomes).toEqual(
    Object.fromEntries(expectedFor(id).map((outcome, index) => [COLUMNS[index], outcome])),
  );
});

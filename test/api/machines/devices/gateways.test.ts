import { PASSWORD } from '../../../support/client';
import { operations } from '../../../support/contract';
import { connected, DEVICE, pinOf, PlayedGateway, statesOf } from '../../../support/played-gateway';
import { latchkey } from '../../../support/process';
import { sharedServer } from '../../../support/server';
import { atOnce, fromNow, HOUR, sleep } from '../../../support/wait';

const server = sharedServer();
const gatewaysOf = async (owner) => (await owner.call('listGateways')).Gateways;

test('a new gateway is offline until it calls, and then lists what it has found', async () => {
  const owner = await server.user();
  expect(await owner.outcome('addGateway', { Name: 'Hall', Password: 'slip' })).toBe('wrong_password');
  expect(await owner.outcome('addGateway', { Name: ' ', Password: PASSWORD })).toBe('missing_field');
  const gateway = await PlayedGateway.add(owner);
  expect(await gatewaysOf(owner)).toMatchObject([{ online: false, lastSeenAt: null, Devices: [] }]);
  await gateway.find(DEVICE, { Battery: 70 });
  await gateway.find(DEVICE, { Name: 'Back', Online: false });
  expect(await gatewaysOf(owner)).toMatchObject([
    { online: true, Devices: [{ deviceId: DEVICE, name: 'Back', online: false, battery: 70, mac: null }] },
  ]);
  expect(await gatewaysOf(await server.user())).toEqual([]);
});

test("a gateway's key calls its two routes and no other, and nothing else calls those", async () => {
  const { owner, gateway } = await connected(server);
  for (const { id, 'x-scope': scope } of operations.filter((each) => each['x-scope']))
    expect([id, await gateway.outcome(id)]).toEqual([id, scope === 'gateway' ? 'ok' : 'invalid_token']);
  for (const caller of [owner, await owner.key('write'), await owner.onWeb()])
    for (const id of ['getPlan', 'reportDevices']) expect(await caller.outcome(id)).toBe('invalid_token');
});

test('a new key ends the old one, also for a request that is waiting', async () => {
  const { owner, gateway } = await connected(server);
  const { Version } = await gateway.plan();
  const waiting = gateway.outcome('getPlan', { Known: [{ DeviceId: DEVICE, Version }], WaitSeconds: 25 });
  await sleep(200);
  const { Gateway } = await owner.call('addGateway', { GatewayId: gateway.id, Password: PASSWORD });
  expect(await waiting).toBe('invalid_token');
  expect(Gateway).toMatchObject({ id: gateway.id, name: 'Hall cupboard' });
  expect(await gateway.with({ token: Gateway.key }).plan()).toMatchObject({ Version });
  const stranger = await server.user();
  expect(await stranger.outcome('addGateway', { GatewayId: gateway.id, Password: PASSWORD })).toBe(
    'gateway_not_found',
  );
});

test('a user has at most 20 gateways, and a gateway 500 devices', async () => {
  const owner = await server.user();
  const [gateway] = await atOnce(20, () => PlayedGateway.add(owner));
  expect(await owner.outcome('addGateway', { Name: 'More', Password: PASSWORD })).toBe('too_many_gateways');
  const device = (n) => ({ DeviceId: `lock-${n}`, Name: '', Kind: 'lock', Online: true });
  await gateway.report({ Devices: Array.from({ length: 500 }, (_, n) => device(n)) });
  expect(await gateway.outcome('reportDevices', { Devices: [device(500)] })).toBe('too_many_devices');
  await owner.call('forgetDevice', { GatewayId: gateway.id, DeviceId: 'lock-0' });
  expect(await gateway.outcome('reportDevices', { Devices: [device(500)] })).toBe('ok');
});

test('only the owner of both links them, one device to one machine', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const [own, theirs] = [await owner.addMachine(), await guest.addMachine()];
  await gateway.find('spare');
  const link = (caller, machine, DeviceId) =>
    caller.outcome('linkDevice', { Mac: machine, GatewayId: gateway.id, DeviceId });
  expect(await link(guest, theirs, 'spare')).toBe('gateway_not_found');
  expect(await link(owner, theirs, 'spare')).toBe('not_owner');
  expect(await link(owner, own, 'typo')).toBe('device_not_found');
  expect(await link(owner, own, DEVICE)).toBe('already_linked');
  expect(await link(owner, Mac, 'spare')).toBe('already_linked');
  expect(await owner.outcome('forgetDevice', { GatewayId: gateway.id, DeviceId: DEVICE })).toBe(
    'already_linked',
  );
});

test('linking again changes only what is sent', async () => {
  const { owner, Mac, gateway } = await connected(server, { PinLength: 4 });
  const plan = await gateway.plan();
  await gateway.link(Mac, { RemoteOpen: 'nobody' });
  expect(await gateway.plan()).toEqual(plan);
  await gateway.link(Mac, { PinLength: 8 });
  expect((await gateway.plan()).Pins).toMatchObject([
    { Pin: null },
    { Pin: expect.stringMatching(/^\d{8}$/) },
  ]);
  expect((await owner.machine(Mac)).device).toEqual({ kind: 'lock', online: true, remoteOpen: 'nobody' });
});

test('a lock cannot have an hourly rate, in either order or through a sheet', async () => {
  const { owner, Mac, gateway } = await connected(server);
  expect(await owner.outcome('updateMachine', { MachineInfo: { Mac, HourlyRate: 1 } })).toBe('rate_on_lock');
  expect(await owner.importSheet('Machines', `MAC,Name,Hourly rate\n${Mac},Door,3`)).toMatchObject({
    Applied: false,
  });
  await gateway.find('spare');
  const rated = await owner.addMachine({ HourlyRate: 1 });
  expect(await owner.outcome('linkDevice', { Mac: rated, GatewayId: gateway.id, DeviceId: 'spare' })).toBe(
    'rate_on_lock',
  );
});

test('the device is shown to those with access now or later', async () => {
  const { owner, guest, Mac } = await connected(server);
  expect((await guest.machine(Mac)).device).toBeNull();
  await owner.grant(guest, Mac, 4, { StartTime: fromNow(HOUR) });
  expect((await guest.machine(Mac)).device).toEqual({ kind: 'lock', online: true, remoteOpen: 'managers' });
  await owner.update(guest, Mac, 5);
  expect((await guest.machine(Mac)).device).toBeNull();
});

describe.each([
  ['an unlink', ({ owner, Mac }) => owner.call('unlinkDevice', { Mac })],
  ['a deletion', ({ owner, Mac }) => owner.call('deleteMachines', { Machines: [{ Mac }] })],
  [
    'a transfer',
    ({ owner, heir, Mac }) => owner.call('transferMachine', { Mac, UserList: { UserId: heir.id } }),
  ],
  ['a reassignment', ({ heir, Mac }) => latchkey(['machine', 'reassign', Mac, heir.id], server.env)],
])('%s', (_, change) => {
  test('takes every PIN off, and the gateway can be deleted once that is confirmed', async () => {
    const { owner, guest, Mac, gateway } = await connected(server);
    await owner.grant(guest, Mac, 3);
    await gateway.obey();
    await change({ owner, Mac, heir: await server.user() });
    const removal = { Pin: null, Spans: [] };
    expect((await gateway.plan()).Pins).toMatchObject([removal, removal]);
    expect(await pinOf(guest, 'All')).toBeUndefined();
    expect((await gatewaysOf(owner))[0].Devices).toMatchObject([{ mac: null, pinsRemoving: 2 }]);
    expect(await owner.outcome('deleteGateway', { GatewayId: gateway.id })).toBe('pins_remain');
    await gateway.obey();
    expect(await gateway.plan()).toBeUndefined();
    await owner.call('deleteGateway', { GatewayId: gateway.id });
    expect(await gateway.outcome('getPlan')).toBe('invalid_token');
  });
});

test('a forced unlink forgets the PINs, also after an ordinary one, and the gateway gets an empty plan', async () => {
  const { owner, Mac, gateway } = await connected(server);
  await owner.call('unlinkDevice', { Mac });
  expect(await statesOf(owner, Mac, owner)).toEqual(['removing']);
  expect(await owner.outcome('unlinkDevice', { Mac })).toBe('device_not_found');
  const { Version } = await gateway.plan();
  await owner.call('unlinkDevice', { Mac, Force: true });
  expect(await statesOf(owner, Mac, owner)).toEqual([]);
  expect((await gateway.poll({ Known: [{ DeviceId: DEVICE, Version }] })).Devices).toMatchObject([
    { Pins: [] },
  ]);
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({
    action: 'device.unlinked',
    after: { PinsForgotten: true },
  });
});

test('a dead lock is forgotten only by force, and the digits that may be on it are replaced elsewhere', async () => {
  const { owner, Mac, gateway } = await connected(server);
  const elsewhere = await owner.addMachine();
  await gateway.link(elsewhere, { DeviceId: 'other' });
  const [{ Version }, { pin }] = [await gateway.plan(), await pinOf(owner, elsewhere)];
  await owner.call('unlinkDevice', { Mac });
  const device = { GatewayId: gateway.id, DeviceId: DEVICE };
  expect(await owner.outcome('forgetDevice', device)).toBe('pins_remain');
  await owner.call('forgetDevice', { ...device, Force: true });
  expect(await statesOf(owner, Mac, owner)).toEqual([]);
  expect((await pinOf(owner, elsewhere)).pin).not.toBe(pin);
  const { Devices } = await gateway.poll({ Known: [{ DeviceId: DEVICE, Version }] });
  expect(Devices[0]).toEqual({ DeviceId: DEVICE, Version: 0, Pins: [] });
});

test('a forced deletion replaces every PIN that the gateway knew, and no other', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const [other, elsewhere, neighbour] = [
    await PlayedGateway.add(owner),
    await owner.addMachine(),
    await server.user(),
  ];
  await other.link(elsewhere);
  for (const mac of [Mac, elsewhere]) await owner.grant(guest, mac, 3);
  await owner.grant(neighbour, elsewhere, 3);
  // The gateway has seen these digits, although they are off its lock by now.
  await owner.update(guest, Mac, 5);
  await gateway.obey();
  const [known, unknown] = [await pinOf(guest, elsewhere), await pinOf(neighbour, elsewhere)];
  await owner.call('deleteGateway', { GatewayId: gateway.id, Force: true });
  expect((await pinOf(guest, elsewhere)).pin).not.toBe(known.pin);
  expect(await guest.messages('pinChanged')).toHaveLength(1);
  expect(await pinOf(neighbour, elsewhere)).toEqual(unknown);
  expect((await owner.machine(Mac)).device).toBeNull();
});

test.each([
  ['set-password', 'another horse'],
  ['block', ''],
])("user %s ends the user's gateway keys and replaces their PINs", async (command, input) => {
  const { owner, Mac, gateway } = await connected(server);
  const { pin } = await pinOf(owner, Mac);
  expect(await latchkey(['user', command, owner.id], server.env, input)).toMatchObject({ code: 0 });
  expect(await gateway.outcome('getPlan')).toBe('invalid_token');
  await latchkey(['user', 'unblock', owner.id], server.env);
  const { User } = await server.call('login', { Phone: owner.phone, Password: input || PASSWORD });
  const again = owner.with({ token: User.token });
  expect((await pinOf(again, Mac)).pin).not.toBe(pin);
  expect(await gatewaysOf(again)).toMatchObject([{ online: false, needsKey: true }]);
  expect((await again.machine(Mac)).device.online).toBe(false);
});

test("a tenant's deleted account leaves a removal and no digits, and an owner's waits until their locks are clear", async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  await owner.grant(guest, Mac, 3);
  await guest.call('deleteAccount', { Password: PASSWORD });
  expect(await statesOf(owner, Mac, guest)).toEqual(['removing']);
  expect(await server.sql('SELECT digits FROM pin_codes WHERE userId = ?', guest.id)).toEqual([
    { digits: '' },
  ]);
  await owner.call('deleteMachines', { Machines: [{ Mac }] });
  expect(await owner.outcome('deleteAccount', { Password: PASSWORD })).toBe('pins_remain');
  await gateway.obey();
  await owner.call('deleteAccount', { Password: PASSWORD });
  expect(await server.sql('SELECT id FROM gateways WHERE ownerId = ?', owner.id)).toEqual([]);
});

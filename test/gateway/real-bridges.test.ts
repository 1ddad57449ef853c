// The whole story, against the real Z-Wave JS and the real Zigbee2MQTT.
import { connectAsync } from 'mqtt';
import { MovedClock } from '../support/moved-clock';
import { startZigbee, startZwave } from '../support/peers';
import { pinOf, statesOf } from '../support/played-gateway';
import { letIn, runGateway, RunningGateway, untilStates } from '../support/running-gateway';
import { sharedServer, startServer } from '../support/server';
import { eventually, HOUR, sleep } from '../support/wait';

const BY_HAND = [
  [1, '90817263'],
  [3, '55443322'],
];

async function connect(server, startPeer, options, env = {}) {
  const [peer, owner, guest] = await Promise.all([startPeer(options), server.user(), server.user()]);
  const gateway = await RunningGateway.start(owner, { ...peer.gatewayEnv, ...env });
  const Mac = await gateway.link();
  await untilStates(owner, Mac, owner, 'set');
  const events = async () =>
    (await owner.call('listDeviceEvents', { MacList: [{ Mac }] })).DeviceEvents.map(({ kind }) => kind);
  return { peer, owner, guest, gateway, Mac, events };
}

describe.each([
  ['Z-Wave JS', startZwave, {}, 'zwave-7e570001-2'],
  ['Z-Wave JS with a lock that masks', startZwave, { masks: true, isSupervised: false }, 'zwave-7e570001-2'],
  ['Zigbee2MQTT', startZigbee, { retains: true }, 'zigbee-0x000d6f0000000002'],
])('%s', (_, startPeer, options, deviceId) => {
  let clock, server, peer, owner, guest, gateway, Mac, events;
  const pins = [];
  beforeAll(async () => {
    clock = new MovedClock();
    server = await startServer(clock.env);
    ({ peer, owner, guest, gateway, Mac, events } = await connect(
      server,
      startPeer,
      { codes: BY_HAND, ...options },
      clock.env,
    ));
  });

  test('the lock is found, and the doctor reads it', async () => {
    expect(await gateway.devices()).toMatchObject([{ deviceId, kind: 'lock', online: true, mac: Mac }]);
    expect(await runGateway(['doctor'], gateway.env)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('answers'),
    });
  });

  test('a PIN goes on, and its use is logged once, also across a restart', async () => {
    pins.push(await letIn(owner, guest, Mac));
    expect(await peer.ask('type', pins[0])).toBe(true);
    await eventually(async () => (await owner.log(Mac)).length > 0, 'the entry');
    const { writes } = await peer.ask('look');
    await gateway.kill();
    gateway.start();
    await eventually(() => gateway.process.stdout.includes('is online'), 'the lock to be found again');
    await peer.ask('type', BY_HAND[0][1]);
    await eventually(async () => (await events()).length > 0, 'the event');
    expect(await events()).toEqual(['unknown_pin']);
    expect(await owner.log(Mac)).toMatchObject([
      { source: 'keypad', authorized: true, User: { id: guest.id } },
    ]);
    expect(await peer.ask('look')).toMatchObject({ writes });
  });

  test('it opens from afar', async () => {
    expect(await guest.outcome('openMachine', { Mac })).toBe('ok');
    expect((await owner.log(Mac)).at(-1)).toMatchObject({ source: 'remote' });
  });

  test('a revocation is `removing` while the lock is silent or the bridge is down, and then takes the PIN off', async () => {
    await peer.ask('setDead', true);
    await owner.update(guest, Mac, 5);
    await eventually(() => gateway.log.includes('does not answer'), 'the silence');
    await peer.kill();
    await eventually(async () => !(await owner.machine(Mac)).device.online, 'the lock to be offline');
    expect(await statesOf(owner, Mac, guest)).toEqual(['removing']);
    await peer.start();
    await untilStates(owner, Mac, guest);
    expect(await peer.ask('type', pins[0])).toBe(false);
  });

  test('a window starts and ends while the server is down, and its use is logged afterwards', async () => {
    await owner.grant(guest, Mac, 3, { StartTime: clock.fromNow(HOUR), EndTime: clock.fromNow(2 * HOUR) });
    const { pin } = await pinOf(guest, Mac);
    pins.push(pin);
    // The gateway's `absent` shows that it has the plan.
    const isHeard = async () =>
      (await server.sql('SELECT reportedVersion FROM pins ORDER BY id')).at(-1).reportedVersion;
    await eventually(isHeard, 'the gateway to hear');
    await server.stop('SIGKILL');
    expect(await peer.has(pin)).toBe(false);
    clock.advance(1.5 * HOUR);
    await eventually(() => peer.ask('type', pin), 'the PIN to go on');
    await sleep(1000);
    await gateway.kill();
    clock.advance(HOUR);
    gateway.start();
    await eventually(async () => !(await peer.has(pin)), 'the PIN to come off');
    await server.start();
    await untilStates(owner, Mac, guest);
    await eventually(async () => (await owner.log(Mac)).length === 3, 'the late entry');
    expect((await owner.log(Mac))[2]).toMatchObject({
      source: 'keypad',
      authorized: true,
      User: { id: guest.id },
    });
  });

  test('an unlink leaves the codes that were set by hand, and no PIN has reached the log', async () => {
    pins.push((await pinOf(owner, Mac)).pin);
    await owner.call('unlinkDevice', { Mac });
    await untilStates(owner, Mac, owner);
    expect(await peer.codes()).toEqual(new Map(BY_HAND));
    for (const digits of [...pins, ...BY_HAND.map(([, code]) => code)])
      expect(gateway.log).not.toMatch(new RegExp(`\\b${digits}\\b`));
  });
});

describe('only Z-Wave JS', () => {
  let door;
  beforeAll(async () => {
    door = await connect(sharedServer(), startZwave);
  });

  test('a jam and an opening by hand become events', async () => {
    for (const event of [11, 2]) await door.peer.ask('notify', event);
    await eventually(async () => (await door.events()).length === 2, 'both events');
    expect(await door.events()).toEqual(['jammed', 'opened_by_hand']);
  });

  test('a PIN that the lock says was deleted is put back', async () => {
    const { peer, owner, Mac } = door;
    const { pin } = await pinOf(owner, Mac);
    await peer.ask('setByHand', 1, '');
    await peer.ask('notify', 13);
    expect(await eventually(() => peer.has(pin), 'the repair')).toBe(true);
  });

  test('digits that someone has set by hand are found out, and replaced', async () => {
    const { peer, owner, guest, Mac } = door;
    await owner.grant(guest, Mac, 3, { StartTime: '2099-1-1 0:00' });
    const { pin } = await pinOf(guest, Mac);
    await peer.ask('setByHand', 9, pin);
    await owner.grant(guest, Mac, 3);
    await eventually(async () => (await pinOf(guest, Mac)).state === 'set', 'new digits to be set');
    expect((await pinOf(guest, Mac)).pin).not.toBe(pin);
    expect((await peer.codes()).get(9)).toBe(pin);
  });
});

describe('only Zigbee2MQTT', () => {
  let door, client;
  beforeAll(async () => {
    door = await connect(sharedServer(), startZigbee);
    client = await connectAsync(door.gateway.env.MQTT_URL);
  });
  afterAll(() => client.endAsync());

  test('a wrong PIN and a key become events', async () => {
    await door.peer.ask('operated', 5, 0);
    await door.peer.ask('operated', 9, 2);
    await eventually(async () => (await door.events()).length === 2, 'both events');
    expect(await door.events()).toEqual(['wrong_pin', 'opened_by_hand']);
  });

  test('a lock that is renamed stays the same device', async () => {
    const { gateway, owner, guest, Mac, peer } = door;
    await client.publishAsync(
      'zigbee2mqtt/bridge/request/device/rename',
      JSON.stringify({ from: 'door', to: 'hall/front' }),
    );
    await eventually(async () => (await gateway.devices())[0].name === 'hall/front', 'the new name');
    expect(await gateway.devices()).toHaveLength(1);
    expect(await peer.has(await letIn(owner, guest, Mac))).toBe(true);
  });

  test('a cached status is not taken for the answer of a lock that is silent', async () => {
    const { owner, guest, Mac, peer } = door;
    await peer.ask('setDead', true);
    const users = Object.fromEntries([1, 2, 3].map((slot) => [slot, { status: 'enabled' }]));
    const repeat = setInterval(() => client.publish('zigbee2mqtt/hall/front', JSON.stringify({ users })), 20);
    await owner.call('changePin', { Mac });
    await sleep(3000);
    clearInterval(repeat);
    expect(await statesOf(owner, Mac, owner)).toEqual(['removing', 'setting']);
    expect(await guest.outcome('openMachine', { Mac })).toBe('device_silent');
  });
});

// The gateway as its owner meets it: installing, settings, its folder, and what it does after a loss.
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { freePort } from '../../tools/local/daemons';
import { SimulatedLock } from '../../tools/simulated/lock';
import { newCertificate } from '../support/certificates';
import { scratch } from '../support/cleanup';
import { PASSWORD } from '../support/client';
import { pinOf, PlayedGateway, statesOf } from '../support/played-gateway';
import { launch, ROOT, shell } from '../support/process';
import { door, letIn, runGateway, startSimulatedBridge, untilStates } from '../support/running-gateway';
import { sharedServer, startServer } from '../support/server';
import { eventually, sleep } from '../support/wait';

test('it installs from its packed file outside the checkout, without native code, and runs', async () => {
  const { lock, owner, guest, gateway, Mac, pin } = await door();
  await gateway.kill();
  const folder = scratch();
  // Its scripts would build it again, while other tests run it.
  await shell(
    `npm pack --ignore-scripts ${ROOT}/gateway && npm install --prefix . ./latchkey-gateway-*.tgz`,
    folder,
  );
  expect(await shell("find . -name '*.node' -o -name binding.gyp", folder)).toBe('');
  const env = { ...gateway.env, MQTT_URL: `mqtt://127.0.0.1:${await freePort()}` };
  const installed = launch(`${folder}/node_modules/.bin/latchkey-gateway`, [], env, { cwd: folder });
  await owner.update(guest, Mac, 5);
  await untilStates(owner, Mac, guest);
  expect(lock.has(pin)).toBe(false);
  expect(await installed.stop()).toBe(0);
});

test.each([
  [{ LATCHKEY_URL: '' }, 'LATCHKEY_URL must be set'],
  [{ LATCHKEY_URL: 'keys.example.com' }, 'starts with https://'],
  [{ LATCHKEY_URL: 'http://keys.example.com' }, 'must use HTTPS'],
  [{ LATCHKEY_URL: 'http://192.0.2.1' }, 'must use HTTPS'],
  [{ GATEWAY_KEY: 'lk_0123' }, 'starts with lkg_'],
  [{ ZWAVE_URL: '' }, 'something to drive'],
  [{ ZWAVE_URL: 'http://127.0.0.1:3000' }, 'starts with ws://'],
  [{ SHELLY_TOPICS: 'washer' }, 'needs MQTT_URL'],
  [{ DATA_DIR: '/dev/null/gateway' }, 'cannot be used'],
])('%j is refused by name', async (wrong, message) => {
  const nowhere = `127.0.0.1:${await freePort()}`;
  const env = {
    LATCHKEY_URL: `http://${nowhere}`,
    GATEWAY_KEY: 'lkg_0123',
    ZWAVE_URL: `ws://${nowhere}`,
    DATA_DIR: scratch(),
  };
  expect(await runGateway([], { ...env, ...wrong })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test('the doctor names each thing that is wrong', async () => {
  const nowhere = `127.0.0.1:${await freePort()}`;
  const { code, stdout } = await runGateway(['doctor'], {
    LATCHKEY_URL: sharedServer().url,
    GATEWAY_KEY: 'lkg_0123',
    DATA_DIR: scratch(),
    ZWAVE_URL: `ws://${nowhere}`,
    MQTT_URL: `mqtt://${nowhere}`,
  });
  expect(code).toBe(1);
  for (const line of [
    /refuses GATEWAY_KEY/,
    /ZWAVE_URL \(ECONNREFUSED/,
    /MQTT_URL \(ECONNREFUSED/,
    /has no password/,
  ])
    expect(stdout).toMatch(line);
});

test('over HTTPS it talks only to a server whose certificate it trusts', async () => {
  const { cert, key } = await newCertificate();
  const server = await startServer();
  const { token: GATEWAY_KEY } = await PlayedGateway.add(await server.user());
  const { url: LATCHKEY_URL } = await server.sibling(['serve'], { TLS_CERT_FILE: cert, TLS_KEY_FILE: key });
  const { url: ZWAVE_URL } = await startSimulatedBridge(new SimulatedLock('Front'));
  const env = { LATCHKEY_URL, GATEWAY_KEY, ZWAVE_URL, DATA_DIR: scratch() };
  expect((await runGateway(['doctor'], env)).stdout).toContain('SELF_SIGNED_CERT');
  expect(await runGateway(['doctor'], { ...env, NODE_EXTRA_CA_CERTS: cert })).toMatchObject({ code: 0 });
});

test('its folder is for its user alone, and for one gateway at a time', async () => {
  const { gateway } = await door();
  const { DATA_DIR } = gateway.env;
  const modes = ['.', ...readdirSync(DATA_DIR)].map((name) => statSync(`${DATA_DIR}/${name}`).mode & 0o077);
  expect(new Set(modes)).toEqual(new Set([0]));
  expect(await runGateway([], gateway.env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Another gateway'),
  });
});

test('with a dead key it says so and keeps the PINs, and with a new one it goes on', async () => {
  const { lock, owner, guest, gateway, Mac, pin } = await door();
  const { Gateway } = await owner.call('addGateway', { GatewayId: gateway.id, Password: PASSWORD });
  await owner.update(guest, Mac, 5);
  await eventually(() => gateway.log.includes('refuses GATEWAY_KEY'), 'the complaint');
  expect(lock.has(pin)).toBe(true);
  await gateway.restartWithKey(Gateway.key);
  await untilStates(owner, Mac, guest);
});

test('a dead lock delays no other', async () => {
  const other = new SimulatedLock('Back');
  const { lock, owner, guest, gateway, Mac } = await door(new SimulatedLock('Front'), sharedServer(), other);
  const back = await gateway.link(1);
  await letIn(owner, guest, back);
  lock.read = () => null;
  await owner.call('revokeAccess', { MacList: [{ Mac: 'All' }], UserList: { UserId: guest.id } });
  await untilStates(owner, back, guest);
  expect(await statesOf(owner, Mac, guest)).toEqual(['removing']);
});

test('a full lock says so, and the PIN goes on as soon as a slot frees', async () => {
  const { owner, guest, Mac } = await door(new SimulatedLock('Front', 2));
  const third = await sharedServer().user();
  await owner.grant(third, Mac, 3);
  await untilStates(owner, Mac, third, 'failed');
  expect(await pinOf(third, Mac)).toMatchObject({ problem: 'no_slot' });
  await owner.update(guest, Mac, 5);
  await untilStates(owner, Mac, third, 'set');
});

test('when it cannot write its disk, PINs still come off and none goes on', async () => {
  const { lock, bridge, owner, guest, gateway, Mac } = await door();
  mkdirSync(`${gateway.env.DATA_DIR}/lock-${bridge.deviceIdOf(lock)}.json.new`);
  await guest.call('changePin', { Mac });
  await untilStates(owner, Mac, guest, 'setting');
  await sleep(500);
  expect(lock.codes.size).toBe(1);
  expect(gateway.log).toContain('DATA_DIR cannot be written');
});

describe.each([
  ['shows its codes', false],
  ['masks them', true],
])('after a lost disk, at a lock that %s', (_, masks) => {
  test.each([
    ['gone', (folder) => rmSync(folder, { recursive: true })],
    [
      'damaged',
      (folder) => readdirSync(folder).forEach((name) => writeFileSync(`${folder}/${name}`, '{"form')),
    ],
  ])('with its files %s, it clears what was revoked and rewrites nothing', async (__, lose) => {
    const lock = new SimulatedLock('Front', 30, masks);
    lock.codes.set(1, '90817263');
    const { owner, guest, gateway, Mac } = await door(lock);
    await gateway.kill();
    lose(gateway.env.DATA_DIR);
    const { writes } = lock;
    await owner.update(guest, Mac, 5);
    gateway.start();
    await untilStates(owner, Mac, guest);
    expect([...lock.codes.values()]).toEqual(['90817263', (await pinOf(owner, Mac)).pin]);
    expect(lock.writes).toBe(writes + 1);
  });

  test('a PIN whose slot the server never heard is not reported absent until the slots rule it out', async () => {
    const { lock, bridge, owner, guest, gateway, Mac } = await door(new SimulatedLock('Front', 30, masks));
    await gateway.kill();
    rmSync(gateway.env.DATA_DIR, { recursive: true });
    await sharedServer().sql('UPDATE pins SET slot = NULL WHERE userId = ?', guest.id);
    await owner.update(guest, Mac, 5);
    gateway.start();
    await eventually(() => gateway.log.includes('may be in slot 2'), 'the advice');
    expect(await statesOf(owner, Mac, guest)).toEqual(['removing']);
    lock.codes.delete(2);
    bridge.notify(lock, 13, { userId: 2 });
    await untilStates(owner, Mac, guest);
  });
});

test('started on an older folder, it still takes off a PIN that was set since', async () => {
  const { lock, owner, gateway, Mac } = await door(new SimulatedLock('Front', 30, true));
  const [older, later] = [gateway.env.DATA_DIR, await sharedServer().user()];
  await gateway.kill();
  gateway.env.DATA_DIR = scratch();
  gateway.start();
  const pin = await letIn(owner, later, Mac);
  await gateway.kill();
  await owner.update(later, Mac, 5);
  gateway.env.DATA_DIR = older;
  gateway.start();
  await untilStates(owner, Mac, later);
  expect(lock.has(pin)).toBe(false);
});

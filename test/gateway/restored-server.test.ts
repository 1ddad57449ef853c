// What the gateway does after the server is restored from a backup, and so knows less than the gateway.
import { SimulatedLock } from '../../tools/simulated/lock';
import { scratch } from '../support/cleanup';
import { PASSWORD } from '../support/client';
import { pinOf } from '../support/played-gateway';
import { latchkey } from '../support/process';
import { door, letIn, untilStates } from '../support/running-gateway';
import { serve, startServer } from '../support/server';
import { newStorage } from '../support/storage';
import { eventually } from '../support/wait';

const OWN_CODE = '90817263';

/** Returns a function that replaces the server with one that is restored from this backup. */
async function backUp(server) {
  const file = `${scratch()}/backup.gz`;
  expect(await latchkey(['backup', file], server.env)).toMatchObject({ code: 0 });
  return async () => {
    await server.stop();
    const storage = await newStorage();
    expect(await latchkey(['restore', file], storage)).toMatchObject({ code: 0 });
    return serve({ ...storage, PORT: server.env.PORT });
  };
}

/** Since the backup, the guest's PIN has come off, and the owner has set a code by hand in its slot. */
async function withSlotTaken(masks) {
  const server = await startServer();
  const front = await door(new SimulatedLock('Front', 30, masks), server);
  const { lock, bridge, owner, guest, Mac, pin } = front;
  const [slot] = [...lock.codes].find(([, digits]) => digits === pin);
  const restore = await backUp(server);
  await owner.update(guest, Mac, 5);
  await untilStates(owner, Mac, guest);
  // Once this PIN is set, the gateway has a plan without the guest's.
  await letIn(owner, await server.user(), Mac);
  lock.codes.set(slot, OWN_CODE);
  bridge.notify(lock, 14, { userId: slot });
  return { ...front, restore };
}

async function giveNewKey(gateway, request) {
  const { Gateway } = await gateway.owner.call('addGateway', { ...request, Password: PASSWORD });
  await gateway.restartWithKey(Gateway.key);
}

test('the lock holds what the backup says', async () => {
  const server = await startServer();
  const { lock, owner, guest, Mac, pin } = await door(new SimulatedLock('Front'), server);
  const restore = await backUp(server);
  const laterPin = await letIn(owner, await server.user(), Mac);
  await owner.update(guest, Mac, 5);
  await untilStates(owner, Mac, guest);
  const restored = await restore();
  // This PIN gets the id that the later one had.
  const newPin = await letIn(owner, await restored.user(), Mac);
  await eventually(() => lock.has(pin) && !lock.has(laterPin), 'the lock to follow');
  expect(lock.has(newPin)).toBe(true);
  expect(lock.codes.size).toBe(3);
});

describe.each([
  ['shows its codes', false],
  ['masks them', true],
])('at a lock that %s, a code that was set by hand in the slot which the backup names', (_, masks) => {
  test('is not taken for the PIN that goes back on', async () => {
    const { lock, owner, guest, Mac, pin, restore } = await withSlotTaken(masks);
    await restore();
    await eventually(() => lock.has(pin), 'the PIN to go back on');
    await owner.update(guest, Mac, 5);
    await untilStates(owner, Mac, guest);
    expect([lock.has(pin), lock.has(OWN_CODE)]).toEqual([false, true]);
  });

  test('stays, and does not hold up a revocation that is repeated before the gateway hears', async () => {
    const { lock, owner, guest, gateway, Mac, pin, restore } = await withSlotTaken(masks);
    await gateway.kill();
    await restore();
    await owner.update(guest, Mac, 5);
    gateway.start();
    await untilStates(owner, Mac, guest);
    expect([lock.has(pin), lock.has(OWN_CODE)]).toEqual([false, true]);
  });
});

test('a gateway whose key is newer than the backup follows once it has another', async () => {
  const server = await startServer();
  const { lock, owner, gateway, Mac, pin } = await door(new SimulatedLock('Front'), server);
  const restore = await backUp(server);
  await giveNewKey(gateway, { GatewayId: gateway.id });
  await letIn(owner, await server.user(), Mac);
  await restore();
  await giveNewKey(gateway, { GatewayId: gateway.id });
  await eventually(() => lock.codes.size === 2, 'the later PIN to come off');
  expect([...lock.codes.values()]).toEqual([(await pinOf(owner, Mac)).pin, pin]);
});

test('a gateway that is newer than the backup takes its PINs off once it is added again', async () => {
  const server = await startServer();
  const restore = await backUp(server);
  const { lock, gateway } = await door(new SimulatedLock('Front'), server);
  gateway.owner = await (await restore()).user();
  await eventually(() => gateway.log.includes('refuses GATEWAY_KEY'), 'the complaint');
  expect(lock.codes.size).toBe(2);
  await giveNewKey(gateway, { Name: 'Hall cupboard' });
  await eventually(() => lock.codes.size === 0, 'the PINs to come off');
});

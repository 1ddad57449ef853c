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

/** Returns a function that replaces a server, by default this one, with one that is restored from this backup. */
async function backUp(server) {
  const file = `${scratch()}/backup.gz`;
  expect(await latchkey(['backup', file], server.env)).toMatchObject({ code: 0 });
  return async (running = server) => {
    await running.stop();
    const storage = await newStorage();
    expect(await latchkey(['restore', file], storage)).toMatchObject({ code: 0 });
    return serve({ ...storage, PORT: server.env.PORT });
  };
}

const slotWith = (lock, pin) => [...lock.codes].find(([, digits]) => digits === pin)[0];

function setByHand({ lock, bridge }, slot) {
  lock.codes.set(slot, OWN_CODE);
  bridge.notify(lock, 14, { userId: slot });
}

/** Since the backup, the guest's PIN has come off, and the owner has set a code by hand in its slot. */
async function withSlotTaken(masks) {
  const server = await startServer();
  const front = await door(new SimulatedLock('Front', 30, masks), server);
  const { lock, owner, guest, Mac, pin } = front;
  const slot = slotWith(lock, pin);
  const restore = await backUp(server);
  await owner.update(guest, Mac, 5);
  await untilStates(owner, Mac, guest);
  // Once this PIN is set, the gateway has a plan without the guest's.
  await letIn(owner, await server.user(), Mac);
  setByHand(front, slot);
  return { ...front, restore };
}

/** The same, but the PIN came off because an even older backup was restored first, by mistake. */
async function withSlotTakenAfterWrongBackup(masks) {
  const server = await startServer();
  const front = await door(new SimulatedLock('Front', 30, masks), server);
  const { lock, owner, gateway, Mac } = front;
  const guest = await server.user();
  const restoreOlder = await backUp(server);
  const pin = await letIn(owner, guest, Mac);
  const slot = slotWith(lock, pin);
  const restore = await backUp(server);
  const older = await restoreOlder();
  await eventually(
    () => gateway.stored('lock').ledger.slots[slot].holder === 'nobody',
    'the PIN to come off',
  );
  setByHand(front, slot);
  return { ...front, guest, pin, restore: () => restore(older) };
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
  test.each([
    ['a revocation', withSlotTaken],
    ['the wrong backup', withSlotTakenAfterWrongBackup],
  ])('is not taken for the PIN that goes back on after %s', async (_, prepare) => {
    const { lock, owner, guest, Mac, pin, restore } = await prepare(masks);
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

test('a use that waited in the gateway is not put down to whoever has got that PIN id since', async () => {
  const server = await startServer();
  const { lock, owner, gateway, Mac, guest, pin } = await door(new SimulatedLock('Front'), server);
  const [lost, next] = [await server.user(), await server.user()];
  const restore = await backUp(server);
  await giveNewKey(gateway, { GatewayId: gateway.id });
  const lostPin = await letIn(owner, lost, Mac);
  await restore();
  await eventually(() => gateway.log.includes('refuses GATEWAY_KEY'), 'the complaint');
  for (const digits of [lostPin, pin]) lock.type(digits);
  await eventually(() => gateway.stored('outbox')?.events.length === 2, 'the gateway to hear both');
  await owner.grant(next, Mac, 3, { MaxUses: 1 });
  await giveNewKey(gateway, { GatewayId: gateway.id });
  await eventually(async () => (await owner.log(Mac)).length > 0, 'the uses');
  expect((await owner.log(Mac)).map(({ User }) => User.id)).toEqual([guest.id]);
  const { DeviceEvents } = await owner.call('listDeviceEvents', { MacList: [{ Mac }] });
  expect(DeviceEvents.map(({ kind }) => kind)).toEqual(['unknown_pin']);
  expect((await next.call('checkAccess', { Mac })).Access.allowed).toBe(true);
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

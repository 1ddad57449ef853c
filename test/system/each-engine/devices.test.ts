// What the passing of time does to plans, commands and problems.
import { newId } from '../../support/client';
import { MovedClock } from '../../support/moved-clock';
import { connected, DEVICE, pinOf, statesOf } from '../../support/played-gateway';
import { startServer } from '../../support/server';
import { DAY, eventually, HOUR, MINUTE, sleep } from '../../support/wait';

let clock, server;
beforeAll(async () => {
  clock = new MovedClock();
  server = await startServer(clock.env);
});

const told = async (owner) => (await owner.messages('deviceProblem')).map(({ Problem }) => Problem).sort();

test('a window that ends is `removing` until the gateway says otherwise, whatever it said before', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  await owner.grant(guest, Mac, 3, { StartTime: clock.fromNow(HOUR), EndTime: clock.fromNow(2 * HOUR) });
  const { pin } = await pinOf(guest, Mac);
  const entry = await gateway.entry(pin);
  await gateway.obey();
  clock.advance(3 * HOUR);
  expect(await statesOf(owner, Mac, guest)).toEqual(['removing']);
  await eventually(async () => (await gateway.plan()).Pins.at(-1).Pin === null, 'the removal');
  // The plan that it acted on had the end already.
  await gateway.report({ Pins: [{ ...entry, State: 'absent' }] });
  expect(await statesOf(owner, Mac, guest)).toEqual([]);
  await owner.grant(guest, Mac, 3);
  expect((await pinOf(guest, Mac)).pin).not.toBe(pin);
});

test('a start that was put off counts as `removing` from the old start, if the gateway has not heard', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  await owner.grant(guest, Mac, 3, { StartTime: clock.fromNow(HOUR) });
  await owner.update(guest, Mac, 3, { StartTime: clock.fromNow(20 * DAY) });
  expect(await statesOf(owner, Mac, guest)).toEqual(['scheduled']);
  clock.advance(2 * HOUR);
  expect(await statesOf(owner, Mac, guest)).toEqual(['removing']);
  await gateway.obey();
  expect(await statesOf(owner, Mac, guest)).toEqual(['scheduled']);
});

test('an end that was shortened by mistake and put back leaves nothing to take off', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  await owner.grant(guest, Mac, 3);
  await gateway.obey();
  for (const ms of [HOUR, 3 * DAY]) await owner.update(guest, Mac, 3, { EndTime: clock.fromNow(ms) });
  clock.advance(HOUR + MINUTE);
  const isClear = async () => (await owner.call('listGateways')).Gateways[0].Devices[0].pinsRemoving === 0;
  await eventually(isClear, 'nothing to be coming off');
  expect(await statesOf(owner, Mac, guest)).toEqual(['set']);
});

test('a PIN that a wrong clock has ended comes back once the server starts with the right one', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  await owner.grant(guest, Mac, 3, { EndTime: clock.fromNow(5 * HOUR) });
  clock.advance(8 * HOUR);
  await eventually(async () => (await gateway.plan()).Pins.at(-1).Pin === null, 'the removal');
  await server.stop();
  clock.advance(-8 * HOUR);
  await server.start();
  expect(await eventually(() => pinOf(guest, Mac), 'a new PIN')).toMatchObject({ state: 'setting' });
});

test('the 14 days move on, and a plan that reaches far enough is left alone', async () => {
  const [door, quiet] = [await connected(server), await connected(server)];
  const StartTime = clock.fromNow(20 * DAY);
  await door.owner.grant(door.guest, door.Mac, 3, { StartTime });
  const plan = await quiet.gateway.plan();
  clock.advance(7 * DAY);
  const planned = await eventually(async () => (await door.gateway.plan()).Pins[1], 'the renewal');
  expect(planned.Spans).toEqual([{ startsAt: StartTime, endsAt: null }]);
  expect(await quiet.gateway.plan()).toEqual(plan);
});

test('a silent gateway is offline after 90 s, and managers hear of it and of a stuck PIN once', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const manager = await server.user();
  await owner.grant(manager, Mac, 2);
  await owner.grant(guest, Mac, 3);
  await owner.update(guest, Mac, 5);
  await sleep(1500);
  clock.advance(MINUTE);
  expect((await owner.machine(Mac)).device.online).toBe(true);
  clock.advance(MINUTE);
  expect(await owner.outcome('openMachine', { Mac })).toBe('device_offline');
  clock.advance(4 * MINUTE);
  await eventually(async () => (await told(manager)).length > 0, 'the push');
  expect(await told(manager)).toEqual(['pin_stuck']);
  clock.advance(5 * MINUTE);
  await eventually(async () => (await told(manager)).length > 1, 'the second push');
  await gateway.obey();
  expect((await owner.call('listDeviceProblems', { MacList: [{ Mac }] })).Problems).toEqual([]);
  expect(await told(owner)).toEqual(['offline', 'pin_stuck']);
});

test('a command that nobody fetches in time never goes out', async () => {
  const { owner, Mac, gateway } = await connected(server);
  const answer = await owner.try('openMachine', { Mac }, { 'accept-language': 'en' });
  expect(answer).toMatchObject({
    ErrorCode: 'device_silent',
    Msg: expect.stringContaining('may have opened'),
  });
  expect((await gateway.poll()).Commands).toEqual([]);
});

test('an unanswered start frees the machine; confirmed late, it is charged until the next one began', async () => {
  const { owner, guest, Mac, gateway } = await connected(server, {
    Kind: 'relay',
    machine: { HourlyRate: 60 },
  });
  await owner.grant(guest, Mac, 3, { Money: 30 });
  const key = { 'idempotency-key': newId() };
  const starting = guest.outcome('openMachine', { Mac }, key);
  const [command] = await gateway.commands();
  expect(await starting).toBe('device_silent');
  clock.advance(2 * MINUTE);
  await gateway.poll();
  await gateway.during(owner.call('openMachine', { Mac }));
  await gateway.result(command);
  expect(await guest.outcome('openMachine', { Mac }, key)).toBe('ok');
  const [use] = await guest.usage(Mac);
  expect(use.cost).toBeGreaterThan(2);
  expect(use.cost).toBeLessThan(4);
});

test("a revocation's `off` is sent again until the relay confirms it", async () => {
  const { owner, guest, Mac, gateway } = await connected(server, { Kind: 'relay' });
  await owner.grant(guest, Mac, 3);
  await gateway.during(guest.call('openMachine', { Mac }));
  await gateway.find(DEVICE, { Online: false });
  await owner.update(guest, Mac, 5);
  clock.advance(HOUR);
  await gateway.find(DEVICE, { Online: true });
  expect(await gateway.answer('failed')).toMatchObject({ Action: 'off' });
  clock.advance(11_000);
  expect(await gateway.answer()).toMatchObject({ Action: 'off' });
  clock.advance(11_000);
  await sleep(1500);
  expect((await gateway.poll()).Commands).toEqual([]);
});

test('a stop answers the gateways that wait, and history is pruned after 90 days', async () => {
  const { owner, Mac, gateway } = await connected(server);
  await gateway.event('wrong_pin', { OccurredAt: clock.fromNow(0) });
  await owner.call('changePin', { Mac });
  await gateway.obey();
  const { Version } = await gateway.plan();
  const waiting = gateway.poll({ Known: [{ DeviceId: DEVICE, Version }], WaitSeconds: 25 });
  await sleep(300);
  expect(await server.stop()).toBe(0);
  expect(await waiting).toMatchObject({ Devices: [] });
  clock.advance(91 * DAY);
  await server.start();
  const codes = () => server.sql('SELECT id FROM pin_codes WHERE userId = ?', owner.id);
  await eventually(async () => (await codes()).length === 1, 'the pruning');
  expect((await owner.call('listDeviceEvents', { MacList: [{ Mac }] })).DeviceEvents).toEqual([]);
  expect(await pinOf(owner, Mac)).toMatchObject({ state: 'set' });
});

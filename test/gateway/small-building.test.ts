// The features together, as one small building uses them: a sheet, a group, a calendar, a deputy, a lock, a relay and a closure.
import { SimulatedLock } from '../../tools/simulated/lock';
import { SimulatedShelly } from '../../tools/simulated/relays';
import { atEnd } from '../support/cleanup';
import { outcomeOf, PASSWORD } from '../support/client';
import { addCalendar, booking, day, holderOf, passesOf } from '../support/feeds';
import { startBroker } from '../support/peers';
import { pinOf } from '../support/played-gateway';
import { RunningGateway, startSimulatedBridge } from '../support/running-gateway';
import { sharedServer } from '../support/server';
import { DAY, eventually, fromNow, HOUR } from '../support/wait';

const server = sharedServer();

const lock = new SimulatedLock('Street door');
const digitsOf = async (user) => (await pinOf(user, street)).pin;

let relay, gateway, street, washer, owner, deputy, ann, bo, guest;

beforeAll(async () => {
  const [broker, bridge] = [await startBroker(), await startSimulatedBridge(lock)];
  relay = await new SimulatedShelly('washer').start(broker.url);
  atEnd(() => relay.stop());
  [owner, deputy, ann, bo] = await Promise.all(Array.from({ length: 4 }, () => server.user()));
  gateway = await RunningGateway.start(owner, {
    ZWAVE_URL: bridge.url,
    MQTT_URL: broker.url,
    SHELLY_TOPICS: 'washer',
  });
  await eventually(async () => (await gateway.devices()).length === 2, 'both devices');
  const kinds = (await gateway.devices()).map(({ kind }) => kind);
  street = await gateway.link(kinds.indexOf('lock'), { MachineName: 'Street door' });
  washer = await gateway.link(kinds.indexOf('relay'), {
    HourlyRate: 36,
    MaxUseMinutes: 90,
    MaxReserveMinutes: 120,
  });
});

const importTenants = (boUntil = '') =>
  owner.importSheet('People', `Phone,Group,Until\n${ann.phone},Residents,\n${bo.phone},Residents,${boUntil}`);

test('a sheet puts the residents in a group, a calendar lets a guest in, and all get PINs', async () => {
  await owner.group([street, washer], { Name: 'Residents' });
  expect((await importTenants()).Applied).toBe(true);
  for (const Mac of [street, washer]) await owner.grant(deputy, Mac, 2, { EndTime: fromNow(14 * DAY) });
  await addCalendar(owner, [street], [booking('stay', -1, 3)]);
  guest = holderOf(server, (await passesOf(owner))[0]);
  for (const user of [ann, bo, deputy, guest]) {
    const digits = await digitsOf(user);
    await eventually(() => lock.has(digits), 'a PIN');
  }
  expect(lock.type(await digitsOf(guest))).toBe(true);
  await eventually(
    async () => (await owner.log(street)).some(({ User }) => User.id === guest.id),
    "the guest's entry",
  );
});

test("a resident washes in her reservation, and the deputy's closure stops the machine and takes the PINs off", async () => {
  for (const user of [ann, bo]) await owner.adjust(user, washer, 50);
  await ann.reserve(washer, fromNow(0), fromNow(HOUR));
  await bo.reserve(washer, fromNow(2 * HOUR), fromNow(3 * HOUR));
  expect(await bo.outcome('openMachine', { Mac: washer })).toBe('no_access');
  await ann.call('openMachine', { Mac: washer });
  expect(relay.isOn).toBe(true);

  const digits = await Promise.all([ann, guest, deputy].map(digitsOf));
  const closure = { MacList: { Mac: 'All' }, EndTime: fromNow(1.5 * HOUR), Reason: 'Gas leak' };
  const { Holds, CancelledReservations } = await deputy.call('closeMachine', closure);
  expect(CancelledReservations).toBe(1);
  await eventually(
    () => !relay.isOn && !lock.has(digits[0]) && !lock.has(digits[1]),
    'the closure to take effect',
  );
  expect(lock.has(digits[2])).toBe(true);
  expect((await passesOf(owner))[0].problems).toEqual(['closed']);
  expect((await importTenants()).Rows.map(({ status }) => status)).toEqual(['unchanged', 'unchanged']);

  for (const { id } of Holds) await owner.call('endHold', { HoldId: id });
  await eventually(() => digits.every((each) => lock.has(each)), 'the same PINs to come back');
  await eventually(async () => (await ann.usage(washer))[0].endedAt, 'the use to end');
  const month = { From: fromNow(-DAY), To: fromNow(DAY) };
  const { Lines, Closing } = await ann.call('getStatement', { Mac: washer, ...month });
  expect(Lines.map(({ kind }) => kind)).toEqual(['adjustment', 'use']);
  expect(Closing).toBe(await ann.balance(washer));
  const { Totals } = await deputy.call('getUsageTotals', { MacList: { Mac: 'All' }, ...month });
  expect(Totals).toMatchObject([{ User: { id: ann.id }, uses: 1 }]);
});

test('someone who has moved out by the next sheet loses his PIN and his reservation', async () => {
  const digits = await digitsOf(bo);
  expect((await importTenants(day(-1))).Applied).toBe(true);
  await eventually(() => !lock.has(digits), 'his PIN to come off');
  expect(await owner.holds(washer)).toEqual([]);
  expect(outcomeOf(await bo.reserve(washer, fromNow(2 * HOUR), fromNow(3 * HOUR)))).toBe('no_access');
});

test("after the owner's password has leaked, the gateway catches up once it has a new key", async () => {
  const [old, anns] = [await digitsOf(owner), await digitsOf(ann)];
  const Password = `not ${PASSWORD}`;
  await owner.call('secureAccount', { Password: PASSWORD, NewPassword: Password });
  const { key } = (await owner.call('addGateway', { GatewayId: gateway.id, Password })).Gateway;
  await gateway.restartWithKey(key);
  const replaced = await digitsOf(owner);
  await eventually(() => lock.has(replaced) && !lock.has(old), "the owner's new PIN");
  expect(lock.has(anns)).toBe(true);
});

import { newId } from '../../../support/client';
import { connected, DEVICE, pinOf, PlayedGateway, statesOf } from '../../../support/played-gateway';
import { sharedServer, startServer } from '../../../support/server';
import { dump } from '../../../support/storage';
import { atOnce, DAY, fromNow, HOUR, sleep } from '../../../support/wait';
import { addReceiver } from '../../../support/webhooks';

const server = sharedServer();

/** The guest has a PIN, and `entry` names it in a report. */
async function withPin(terms = {}, on = server) {
  const door = await connected(on);
  await door.owner.grant(door.guest, door.Mac, 3, terms);
  const { pin } = await pinOf(door.guest, door.Mac);
  const states = () => statesOf(door.owner, door.Mac, door.guest);
  const say = (entry, State, more = {}) => door.gateway.report({ Pins: [{ ...entry, State, ...more }] });
  return { ...door, pin, entry: await door.gateway.entry(pin), states, say };
}

test('a PIN is `removing` until a gateway that has heard of the revocation says that it is off', async () => {
  const { owner, guest, Mac, gateway, entry, states, say } = await withPin();
  expect(await states()).toEqual(['setting']);
  await say(entry, 'set', { Slot: 4 });
  expect(await states()).toEqual(['set']);
  await owner.update(guest, Mac, 5);
  expect(await pinOf(guest, Mac)).toBeUndefined();
  const { Version, Pins } = await gateway.plan();
  expect(Pins).toContainEqual({
    PinId: entry.PinId,
    Pin: null,
    Slot: 4,
    ReportedVersion: entry.Version,
    Spans: [],
  });
  await say(entry, 'absent');
  await say({ ...entry, Version }, 'failed', { Problem: 'unreachable' });
  await say({ ...entry, Version: Version + 1000 }, 'absent');
  expect(await states()).toEqual(['removing']);
  const asked = { MacList: [{ Mac: 'All' }], UserList: { Phone: guest.phone } };
  expect((await owner.call('listUserPins', asked)).Pins).toMatchObject([{ mac: Mac, state: 'removing' }]);
  await say({ ...entry, Version }, 'absent');
  await say(entry, 'set');
  expect(await states()).toEqual([]);
  expect((await gateway.plan()).Version).toBeGreaterThan(Version);
});

test.each([2 ** 53, 1.5, 'latest', {}])(
  'a report with the version %j is refused by name',
  async (Version) => {
    const { gateway, entry, states } = await withPin();
    const Pins = [{ ...entry, Version, State: 'set' }];
    expect(await gateway.try('reportDevices', { Pins })).toMatchObject({
      ErrorCode: 'invalid_field',
      Msg: expect.stringContaining('Pins[0].Version'),
    });
    expect(await states()).toEqual(['setting']);
  },
);

test('a PIN for later can be read, and its revocation must be confirmed too', async () => {
  const window = { StartTime: fromNow(HOUR), EndTime: fromNow(30 * DAY) };
  const { owner, guest, Mac, gateway, pin, states } = await withPin(window);
  expect(await pinOf(guest, Mac)).toMatchObject({ state: 'scheduled', problem: null });
  expect((await gateway.plan()).Pins.at(-1)).toMatchObject({
    Pin: pin,
    Spans: [{ startsAt: window.StartTime, endsAt: window.EndTime }],
  });
  await owner.update(guest, Mac, 5);
  expect(await states()).toEqual(['removing']);
});

test('a gateway gets no digits for access that begins after 14 days', async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const plan = await gateway.plan();
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(15 * DAY) });
  expect(await pinOf(guest, Mac)).toMatchObject({ state: 'scheduled' });
  expect(await gateway.plan()).toEqual(plan);
});

test('a schedule becomes spans, and a new time zone moves them', async () => {
  const Schedule = [{ Days: [1, 2, 3, 4, 5, 6, 7], From: '09:00', To: '10:00' }];
  const { owner, Mac, gateway } = await withPin({ Schedule, StartTime: fromNow(2 * DAY) });
  const lastEnd = async () => (await gateway.plan()).Pins.at(-1).Spans.at(-1).endsAt;
  expect(await lastEnd()).toMatch(/T02:00:00/);
  await owner.change(Mac, { TimeZone: 'UTC' });
  expect(await lastEnd()).toMatch(/T10:00:00/);
});

test('a change that leaves the access as it was leaves the plan as it was', async () => {
  const { owner, guest, Mac, gateway } = await withPin();
  const plan = await gateway.plan();
  await owner.update(guest, Mac, 2);
  await owner.change(Mac, { MachineName: 'Side door' });
  expect(await gateway.plan()).toEqual(plan);
});

test('a closed period takes the PIN off and keeps its digits', async () => {
  const { owner, guest, Mac, gateway, pin, states } = await withPin();
  await gateway.obey();
  await owner.grant(guest, Mac, 5, { EndTime: fromNow(HOUR) });
  expect(await states()).toEqual(['removing']);
  await gateway.obey();
  expect(await pinOf(guest, Mac)).toMatchObject({ pin, state: 'scheduled' });
});

test("one person has one PIN for all of an owner's locks of a length, also when granted at the same time", async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const macs = [Mac, await owner.addMachine(), await owner.addMachine(), await owner.addMachine()];
  for (const [n, mac] of macs.entries())
    if (n > 0) await gateway.link(mac, { DeviceId: `lock-${n}`, PinLength: n < 3 ? 6 : 4 });
  const managers = await atOnce(4, () => server.user());
  for (const [n, mac] of macs.entries()) await owner.grant(managers[n], mac, 2);
  await atOnce(4, (n) => managers[n].grant(guest, macs[n], 3));
  const pins = (await guest.call('listMyPins', { MacList: [{ Mac: 'All' }] })).Pins.map(({ pin }) => pin);
  expect(pins).toEqual([pins[0], pins[0], pins[0], expect.stringMatching(/^\d{4}$/)]);

  const { Pins } = await guest.call('changePin', { Mac: macs[1] });
  expect(Pins.map(({ mac }) => mac)).toEqual([macs[1], macs[0], macs[2]]);
  expect(Pins[0].pin).not.toBe(pins[0]);
  expect(await statesOf(owner, Mac, guest)).toEqual(['removing', 'setting']);
  expect((await pinOf(guest, macs[3])).pin).toBe(pins[3]);
  expect(await guest.messages('pinChanged')).toHaveLength(1);
});

test('someone who is let in again gets new digits, unless they still have another door', async () => {
  const { owner, guest, Mac, gateway, pin } = await withPin();
  const second = await owner.addMachine();
  await gateway.link(second, { DeviceId: 'second' });
  await owner.grant(guest, second, 3);
  await owner.update(guest, Mac, 5);
  await owner.grant(guest, Mac, 3);
  expect((await pinOf(guest, Mac)).pin).toBe(pin);
  await owner.call('revokeAccess', { MacList: [{ Mac: 'All' }], UserList: { Phone: guest.phone } });
  expect(await guest.outcome('changePin', { Mac })).toBe('no_access');
  await owner.grant(guest, Mac, 3);
  expect((await pinOf(guest, Mac)).pin).not.toBe(pin);
  expect(await guest.messages('pinChanged')).toHaveLength(1);
});

test('the members of a group get different digits, and lose them with the group', async () => {
  const { owner, Mac, gateway } = await connected(server, { PinLength: 4 });
  const Members = [];
  for (let n = 0; n < 250; n++) Members.push({ UserId: (await server.user()).id });
  const GroupId = await owner.group([Mac]);
  await owner.call('addGroupMembers', { GroupId, Members });
  expect(new Set((await gateway.plan()).Pins.map(({ Pin }) => Pin)).size).toBe(251);
  expect((await owner.call('listMachinePins', { Mac, Limit: 100 })).NextCursor).not.toBeNull();
  await owner.call('deleteGroup', { GroupId });
  expect((await gateway.plan()).Pins.filter(({ Pin }) => Pin !== null)).toHaveLength(1);
});

test("a member keeps their digits when the group's only door is swapped for another", async () => {
  const { owner, guest, Mac, gateway } = await connected(server);
  const next = await owner.addMachine();
  await gateway.link(next, { DeviceId: 'next' });
  const GroupId = await owner.group([Mac]);
  await owner.addMember(GroupId, guest);
  const { pin } = await pinOf(guest, Mac);
  await owner.editGroup(GroupId, { macs: [next] });
  expect(await pinOf(guest, 'All')).toMatchObject({ mac: next, pin });
});

test('a failure is shown with its cause and told once, until it clears', async () => {
  const { owner, guest, Mac, entry, say } = await withPin();
  const problems = async () => (await owner.call('listDeviceProblems', { MacList: [{ Mac }] })).Problems;
  for (let times = 0; times < 2; times++) await say(entry, 'failed', { Problem: 'no_slot' });
  expect(await pinOf(guest, Mac)).toMatchObject({ state: 'failed', problem: 'no_slot' });
  expect(await owner.messages('deviceProblem')).toMatchObject([{ Mac, Problem: 'pin_failed' }]);
  expect(await problems()).toMatchObject([{ kind: 'pin_failed' }]);
  await say(entry, 'set');
  expect(await problems()).toEqual([]);
  await say(entry, 'failed');
  expect(await owner.messages('deviceProblem')).toHaveLength(2);
  expect(await guest.messages('deviceProblem')).toEqual([]);
});

test('a duplicate gets new digits, but not for ever', async () => {
  const { guest, Mac, gateway, say } = await withPin();
  const seen = new Set();
  for (let times = 0; times < 6; times++) {
    const { pin } = await pinOf(guest, Mac);
    seen.add(pin);
    await say(await gateway.entry(pin), 'failed', { Problem: 'duplicate' });
  }
  expect(seen.size).toBe(4);
  expect(await pinOf(guest, Mac)).toMatchObject({ state: 'failed', problem: 'duplicate' });
});

test('a keypad use is logged once, takes a use, and the last one takes the PIN off', async () => {
  const { owner, Mac, gateway, entry, states } = await withPin({ MaxUses: 2 });
  const first = { PinId: entry.PinId, EventId: newId() };
  await atOnce(3, () => gateway.event('pin', first));
  expect(await states()).toEqual(['setting']);
  await gateway.event('pin', { PinId: entry.PinId });
  expect(await states()).toEqual(['removing']);
  await gateway.obey();
  await gateway.event('pin', { PinId: entry.PinId });
  expect(await owner.log(Mac)).toMatchObject(
    [true, true, false].map((authorized) => ({ source: 'keypad', authorized })),
  );
  expect(await owner.messages('machineUsed')).toHaveLength(1);
});

test('other events are listed for managers, and a jam lasts until the lock next opens', async () => {
  const { owner, Mac, gateway } = await connected(server);
  const asked = { MacList: [{ Mac }] };
  for (const kind of ['wrong_pin', 'jammed', 'jammed']) await gateway.event(kind);
  await gateway.event('opened_by_hand', { OccurredAt: fromNow(-HOUR) });
  expect((await owner.call('listDeviceProblems', asked)).Problems).toMatchObject([{ kind: 'jammed' }]);
  await gateway.event('unknown_pin');
  expect((await owner.call('listDeviceProblems', asked)).Problems).toEqual([]);
  const { DeviceEvents } = await owner.call('listDeviceEvents', asked);
  expect(DeviceEvents.map(({ kind }) => kind)).toEqual([
    'wrong_pin',
    'jammed',
    'jammed',
    'opened_by_hand',
    'unknown_pin',
  ]);
  expect(await owner.messages('deviceProblem')).toHaveLength(1);
  expect(await owner.log(Mac)).toEqual([]);
});

test("a use under a plan from before a PIN was made is not its holder's, and one from before it changed is", async () => {
  const { owner, guest, Mac, gateway, entry } = await withPin();
  const { PinId, Version } = entry;
  await owner.update(guest, Mac, 5);
  await gateway.event('pin', { PinId, Version: Version - 1 });
  expect(await owner.log(Mac)).toEqual([]);
  await gateway.event('pin', { PinId, Version });
  expect(await owner.log(Mac)).toMatchObject([{ User: { id: guest.id }, source: 'keypad' }]);
});

test('a battery that wavers around the mark is told of once', async () => {
  const { owner, gateway } = await connected(server);
  for (const Battery of [21, 20, 22, 19]) await gateway.find(DEVICE, { Battery });
  expect(await owner.messages('deviceProblem')).toMatchObject([{ Problem: 'low_battery' }]);
  for (const Battery of [100, 5]) await gateway.find(DEVICE, { Battery });
  expect(await owner.messages('deviceProblem')).toHaveLength(2);
});

test("a gateway cannot speak of another's devices, PINs or commands", async () => {
  const { owner, Mac, gateway, entry, states } = await withPin();
  const opening = owner.outcome('openMachine', { Mac });
  const [command] = await gateway.commands();
  for (const other of [(await connected(server)).gateway, await PlayedGateway.add(owner)]) {
    const { Ignored } = await other.report({
      Pins: [{ ...entry, Version: 1, State: 'set' }],
      Results: [{ CommandId: command.CommandId, Status: 'done' }],
    });
    expect(Ignored).toBe(2);
    await other.event('pin', { PinId: entry.PinId });
  }
  await gateway.result(command, 'failed');
  expect(await opening).toBe('device_failed');
  expect(await states()).toEqual(['setting']);
  expect(await owner.log(Mac)).toEqual([]);
});

test('a waiting gateway hears of a change at once, also from another process, and only of what differs', async () => {
  const own = await startServer();
  const { owner, guest, Mac, gateway } = await withPin({}, own);
  await gateway.link(await owner.addMachine(), { DeviceId: 'second' });
  const elsewhere = gateway.with({ url: (await own.sibling()).url });
  const Known = (await gateway.poll()).Devices.map(({ DeviceId, Version }) => ({ DeviceId, Version }));
  expect(await elsewhere.poll({ Known, WaitSeconds: 1 })).toMatchObject({ Devices: [], Commands: [] });
  const waiting = [gateway, elsewhere].map((each) => each.poll({ Known, WaitSeconds: 25 }));
  await sleep(300);
  await owner.update(guest, Mac, 5);
  for (const answer of waiting) expect((await answer).Devices).toMatchObject([{ DeviceId: DEVICE }]);
  expect(await elsewhere.during(owner.outcome('openMachine', { Mac }))).toBe('ok');
});

test('the digits reach nobody but their holder and the gateway, and are stored sealed', async () => {
  const own = await startServer({ WEBHOOK_ALLOW_PRIVATE: 'true', LOG_LEVEL: 'debug' });
  const { owner, guest, Mac, gateway } = await connected(own, { PinLength: 8 });
  const hook = await addReceiver(owner);
  await owner.grant(guest, Mac, 3);
  const { pin } = (await guest.call('changePin', { Mac }, { 'idempotency-key': newId() })).Pins[0];
  await gateway.event('pin', { PinId: (await gateway.entry(pin)).PinId });
  expect(await pinOf(await guest.key('read'), Mac)).toMatchObject({ pin: '', state: 'setting' });
  await own.drained();
  const seen = [
    await owner.call('listMachinePins', { Mac }),
    await owner.call('listUserPins', { MacList: [{ Mac }], UserList: { UserId: guest.id } }),
    hook.events(),
    own.process.stdout,
    await dump(own.env),
  ];
  expect(JSON.stringify(seen)).not.toMatch(new RegExp(`\\b${pin}\\b`));
  expect(JSON.stringify(seen)).not.toContain(gateway.token);
});

import { KeyCache, Latchkey } from '../../../sdk/src/index';
import { PASSWORD } from '../../support/client';
import { newStorage } from '../../support/phone-storage';
import { startServer } from '../../support/server';
import { atOnce, eventually, HOUR } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer();
});

const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();

/** Its signal can be cut, its clock moved, and the server's answers held back. */
function phoneOf(user, storage = newStorage()) {
  const phone = { storage, hasSignal: true, hoursAhead: 0, calls: 0, shown: [], errors: [], hold: undefined };
  async function send(request) {
    if (!phone.hasSignal) throw new TypeError('No signal.');
    const response = await fetch(request);
    phone.calls++;
    await phone.hold;
    return response;
  }
  const api = new Latchkey({ baseUrl: server.url, token: user.token, retries: 0, fetch: send });
  const cache = new KeyCache({
    api,
    storage,
    userId: user.id,
    now: () => Date.now() + phone.hoursAhead * HOUR,
    onChange: (keys) => phone.shown.push(keys),
    onError: (error) => phone.errors.push(error),
  });
  return Object.assign(phone, {
    api,
    cache,
    passcodes: async () => (await cache.keys()).map(({ Machine }) => Machine.userPass),
    stored: () => [...storage.items.values()].join(),
    holdAnswers() {
      let release;
      phone.hold = new Promise((resolve) => (release = resolve));
      return release;
    },
  });
}

async function guestWithKey(terms = {}, level = 3, machine = {}) {
  const fixture = await server.fixture(machine);
  await fixture.owner.grant(fixture.guest, fixture.Mac, level, terms);
  const phone = phoneOf(fixture.guest);
  await phone.cache.refresh();
  return { ...fixture, phone };
}

const lastPush = async (user) => (await user.call('listMessages')).Messages.at(-1).payload;

test('a restarted app has its keys without a signal or a token, and forgets a passcode when its access ends', async () => {
  const { guest, phone: first } = await guestWithKey({ EndTime: inHours(2) });
  const phone = Object.assign(phoneOf(guest.with({ token: undefined }), first.storage), { hasSignal: false });
  await phone.cache.handleForeground();
  expect(phone.errors).toMatchObject([{ message: 'No signal.' }]);
  expect(phone.shown).toMatchObject([
    [
      {
        allowed: true,
        because: 'record',
        changesAt: expect.any(String),
        Machine: { userPass: 'user-secret' },
      },
    ],
  ]);
  phone.hoursAhead = 3;
  expect(await phone.cache.keys()).toMatchObject([{ allowed: false, because: undefined, changesAt: null }]);
  expect(phone.stored()).not.toContain('secret');
  phone.hoursAhead = 0;
  expect(await phone.passcodes()).toEqual(['']);
});

test('a key that starts tonight opens the basement tonight, and no sooner', async () => {
  const terms = { StartTime: inHours(4), EndTime: inHours(6) };
  const { phone } = await guestWithKey(terms, 4, { PasscodeLeadMinutes: 360 });
  phone.hasSignal = false;
  expect(await phone.cache.keys()).toMatchObject([{ allowed: false, because: 'not_started' }]);
  const seen = [];
  for (phone.hoursAhead of [0, 5, 7])
    seen.push([...(await phone.passcodes()), phone.stored().includes('secret')]);
  expect(seen).toEqual([
    ['', true],
    ['user-secret', true],
    ['', false],
  ]);
});

test('a closure that is known in advance hides the passcode', async () => {
  const { owner, guest, Mac, phone } = await guestWithKey({}, 3, { PasscodeLeadMinutes: 600 });
  await owner.grant(guest, Mac, 5, { StartTime: inHours(2), EndTime: inHours(4) });
  await phone.cache.handlePush(await lastPush(guest));
  phone.hasSignal = false;
  const seen = [];
  for (phone.hoursAhead of [0, 3, 5]) seen.push(...(await phone.passcodes()));
  expect(seen).toEqual(['user-secret', '', 'user-secret']);
});

test('a manager for a day keeps the user passcode and loses the other', async () => {
  const { owner, guest, Mac, phone } = await guestWithKey();
  await owner.grant(guest, Mac, 2, { EndTime: inHours(24) });
  expect(await phone.cache.refresh()).toMatchObject([{ Machine: { adminPass: 'admin-secret' } }]);
  phone.hoursAhead = 25;
  expect(await phone.cache.keys()).toMatchObject([{ Machine: { adminPass: '', userPass: 'user-secret' } }]);
  expect(phone.stored()).not.toContain('admin-secret');
});

test('an open app is told when access ends, with no push and no signal', async () => {
  const { phone } = await guestWithKey({ EndTime: inHours(2) });
  const [{ changesAt }] = await phone.cache.keys();
  Object.assign(phone, { hasSignal: false, hoursAhead: (Date.parse(changesAt) - Date.now() - 300) / HOUR });
  await phone.cache.keys();
  await eventually(() => phone.shown.length === 2, 'the end');
  expect(phone.shown[1]).toMatchObject([{ allowed: false, Machine: { userPass: '' } }]);
  expect(phone.stored()).not.toContain('secret');
});

test('a price that locks the user out arrives by its silent push, and a return to the foreground mends a lost one', async () => {
  const { owner, guest, Mac, phone } = await guestWithKey();
  const setRate = (HourlyRate) => owner.call('updateMachine', { MachineInfo: { Mac, HourlyRate } });
  await setRate(2);
  await phone.cache.handlePush(await lastPush(guest));
  await setRate(0);
  await phone.cache.handleForeground();
  await phone.cache.handleForeground();
  expect(phone.shown.map(([{ because, Machine }]) => [because, Machine.userPass])).toEqual([
    ['record', 'user-secret'],
    ['no_credit', ''],
    ['record', 'user-secret'],
  ]);
});

test('a revocation takes only its own passcode, even if the server is out of reach', async () => {
  const { owner, guest, Mac, phone } = await guestWithKey();
  await owner.grant(guest, await owner.addMachine({ UserPass: 'other' }), 3);
  await phone.cache.refresh();
  await owner.grant(guest, Mac.toLowerCase().replaceAll(':', '-'), 5);
  phone.hasSignal = false;
  await phone.cache.handlePush(await lastPush(guest));
  expect([await phone.passcodes(), phone.stored().includes('secret')]).toEqual([['', 'other'], false]);
});

test.each([
  ['a revocation', ({ cache }, push) => cache.handlePush(push)],
  ['a logout', ({ cache }) => cache.clear()],
])('an answer that was on its way during %s brings no passcode back', async (name, takeAway) => {
  const { owner, guest, Mac, phone } = await guestWithKey();
  const release = phone.holdAnswers();
  const late = phone.cache.refresh();
  await eventually(() => phone.calls === 2, 'the answer');
  const waiting = phone.cache.refresh().catch(() => undefined);
  if (name === 'a revocation') {
    await owner.grant(guest, Mac, 5);
    phone.hasSignal = false;
  }
  const taken = takeAway(phone, await lastPush(guest));
  await eventually(() => !phone.stored().includes('secret'), 'the drop');
  release();
  await Promise.all([late, waiting, taken]);
  expect(phone.stored()).not.toContain('secret');
});

test('a burst of pushes costs one call, and a push about no key costs none', async () => {
  const { Mac, phone } = await guestWithKey();
  await phone.cache.handlePush({ Action: 'machineUsed', Mac });
  await atOnce(20, () => phone.cache.handlePush({ Action: 'accessChanged', Mac }));
  expect(phone.calls).toBe(2);
});

test('a login on another phone takes the keys, by its push or by the next refresh', async () => {
  const { guest, phone } = await guestWithKey();
  const offline = phoneOf(guest);
  await offline.cache.refresh();
  offline.hasSignal = false;
  await server.call('login', { Phone: guest.phone, Password: PASSWORD });
  await offline.cache.handlePush({ Action: 're-loggin' });
  await phone.cache.handleForeground();
  expect([await phone.passcodes(), await offline.passcodes()]).toEqual([[], []]);
  expect(phone.errors).toMatchObject([{ ErrorCode: 'invalid_token', Cause: 'replaced_by_login' }]);
});

test("a token that is not loaded yet costs no key, and someone else's fetches none of theirs", async () => {
  const { owner, phone } = await guestWithKey();
  phone.api.token = undefined;
  await expect(phone.cache.refresh()).rejects.toMatchObject({ ErrorCode: 'invalid_token' });
  expect(await phone.passcodes()).toEqual(['user-secret']);
  phone.api.token = owner.token;
  await expect(phone.cache.refresh()).rejects.toMatchObject({ Field: 'UserId' });
  expect(phone.stored()).not.toContain('secret');
});

test.each(['{"keys":[{"Mach', 'null', '{"keys":[{}]}'])(
  'damaged storage, %s, is filled again',
  async (text) => {
    const { phone } = await guestWithKey();
    for (const key of phone.storage.items.keys()) phone.storage.items.set(key, text);
    expect(await phone.passcodes()).toEqual([]);
    await phone.cache.handleForeground();
    expect(await phone.passcodes()).toEqual(['user-secret']);
  },
);

test("a removal from a group takes the passcode, and next month's closure does not", async () => {
  const { owner, guest, Mac, phone } = await guestWithKey();
  const GroupId = await owner.group([await owner.addMachine({ UserPass: 'other' })]);
  await owner.call('addGroupMembers', { GroupId, Members: [{ Phone: guest.phone }] });
  await phone.cache.refresh();
  phone.hasSignal = false;
  await owner.grant(guest, Mac, 5, { StartTime: inHours(700), EndTime: inHours(702) });
  await phone.cache.handlePush(await lastPush(guest));
  expect(await phone.passcodes()).toEqual(['user-secret', 'other']);
  await owner.call('deleteGroup', { GroupId });
  await phone.cache.handlePush(await lastPush(guest));
  expect(await phone.passcodes()).toEqual(['user-secret', '']);
});

test('a key that the user gave up leaves the phone', async () => {
  const { guest, Mac, phone } = await guestWithKey();
  expect(await phone.passcodes()).toEqual(['user-secret']);
  await guest.call('giveUpAccess', { Mac });
  await phone.cache.refresh();
  expect(await phone.cache.keys()).toEqual([]);
});

test("an old revocation's alert, tapped in the basement, does not take a new key", async () => {
  const { owner, guest, Mac, phone } = await guestWithKey();
  await owner.update(guest, Mac, 5);
  const revocation = await lastPush(guest);
  await phone.cache.handlePush(revocation);
  await owner.grant(guest, Mac, 3);
  await phone.cache.refresh();
  phone.hasSignal = false;
  await phone.cache.handlePush(revocation);
  expect(await phone.passcodes()).toEqual(['user-secret']);
});

test.each([
  ['its key begins, although its clock is fast', 4, {}, 2],
  ['the lead begins', 62, { PasscodeLeadMinutes: 1 }, 0],
])('an open app fetches the passcode when %s', async (_, seconds, machine, secondsAhead) => {
  const { owner, guest, Mac } = await server.fixture(machine);
  const phone = Object.assign(phoneOf(guest), { hoursAhead: secondsAhead / 3600 });
  await owner.grant(guest, Mac, 4, { StartTime: inHours(seconds / 3600) });
  await phone.cache.refresh();
  await eventually(() => phone.stored().includes('user-secret'), 'the passcode');
  expect(phone.errors).toEqual([]);
});

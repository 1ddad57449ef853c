import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

// Its PASSCODE_LEAD_MINUTES is 30.
const server = sharedServer();

const hasPasscode = async (user, Mac) => (await user.machine(Mac)).userPass !== '';
const isDue = async (owner, Mac) => (await owner.machine(Mac)).passcodeChangeDue;
const periodsOf = async (user) => (await user.call('listUserAccess')).Machines[0].PasscodePeriods;

/** One hour each day, which next starts in about `ms`. The machine's zone must be UTC. */
function dailyHour(ms) {
  const start = Math.floor((Date.now() + ms) / MINUTE) * MINUTE;
  const clock = (at) => new Date(at).toISOString().slice(11, 16);
  return { start, Schedule: [{ Days: [1, 2, 3, 4, 5, 6, 7], From: clock(start), To: clock(start + HOUR) }] };
}

test.each([
  [undefined, 'window', 20 * MINUTE, true],
  [undefined, 'window', 5 * HOUR, false],
  [undefined, 'range', 20 * MINUTE, false],
  [0, 'window', 20 * MINUTE, false],
  [360, 'window', 5 * HOUR, true],
  [360, 'window', 7 * HOUR, false],
  [360, 'range', 5 * HOUR, true],
  [360, 'range', 7 * HOUR, false],
])('with a lead of %s, a %s that opens in %i ms gives the passcode: %s', async (lead, kind, ms, expected) => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'UTC', PasscodeLeadMinutes: lead });
  const terms = kind === 'window' ? { StartTime: fromNow(ms) } : { Schedule: dailyHour(ms).Schedule };
  await owner.grant(guest, Mac, kind === 'window' ? 2 : 3, terms);
  expect(await guest.passcodes(Mac)).toEqual(expected ? ['user-secret'] : []);
  expect(await periodsOf(guest)).toHaveLength(Number(expected));
  expect((await guest.call('checkAccess', { Mac })).Access.allowed).toBe(false);
  expect((await guest.machine(Mac)).passcodeLeadMinutes).toBe(lead ?? null);
});

test('a closure gets no lead, and neither does a key that cannot be paid for', async () => {
  const { owner, guest, Mac } = await server.fixture({ PasscodeLeadMinutes: 1440 });
  await owner.grant(guest, Mac, 3);
  await owner.grant(guest, Mac, 5, { EndTime: fromNow(HOUR) });
  expect(await hasPasscode(guest, Mac)).toBe(false);
  await owner.grant(guest, Mac, 4, { StartTime: fromNow(5 * HOUR) });
  expect(await hasPasscode(guest, Mac)).toBe(true);
  await owner.change(Mac, { HourlyRate: 2 });
  expect(await hasPasscode(guest, Mac)).toBe(false);
});

test('the periods say for how long an app may keep the passcode', async () => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'UTC', PasscodeLeadMinutes: 36 * 60 });
  const { start, Schedule } = dailyHour(-10 * MINUTE);
  const iso = (ms) => new Date(start + ms).toISOString();
  await owner.grant(guest, Mac, 3, { Schedule });
  expect(await periodsOf(guest)).toEqual([
    { startsAt: null, endsAt: iso(HOUR) },
    { startsAt: iso(DAY), endsAt: iso(DAY + HOUR) },
  ]);
  expect(await periodsOf(owner)).toEqual([{ startsAt: null, endsAt: null }]);

  await owner.grant(guest, Mac, 4, { StartTime: iso(HOUR), EndTime: iso(30 * DAY + 2 * HOUR) });
  expect(await periodsOf(guest)).toEqual([{ startsAt: null, endsAt: iso(30 * DAY + 2 * HOUR) }]);
  await owner.update(guest, Mac, 5);
  expect(await periodsOf(guest)).toEqual([]);
});

test.each([
  ['within the lead', 5 * HOUR, {}, true],
  ['before the lead', 7 * HOUR, {}, false],
  ['after the lead was taken back', 5 * HOUR, { PasscodeLeadMinutes: 0 }, true],
  ['after the lead was lengthened', 7 * HOUR, { PasscodeLeadMinutes: 600 }, true],
  ['after a shorter lead and a new passcode', 5 * HOUR, { PasscodeLeadMinutes: 0, UserPass: 'new' }, false],
  [
    'after a shorter lead and a new admin passcode',
    5 * HOUR,
    { PasscodeLeadMinutes: 0, AdminPass: 'new' },
    true,
  ],
])('a range that is cancelled %s', async (_, ms, change, expected) => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'UTC', PasscodeLeadMinutes: 360 });
  await owner.grant(guest, Mac, 3, { Schedule: dailyHour(ms).Schedule });
  await owner.change(Mac, change);
  await owner.update(guest, Mac, 5);
  expect(await isDue(owner, Mac)).toBe(expected);
});

test('a passcode that was seen early is due when it is set again', async () => {
  const { owner, guest, Mac } = await server.fixture({ PasscodeLeadMinutes: 360 });
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(5 * HOUR) });
  await owner.change(Mac, { PasscodeLeadMinutes: 0, UserPass: 'new' });
  await owner.update(guest, Mac, 5);
  await owner.change(Mac, { UserPass: 'user-secret' });
  expect(await isDue(owner, Mac)).toBe(true);
});

test('a manager whose access ends may shorten the lead but not lengthen it', async () => {
  const { owner, guest: deputy, Mac } = await server.fixture({ PasscodeLeadMinutes: 60 });
  await owner.grant(deputy, Mac, 2, { EndTime: fromNow(DAY) });
  expect(await deputy.try('updateMachine', { MachineInfo: { Mac, PasscodeLeadMinutes: 61 } })).toMatchObject({
    ErrorCode: 'beyond_own_access',
    Field: 'MachineInfo.PasscodeLeadMinutes',
  });
  await deputy.change(Mac, { PasscodeLeadMinutes: 30 });
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({
    before: { PasscodeLeadMinutes: 60 },
    after: { PasscodeLeadMinutes: 30 },
  });
});

test('a Machine that is sent back as it came keeps following the server', async () => {
  const { owner, Mac } = await server.fixture();
  const { Machine } = await owner.change(Mac, await owner.machine(Mac));
  expect(Machine.passcodeLeadMinutes).toBeNull();
});

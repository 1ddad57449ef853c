// How passes follow a feed.
import {
  addCalendar,
  booking,
  calendarOf,
  dayAt,
  editPass,
  holderOf,
  passesOf,
  refs,
} from '../../../support/feeds';
import { sharedServer } from '../../../support/server';
import { DAY, fromNow } from '../../../support/wait';

const server = sharedServer();

async function flat(events, settings) {
  const { owner, guest: deputy, Mac } = await server.fixture();
  const calendar = await addCalendar(owner, [Mac], events, settings);
  return { owner, deputy, Mac, calendar, passes: await passesOf(owner) };
}

const statesOf = async (owner) => (await passesOf(owner)).map(({ state }) => state);
const problemsTold = async (owner) => (await owner.messages('calendarProblem')).map(({ Problem }) => Problem);

test('each booking that has not ended gets a pass, from check-in to check-out', async () => {
  const events = [
    booking('past', -5, -2),
    booking('now', -1, 2, { summary: 'Reserved - Ana' }),
    booking('blocked', 2, 4, { summary: 'Blocked' }),
    booking('next', 4, 6, { summary: '' }),
  ];
  const { owner, calendar, passes } = await flat(events, { CheckIn: '16:00', CheckOut: '9:30' });
  const made = { calendarId: calendar.id, creatorId: owner.id };
  expect(passes).toMatchObject([
    {
      ...made,
      name: 'Reserved - Ana',
      state: 'current',
      StartsAt: dayAt(-1, '16:00'),
      EndsAt: dayAt(2, '09:30'),
    },
    { ...made, name: 'Flat 1', state: 'upcoming' },
  ]);
  await calendar.sync();
  expect(await passesOf(owner)).toEqual(passes);
});

test('a booking keeps its pass when its dates change, or its UID alone', async () => {
  const { owner, calendar, passes } = await flat([booking('a', 3, 5, { phone: '4831' })]);
  await calendar.serve([booking('a', 10, 12, { phone: '4831' })]);
  await calendar.serve([booking('b', 10, 14, { phone: '4831' })]);
  expect(await passesOf(owner)).toEqual([
    { ...passes[0], StartsAt: dayAt(10, '15:00'), EndsAt: dayAt(14, '11:00') },
  ]);
});

test.each([
  ['another first day', [[booking('b', 4, 5, { phone: '4831' })]]],
  ['another name', [[booking('b', 3, 5, { phone: '4831', summary: 'Reserved - Bo' })]]],
  ['other digits', [[booking('b', 3, 5, { phone: '9072' })]]],
  ['a fetch in between', [[], [booking('b', 3, 5, { phone: '4831' })]]],
  [
    'the old one cancelled',
    [[booking('a', 3, 5, { phone: '4831', status: 'CANCELLED' })], [booking('b', 3, 5, { phone: '4831' })]],
  ],
])('a new UID with %s is another guest', async (_, fetches) => {
  const { owner, calendar, passes } = await flat([booking('a', 3, 5, { phone: '4831' })]);
  for (const events of fetches) await calendar.serve(events);
  await calendar.serve(fetches.at(-1), 2);
  const [old, other] = await passesOf(owner);
  expect(old).toMatchObject({ id: passes[0].id, state: 'cancelled' });
  expect(other.state).toBe('upcoming');
  expect(other.code).not.toBe(old.code);
});

test('a booking that has not begun is cancelled by three good fetches in a row without it, and comes back', async () => {
  const events = [booking('a', 3, 5)];
  const { owner, Mac, calendar, passes } = await flat(events);
  const mayEnter = async () =>
    (await holderOf(server, passes[0]).call('checkAccess', { Mac, At: dayAt(4, '12:00') })).Access.allowed;
  await calendar.serve([], 2);
  await calendar.serve(events);
  await calendar.serve([], 2);
  expect(await mayEnter()).toBe(true);
  await calendar.serve([]);
  expect(await statesOf(owner)).toEqual(['cancelled']);
  expect(await mayEnter()).toBe(false);

  await calendar.serve(events);
  expect(await passesOf(owner)).toEqual(passes);
  expect(await mayEnter()).toBe(true);
  expect(await problemsTold(owner)).toEqual([]);
});

test('a stay that has begun and goes missing runs to its end, and the managers are told once', async () => {
  const events = [booking('a', -1, 3)];
  const { owner, Mac, calendar, passes } = await flat(events);
  await calendar.serve([], 5);
  expect(await passesOf(owner, { WithProblems: true })).toEqual([{ ...passes[0], problems: ['missing'] }]);
  expect(await owner.messages('calendarProblem')).toMatchObject([
    { Mac, Problem: 'missing', CalendarId: calendar.id, UserId: passes[0].userId },
  ]);
  await calendar.serve(events);
  expect(await passesOf(owner, { WithProblems: true })).toEqual([]);
});

test('STATUS:CANCELLED cancels at once, and the managers hear of it if the stay had begun', async () => {
  const stays = (status) => [booking('a', -1, 3, { status }), booking('b', 3, 5, { status })];
  const { owner, Mac, calendar, passes } = await flat(stays('CONFIRMED'));
  await calendar.serve(stays('CANCELLED'));
  expect(await statesOf(owner)).toEqual(['cancelled', 'cancelled']);
  expect(await holderOf(server, passes[0]).levels(Mac)).toEqual([5]);
  expect(await problemsTold(owner)).toEqual(['cancelled']);
});

const whole = calendarOf(booking('b', 6, 8));
test.each([
  ['an error', (response) => response.writeHead(503).end(whole), 'unreachable'],
  ['a dropped connection', (response) => response.destroy(), 'unreachable'],
  [
    'fewer bytes than it promised',
    (response) => response.writeHead(200, { 'content-length': 9999 }).write(whole, () => response.destroy()),
    'unreachable',
  ],
  ['endless redirects', (response) => response.writeHead(302, { location: '/again' }).end(), 'unreachable'],
  ['no bytes', (response) => response.end(), 'not_calendar'],
  ['a login page', (response) => response.end('<!doctype html><title>Log in</title>'), 'not_calendar'],
  ['half a calendar', (response) => response.end(whole.replace('END:VCALENDAR', '')), 'not_calendar'],
  ['over 2 MiB', (response) => response.end(whole + '\n'.repeat(2 ** 21)), 'too_large'],
])('a feed that gives %s changes nothing, until it is good again', async (_, answer, problem) => {
  const { owner, calendar, passes } = await flat([booking('a', 3, 5)]);
  calendar.feed.answer = answer;
  expect(await calendar.serve([booking('a', 3, 5)], 4)).toMatchObject({
    problem,
    syncedAt: calendar.syncedAt,
  });
  expect(await passesOf(owner)).toEqual(passes);
  expect(await problemsTold(owner)).toEqual([]);
  calendar.feed.answer = undefined;
  expect((await calendar.sync()).problem).toBeNull();
});

test("a manager's edit holds until the feed changes that field", async () => {
  const { owner, calendar, passes } = await flat([booking('a', 3, 5)]);
  const shown = async () => (await passesOf(owner))[0];
  await editPass(owner, passes[0], { Name: 'Ana', StartTime: dayAt(3, '12:00'), EndTime: dayAt(5, '14:00') });
  await calendar.sync();
  expect(await shown()).toMatchObject({
    name: 'Ana',
    StartsAt: dayAt(3, '12:00'),
    EndsAt: dayAt(5, '14:00'),
  });
  await calendar.serve([booking('a', 3, 6)]);
  expect(await shown()).toMatchObject({
    name: 'Ana',
    StartsAt: dayAt(3, '12:00'),
    EndsAt: dayAt(6, '11:00'),
  });
  await calendar.serve([booking('a', 4, 6, { summary: 'Reserved - Bo' })]);
  expect(await shown()).toMatchObject({ name: 'Reserved - Bo', StartsAt: dayAt(4, '15:00') });
});

test("a manager's end is final, and their revocation outlasts a cancellation and a return", async () => {
  const { owner, Mac, calendar, passes } = await flat([booking('a', 3, 5), booking('b', 6, 8)]);
  await owner.call('endPass', { PassId: passes[0].id });
  await owner.call('revokeAccess', { UserList: { UserId: passes[1].userId }, MacList: refs(Mac) });
  await calendar.serve([booking('a-again', 3, 6)], 3);
  await calendar.serve([booking('a-again', 2, 6), booking('b', 6, 20)]);
  expect(await passesOf(owner)).toMatchObject([
    { state: 'cancelled' },
    { state: 'upcoming', doors: [{ revoked: true }] },
  ]);
  const { People } = await owner.call('listPeople', { Current: true });
  expect(People).toEqual([]);
});

test('a stay that the feed cuts short ends, and one that it then lengthens runs again', async () => {
  const { Mac, calendar, passes } = await flat([booking('a', -4, 3)]);
  await calendar.serve([booking('a', -4, -1)]);
  expect(await holderOf(server, passes[0]).levels(Mac)).toEqual([5]);
  await calendar.serve([booking('a', -4, 2)]);
  expect(await holderOf(server, passes[0]).levels(Mac)).toEqual([4]);
});

test('a past stay that vanishes from the feed alarms nobody, also after a late check-out', async () => {
  const { owner, calendar, passes } = await flat([booking('a', -4, 3)]);
  await calendar.serve([booking('a', -4, -1)]);
  await editPass(owner, passes[0], { EndTime: fromNow(DAY) });
  await calendar.serve([], 3);
  expect(await passesOf(owner)).toMatchObject([{ state: 'current', problems: [] }]);
  expect(await problemsTold(owner)).toEqual([]);
});

test('bookings that overlap both get a pass, and are marked', async () => {
  const { passes } = await flat([
    booking('a', 3, 9),
    booking('b', 4, 5),
    booking('c', 6, 7),
    booking('d', 9, 11),
  ]);
  expect(passes.map(({ problems }) => problems)).toEqual([['overlap'], ['overlap'], ['overlap'], []]);
});

test("the stays follow a correction of the door's time zone", async () => {
  const { owner, Mac, calendar } = await flat([booking('a', 3, 5)]);
  await owner.change(Mac, { TimeZone: 'Asia/Tokyo' });
  await calendar.sync();
  expect(await passesOf(owner)).toMatchObject([{ StartsAt: dayAt(3, '14:00'), EndsAt: dayAt(5, '10:00') }]);
});

test('once its creator is taken off, a feed only takes away, until another manager takes it over', async () => {
  const { owner, guest: deputy, Mac } = await server.fixture();
  await owner.grant(deputy, Mac, 2);
  const calendar = await addCalendar(
    deputy,
    [Mac],
    [booking('gone', 1, 3), booking('shifted', 4, 8), booking('moved', 10, 12)],
  );
  await owner.update(deputy, Mac, 5);
  const next = [
    booking('gone', 1, 3, { status: 'CANCELLED' }),
    booking('shifted', 5, 9),
    booking('moved', 20, 22),
    booking('new', 30, 32),
  ];
  expect((await calendar.serve(next, 2, owner)).problem).toBe('not_allowed');
  expect(await passesOf(owner)).toMatchObject([
    { state: 'cancelled' },
    { state: 'upcoming', StartsAt: dayAt(5, '15:00'), EndsAt: dayAt(8, '11:00') },
    { state: 'cancelled' },
  ]);
  expect(await problemsTold(owner)).toEqual(['not_allowed']);
  expect(await problemsTold(deputy)).toEqual([]);
  await calendar.serve([...next, booking('newer', 1, 3)], 1, owner);
  expect(await problemsTold(owner)).toHaveLength(2);
  calendar.feed.body = calendarOf(...next);

  expect((await calendar.edit({}, owner)).Calendar.creatorId).toBe(owner.id);
  expect((await calendar.sync(owner)).problem).toBeNull();
  expect(await passesOf(owner, { Unended: true })).toMatchObject([
    { EndsAt: dayAt(9, '11:00') },
    { StartsAt: dayAt(20, '15:00') },
    { StartsAt: dayAt(30, '15:00'), creatorId: owner.id },
  ]);
});

test("a deputy's calendar gives no pass beyond their own end, and neither does the owner's once they have chosen its feed", async () => {
  const { owner, deputy, Mac, calendar } = await flat([]);
  await owner.grant(deputy, Mac, 2, { EndTime: fromNow(10 * DAY) });
  calendar.feed.body = calendarOf(booking('a', 3, 5), booking('b', 8, 300));
  const { Calendar } = await calendar.edit({ Url: calendar.feed.url }, deputy);
  expect(Calendar).toMatchObject({ creatorId: deputy.id, problem: 'not_allowed' });
  expect(await passesOf(owner)).toMatchObject([{ EndsAt: dayAt(5, '11:00') }]);
});

test('fetches at once make one pass for a booking', async () => {
  const { owner, deputy, Mac, calendar } = await flat([]);
  await owner.grant(deputy, Mac, 2);
  calendar.feed.body = calendarOf(booking('a', 3, 5));
  await Promise.all([owner, deputy, owner, deputy].map(calendar.sync));
  expect(await statesOf(owner)).toEqual(['upcoming']);
});

test('a booking that loses its end keeps its pass as it is', async () => {
  const { owner, calendar, passes } = await flat([booking('a', 3, 5)]);
  await calendar.serve(
    [['BEGIN:VEVENT', 'UID:a', 'DTSTART:20900101T100000Z', 'SUMMARY:Reserved', 'END:VEVENT']],
    3,
  );
  expect(await passesOf(owner)).toEqual(passes);
});

test('a stay that is over keeps its doors when the calendar gets others, and does not take a lost one into a longer stay', async () => {
  const { owner, Mac, calendar } = await flat([booking('a', -4, 3)]);
  const other = await owner.addMachine();
  await calendar.serve([booking('a', -4, -1)]);
  await calendar.edit({ MacList: refs(other) });
  expect(await passesOf(owner)).toMatchObject([{ macs: [Mac] }]);
  await calendar.serve([booking('a', -4, 2)]);
  expect(await holderOf(server, (await passesOf(owner))[0]).levels(Mac, other)).toEqual([5, 4]);
});

// What the worker does with calendars and passes as time goes by.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { newCertificate } from '../../support/certificates';
import { atEnd } from '../../support/cleanup';
import {
  addCalendar,
  booking,
  calendarOf,
  createPass,
  editPass,
  passesOf,
  refs,
  startFeed,
} from '../../support/feeds';
import { MovedClock } from '../../support/moved-clock';
import { startServer } from '../../support/server';
import { dump } from '../../support/storage';
import { atOnce, DAY, eventually, fromNow, MINUTE } from '../../support/wait';

async function withClock() {
  const clock = new MovedClock();
  const server = await startServer({ ...clock.env, CALENDAR_ALLOW_PRIVATE: 'true' });
  /** Moves the clock, and waits until all calendars but `except` of them have been fetched. */
  const pass = async (ms, except = 0) => {
    const since = clock.now() + ms;
    clock.advance(ms);
    const sql = 'SELECT id FROM calendars WHERE COALESCE(failedAt, syncedAt) < ?';
    await eventually(async () => (await server.sql(sql, since)).length <= except, 'a round');
  };
  return { clock, server, pass, ...(await server.fixture()) };
}

test('a round in which nothing changed writes only syncedAt, and two workers count a miss once', async () => {
  const { server, pass, owner, Mac } = await withClock();
  const events = [booking('a', -1, 2, { phone: '4831' }), booking('b', 3, 5)];
  const calendars = await atOnce(5, () => addCalendar(owner, [Mac], events, { PinFromPhone: true }));
  await server.sibling(['worker']);
  await server.drained();
  const before = await dump(server.env);
  await pass(6 * MINUTE);
  const after = await dump(server.env);
  const withoutSyncedAt = (rows) => ({
    ...rows,
    calendars: rows.calendars.map((row) => row.replace(/"syncedAt":\d+/, '')),
  });
  expect(after.calendars).not.toEqual(before.calendars);
  expect(withoutSyncedAt(after)).toEqual(withoutSyncedAt(before));

  // Both workers have asked before either is answered.
  const [{ feed }] = calendars;
  const waiting = [];
  feed.answer = (response) => {
    if (waiting.push(response) === 2) for (const each of waiting.splice(0)) each.end(calendarOf());
  };
  const cancelled = async () => (await passesOf(owner)).filter(({ state }) => state === 'cancelled');
  for (let rounds = 0; rounds < 2; rounds++) await pass(6 * MINUTE);
  expect(await cancelled()).toEqual([]);
  await pass(6 * MINUTE);
  expect(await cancelled()).toHaveLength(1);
});

test('managers hear of a feed that has failed for an hour, once until it is good again', async () => {
  const { pass, owner, guest: deputy, Mac } = await withClock();
  await owner.grant(deputy, Mac, 2);
  const { id, feed } = await addCalendar(owner, [Mac], []);
  const fail = (response) => response.writeHead(500).end();
  const told = () => deputy.messages('calendarProblem');
  feed.answer = fail;
  for (const minutes of [6, 50]) await pass(minutes * MINUTE);
  expect(await told()).toEqual([]);
  for (const minutes of [11, 90]) await pass(minutes * MINUTE);
  expect(await told()).toMatchObject([{ CalendarId: id, Mac, Problem: 'unreachable' }]);

  feed.answer = undefined;
  await pass(6 * MINUTE);
  feed.answer = fail;
  for (const minutes of [6, 61]) await pass(minutes * MINUTE);
  expect(await told()).toHaveLength(2);
});

test('a feed that never finishes delays no other, no call and no stop, and is given up', async () => {
  const { server, pass, owner, Mac } = await withClock();
  const [slow, quick] = [await addCalendar(owner, [Mac], []), await addCalendar(owner, [Mac], [])];
  const open = new Set();
  slow.feed.answer = (response) => {
    open.add(response.on('close', () => open.delete(response)));
    response.write('BEGIN:VCALENDAR\r\n');
  };
  quick.feed.body = calendarOf(booking('a', 3, 5));
  await pass(6 * MINUTE, 1);
  const byHand = slow.sync();
  await eventually(() => open.size === 2, 'both fetches');
  await createPass(owner, [Mac]);
  expect(await passesOf(owner)).toHaveLength(2);
  expect(open.size).toBe(2);
  expect((await byHand).problem).toBe('unreachable');

  await eventually(() => open.size === 0, 'both to be given up');
  const interrupted = owner.outcome('syncCalendar', { CalendarId: slow.id });
  await eventually(() => open.size === 1, 'another fetch');
  await server.stop();
  expect(await interrupted).toBe('unavailable');
  expect(server.process.child.exitCode).toBe(0);
});

const series = (rule) =>
  calendarOf([
    'BEGIN:VEVENT',
    'UID:a',
    'DTSTART:20200101T000000Z',
    'DURATION:PT1H',
    `RRULE:${rule}`,
    'END:VEVENT',
  ]);
const numbers = (count) => Array.from({ length: count }, (_, n) => n).join();

test('feeds that would never end or fill the memory are refused under a cap on it, and the next one is read', async () => {
  const server = await startServer({
    CALENDAR_ALLOW_PRIVATE: 'true',
    NODE_OPTIONS: '--max-old-space-size=128',
  });
  const { owner, Mac } = await server.fixture();
  const feed = await startFeed();
  const add = () =>
    owner.try('addCalendar', { Calendar: { Name: 'Flat', Url: feed.url, MacList: refs(Mac) } });
  const bodies = [
    series('FREQ=SECONDLY'),
    series('FREQ=HOURLY'),
    series(`FREQ=DAILY;BYHOUR=${numbers(24)};BYMINUTE=${numbers(60)};BYSECOND=${numbers(60)}`),
    series('FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30'),
  ];
  for (feed.body of bodies) expect((await add()).Cause).toBe('feed_too_large');
  feed.answer = (response) => {
    const flood = () => response.write('X-FILL:'.padEnd(65_536, 'x'), (error) => error || flood());
    flood();
  };
  expect((await add()).Cause).toBe('feed_too_large');

  feed.answer = undefined;
  feed.body = calendarOf(
    ...Array.from({ length: 2000 }, (_, n) => booking(n, n + 1, n + 2, { summary: 'x'.repeat(900) })),
  );
  expect((await add()).Calendar.problem).toBeNull();
  const peakKb = Number(
    /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.process.child.pid}/status`, 'utf8'))[1],
  );
  expect(peakKb).toBeLessThan(400 * 1024);
});

test("a guest's name is erased 90 days after the end, and a calendar goes with its last door", async () => {
  const { server, pass, owner, Mac } = await withClock();
  for (const days of [91, 89])
    await editPass(owner, await createPass(owner, [Mac], { Name: `Left ${days} days ago` }), {
      EndTime: fromNow(-days * DAY),
    });
  const sold = await owner.addMachine();
  await addCalendar(owner, [sold], [booking('a', 3, 5)]);
  await owner.call('deleteMachines', { Machines: refs(sold) });
  await pass(6 * MINUTE);
  expect(await server.sql('SELECT id FROM calendars UNION SELECT id FROM bookings')).toEqual([]);

  await server.stop();
  await server.start();
  await eventually(async () => (await passesOf(owner))[0].name === '', 'the name to be erased');
  expect((await passesOf(owner))[1].name).toBe('Left 89 days ago');
  expect(JSON.stringify(await dump(server.env))).not.toContain('Left 91');
});

test('a webcal address is fetched over HTTPS', async () => {
  const { cert, key } = await newCertificate();
  const feed = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (_, response) =>
    response.end(calendarOf(booking('a', 3, 5))),
  );
  await once(feed.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => feed.close().closeAllConnections());
  const server = await startServer({ CALENDAR_ALLOW_PRIVATE: 'true', NODE_EXTRA_CA_CERTS: cert });
  const { owner, Mac } = await server.fixture();
  const calendar = await addCalendar(owner, [Mac], [], {
    Url: `webcal://127.0.0.1:${feed.address().port}/flat.ics`,
  });
  expect(await passesOf(owner)).toHaveLength(1);
  expect((await calendar.sync()).problem).toBeNull();
});

// Feeds in each platform's shape, written from descriptions of them, and the passes that they come to.
import { readFeed } from '../../src/permissions/calendars/feed/read-feed';
import { planSync } from '../../src/permissions/calendars/plan-sync';

const NOW = Date.parse('2027-03-01T12:00:00Z');
const RULES = {
  zone: 'Europe/Berlin',
  checkIn: '15:00',
  checkOut: '11:00',
  pinFromPhone: true,
  machineIds: [1],
};

const read = (text) => readFeed({ bytes: Buffer.from(text), now: NOW, since: NOW - 30 * 86_400_000 });
const minute = (instant) => new Date(instant).toISOString().slice(0, 16);

/** Each as its name, its start and end in UTC, and its phone's digits. */
const passesOf = (text) =>
  planSync([], read(text), RULES, NOW).added.map(({ summary, said }) =>
    `${summary} ${minute(said.startsAt)} ${minute(said.endsAt)} ${said.phone}`.trim(),
  );

const event = (...lines) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT'];
const calendar = (...parts) =>
  ['BEGIN:VCALENDAR', 'VERSION:2.0', ...parts.flat(), 'END:VCALENDAR', ''].join('\r\n');
const days = (from, to) => [`DTSTART;VALUE=DATE:${from}`, `DTEND;VALUE=DATE:${to}`];

test("Airbnb: a folded description has the phone's digits, and the clocks change during a stay", () => {
  const text = calendar(
    'PRODID;X-RICAL-TZSOURCE=TZINFO:-//Airbnb Inc//Hosting Calendar 1.0//EN',
    event(
      ...days('20270326', '20270329'),
      'UID:1418fb94e984-1@airbnb.com',
      'DESCRIPTION:Reservation URL: https://www.airbnb.com/hosting/reservations/',
      ' details/HM12345678\\nPhone Number (Last 4 Digits): 04',
      ' 81',
      'SUMMARY:Reserved',
    ),
    event(...days('20270401', '20280301'), 'UID:7f662ec65913-2@airbnb.com', 'SUMMARY:Airbnb (Not available)'),
  );
  expect(passesOf(text)).toEqual(['Reserved 2027-03-26T14:00 2027-03-29T09:00 0481']);
});

test('Vrbo: bare line feeds, a translated summary and blocked days', () => {
  const text = calendar(
    event('UID:a', ...days('20270305', '20270307'), 'SUMMARY:Réservé - Zoë\\, Léa'),
    event('UID:b', ...days('20270307', '20270309'), 'SUMMARY:Blocked'),
  ).replaceAll('\r\n', '\n');
  expect(passesOf(text)).toEqual(['Réservé - Zoë, Léa 2027-03-05T14:00 2027-03-07T10:00']);
});

test('Booking.com: closed days count as a booking, after a byte-order mark and with bare dates', () => {
  const text = `\ufeff${calendar(event('UID:a@booking.com', 'DTSTART:20270305', 'DTEND:20270307', 'SUMMARY:CLOSED - Not available'))}`;
  expect(passesOf(text)).toEqual(['CLOSED - Not available 2027-03-05T14:00 2027-03-07T10:00']);
});

test('Smoobu: its events for arriving and leaving are no bookings', () => {
  const text = calendar(
    event(
      'UID:1',
      ...days('20270305', '20270307'),
      'SUMMARY:Ana\\, Flat 1',
      'DESCRIPTION:Adults: 2\\nPhone: +49 151 234 567-89 (2 adults)\\nPrice: 240',
    ),
    event('UID:1-in', 'DTSTART:20270305T150000', 'DTEND:20270305T160000', 'SUMMARY:Check-in Ana\\, Flat 1'),
    event('UID:1-out', 'DTSTART:20270307T100000', 'DTEND:20270307T110000', 'SUMMARY:Check-out Ana\\, Flat 1'),
  );
  expect(passesOf(text)).toEqual(['Ana, Flat 1 2027-03-05T14:00 2027-03-07T10:00 6789']);
});

test('Google: a series keeps its hour across a change of clocks, with one day left out, one moved and one cancelled', () => {
  const at = (name, time) => `${name};TZID=America/New_York:${time}`;
  const text = calendar(
    event(
      'UID:s',
      at('DTSTART', '20200107T090000'),
      at('DTEND', '20200107T120000'),
      'RRULE:FREQ=WEEKLY;UNTIL=20270406T130000Z',
      at('EXDATE', '20270309T090000'),
      'SUMMARY:Cleaner',
    ),
    event(
      'UID:s',
      'RECURRENCE-ID:20270323T130000Z',
      at('DTSTART', '20270324T140000'),
      at('DTEND', '20270324T150000'),
      'SUMMARY:Cleaner',
    ),
    event('UID:s', at('RECURRENCE-ID', '20270330T090000'), 'STATUS:CANCELLED'),
  );
  expect(passesOf(text).sort()).toEqual([
    'Cleaner 2027-03-02T14:00 2027-03-02T17:00',
    'Cleaner 2027-03-16T13:00 2027-03-16T16:00',
    'Cleaner 2027-03-24T18:00 2027-03-24T19:00',
    'Cleaner 2027-04-06T13:00 2027-04-06T16:00',
  ]);
});

test('the newest version of an event counts', () => {
  const version = (...lines) => event('UID:a', ...days('20270305', '20270307'), ...lines);
  expect(read(calendar(version('SEQUENCE:1', 'STATUS:CANCELLED'), version()))).toEqual({
    bookings: [],
    cancelled: ['a'],
  });
});

test('a day of an all-day series may be named by its midnight', () => {
  const text = calendar(
    event('UID:s', ...days('20270305', '20270306'), 'RRULE:FREQ=WEEKLY;COUNT=2', 'SUMMARY:S'),
    event(
      'UID:s',
      'RECURRENCE-ID;TZID=Europe/Berlin:20270312T000000',
      ...days('20270313', '20270314'),
      'SUMMARY:S',
    ),
  );
  expect(passesOf(text)).toEqual([
    'S 2027-03-05T14:00 2027-03-06T10:00',
    'S 2027-03-13T14:00 2027-03-14T10:00',
  ]);
});

test('a series with no end is expanded 90 days ahead', () => {
  const passes = passesOf(
    calendar(event('UID:s', ...days('20270301', '20270302'), 'RRULE:FREQ=DAILY', 'SUMMARY:Day')),
  );
  expect(passes).toHaveLength(91);
  expect(passes.at(-1)).toBe('Day 2027-05-30T13:00 2027-05-31T09:00');
});

const OUTLOOK_ZONE = [
  ...['BEGIN:VTIMEZONE', 'TZID:China Standard Time', 'BEGIN:STANDARD', 'DTSTART:16010101T000000'],
  ...['TZOFFSETFROM:+0800', 'TZOFFSETTO:+0800', 'END:STANDARD', 'END:VTIMEZONE'],
];

test.each([
  ['UTC', ':20270305T100000Z', '10:00'],
  ["no zone, which is the door's", ':20270305T100000', '09:00'],
  ['a zone that the file does not define', ';TZID=Asia/Tokyo:20270305T100000', '01:00'],
  ['a zone behind a path', ';TZID=/mozilla.org/20050126_1/Asia/Tokyo:20270305T100000', '01:00'],
  ['a zone that only the file defines', ';TZID="China Standard Time":20270305T100000', '02:00'],
  ["a zone that nobody knows, which is the door's", ';TZID=Custom:20270305T100000', '09:00'],
])('a time in %s', (_, start, utc) => {
  const text = calendar(OUTLOOK_ZONE, event('UID:a', `DTSTART${start}`, 'DURATION:P1D', 'SUMMARY:Stay'));
  expect(passesOf(text)).toEqual([`Stay 2027-03-05T${utc} 2027-03-06T${utc}`]);
});

test('an all-day event with no end, or one on its first day, is one night; an event of no length is none', () => {
  const text = calendar(
    event('UID:a', 'DTSTART;VALUE=DATE:20270305', 'SUMMARY:A'),
    event('UID:b', ...days('20270331', '20270331'), 'SUMMARY:B'),
    event('UID:c', 'DTSTART:20270305T100000Z', 'SUMMARY:C'),
  );
  expect(passesOf(text)).toEqual([
    'A 2027-03-05T14:00 2027-03-06T10:00',
    'B 2027-03-31T13:00 2027-04-01T09:00',
  ]);
});

test('stays that share a UID or have none are told apart, and a repeated event counts once', () => {
  const stay = (from, ...uid) => event(...uid, ...days(from, from + 1), 'SUMMARY:S');
  const text = calendar(
    stay(20270305, 'UID:x'),
    stay(20270310, 'UID:x'),
    stay(20270310, 'UID:x'),
    stay(20270315),
    stay(20270320),
  );
  expect(new Set(read(text).bookings.map(({ key }) => key)).size).toBe(4);
  expect(passesOf(text)).toHaveLength(4);
});

test('a name is one line of at most 100 characters, also where a fold splits a character', () => {
  const bytes = Buffer.from(
    calendar(event('UID:a', ...days('20270305', '20270307'), `SUMMARY:王\\n${'🏠'.repeat(120)}`)),
  );
  const split = bytes.indexOf('王') + 1;
  const folded = Buffer.concat([bytes.subarray(0, split), Buffer.from('\r\n '), bytes.subarray(split)]);
  expect(read(folded).bookings[0].summary).toBe(`王 ${'🏠'.repeat(98)}`);
});

test('blanks at the ends of lines are passed over', () => {
  const text = calendar(event('UID:a', ...days('20270305', '20270307'), 'SUMMARY:A')).replaceAll(
    '\r\n',
    ' \r\n',
  );
  expect(passesOf(text)).toEqual(['A 2027-03-05T14:00 2027-03-07T10:00']);
});

test('years of past stays do not count towards the limit', () => {
  const past = Array.from({ length: 3000 }, (_, n) => event(`UID:${n}`, ...days('20200305', '20200307')));
  expect(passesOf(calendar(...past, event('UID:a', ...days('20270305', '20270307'))))).toHaveLength(1);
});

test.each([
  ['nothing', ''],
  ['blanks', ' \r\n'],
  ['JSON', '{"error":"not found"}'],
  [
    'a file that ends inside an event',
    calendar(event('UID:a', ...days('20270305', '20270307'))).slice(0, 70),
  ],
  ['a booking with dashes in its date', calendar(event('UID:a', ...days('2027-03-05', '20270307')))],
  ['a booking on 31 April', calendar(event('UID:a', ...days('20270431', '20270507')))],
  ['a booking with a slip in its year', calendar(event('UID:a', ...days('02020305', '20270307')))],
  ['a booking that ends before it starts', calendar(event('UID:a', ...days('20270305', '20260307')))],
  ['a booking with no start', calendar(event('UID:a', 'SUMMARY:Reserved'))],
  ['a booking whose date is no date', calendar(event('UID:a', ...days('soon', '20270307')))],
])('%s is no calendar', (_, text) => {
  expect(read(text)).toBe('not_calendar');
});

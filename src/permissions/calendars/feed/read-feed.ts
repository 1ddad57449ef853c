// Turns the bytes of an iCalendar file into bookings. It may take any time and memory, so only `FeedReader`'s thread calls it.
import ICAL from 'ical.js';
import { groupBy } from '../../../platform/values/collections.js';
import { DAY, SECOND } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import type { Feed, FeedBooking, FeedTime } from './feed.js';
import { isBooking, phoneDigitsIn } from './platforms.js';
import { ZonedCalendar } from './zones.js';

const MAX_BOOKINGS = 2000;
const MAX_NAME_LENGTH = 100;
const REPEATS_UNTIL = 90 * DAY;

// This reads `DTSTART:20270102` as a day, although it lacks `VALUE=DATE`.
ICAL.design.strict = false;

/** Bookings that ended before `since` are left out. */
export interface ReadRequest {
  bytes: Uint8Array;
  since: Instant;
  now: Instant;
}

class TooLarge extends Error {}

interface Occurrence {
  key: string;
  start: ICAL.Time;
  end: ICAL.Time;
}

/** A day, and a time on the door's clock, count as UTC here. That is near enough to choose what to read. */
const roughly = (time: ICAL.Time): Instant => time.toUnixTime() * SECOND;

function feedTimeOf(time: ICAL.Time): FeedTime {
  if (time.isDate || time.zone === ICAL.Timezone.localTimezone) return time.toString();
  return new Date(roughly(time)).toISOString().replace('.000', '');
}

function textOf(event: ICAL.Component, name: string): string {
  const value = event.getFirstPropertyValue(name);
  return typeof value === 'string' ? value : '';
}

function eventsIn(bytes: Uint8Array): ICAL.Component[] {
  // Lines are joined before they are decoded, since some programs fold in the middle of a character.
  const unfolded = Buffer.from(bytes)
    .toString('latin1')
    .replace(/\r?\n[ \t]/g, '');
  // `trim` drops a byte-order mark too.
  const parsed = ICAL.parse(Buffer.from(unfolded, 'latin1').toString().trim()) as unknown[];
  const calendars = (typeof parsed[0] === 'string' ? [parsed] : (parsed as unknown[][])).map(
    (data) => new ZonedCalendar(data),
  );
  if (calendars.length === 0 || calendars.some(({ name }) => name !== 'vcalendar'))
    throw new Error('No calendar');
  return calendars.flatMap((calendar) => calendar.getAllSubcomponents('vevent'));
}

/** The same for an occurrence of a series and for the event that replaces it. */
const occurrenceKey = (uid: string, start: ICAL.Time): string => `${uid} ${feedTimeOf(start)}`;

function ownKey(event: ICAL.Component): string {
  const replaces = event.getFirstPropertyValue('recurrence-id');
  return replaces instanceof ICAL.Time ? occurrenceKey(textOf(event, 'uid'), replaces) : textOf(event, 'uid');
}

const repeats = (event: ICAL.Component): boolean =>
  !event.hasProperty('recurrence-id') && (event.hasProperty('rrule') || event.hasProperty('rdate'));

function* occurrencesOf(component: ICAL.Component, until: Instant): Generator<Occurrence> {
  // Without `exceptions`, ical.js would search all other events for each one.
  const event = new ICAL.Event(component, { exceptions: [] });
  const { startDate, endDate } = event;
  const uid = textOf(component, 'uid');
  if (!repeats(component)) {
    yield { key: ownKey(component), start: startDate, end: endDate };
    return;
  }
  const rules = component.getAllProperties('rrule').map((rule) => rule.getFirstValue() as ICAL.Recur);
  if (rules.some(({ freq }) => freq === 'SECONDLY' || freq === 'MINUTELY')) throw new TooLarge();
  // Beside `RDATE` alone, ical.js forgets the first occurrence.
  if (rules.length === 0) yield { key: occurrenceKey(uid, startDate), start: startDate, end: endDate };
  // By the clock's face, so that a change of clocks within the first occurrence does not shift the later ones' ends.
  const length = startDate.zone === endDate.zone ? endDate.subtractDate(startDate) : event.duration;
  const starts = event.iterator();
  for (let start; (start = starts.next() as ICAL.Time | undefined) && roughly(start) < until;) {
    const end = start.clone();
    end.addDuration(length);
    yield { key: occurrenceKey(uid, start), start, end };
  }
}

function bookingOf(event: ICAL.Component, summary: string, { key, start, end }: Occurrence): FeedBooking {
  // Calendars show an all-day event that ends on its first day as that one day.
  const isOneDay = start.isDate && end.isDate && end.compare(start) === 0;
  return {
    key,
    summary,
    phone: phoneDigitsIn(textOf(event, 'description')),
    dtstart: feedTimeOf(start),
    dtend: feedTimeOf(isOneDay ? end.clone().adjust(1, 0, 0, 0) : end),
  };
}

/** Where a feed gives several stays one `UID`, or none, their starts tell them apart. A mere repeat counts once. */
function withDistinctKeys(bookings: FeedBooking[]): FeedBooking[] {
  return [...groupBy(bookings, ({ key }) => key)].flatMap(([key, alike]) => {
    const stays = new Map(alike.map((booking) => [`${key} ${booking.dtstart} ${booking.summary}`, booking]));
    return [...stays].map(([longKey, booking]) =>
      stays.size === 1 && key !== '' ? booking : { ...booking, key: longKey },
    );
  });
}

function read({ bytes, since, now }: ReadRequest): Feed {
  const events = eventsIn(bytes);
  const replaced = new Set(events.filter((event) => event.hasProperty('recurrence-id')).map(ownKey));
  const bookings: FeedBooking[] = [];
  const cancelled: string[] = [];
  const counts = { ended: 0, unended: 0 };
  for (const event of events) {
    const isCancelled = textOf(event, 'status').trim().toUpperCase() === 'CANCELLED';
    const title = textOf(event, 'summary')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
    const summary = Array.from(title.slice(0, 2 * MAX_NAME_LENGTH))
      .slice(0, MAX_NAME_LENGTH)
      .join('');
    // A cancellation may have nothing but its UID.
    if (isCancelled && !repeats(event)) cancelled.push(ownKey(event));
    else if (isBooking(summary))
      for (const occurrence of occurrencesOf(event, now + REPEATS_UNTIL)) {
        const endsAt = roughly(occurrence.end);
        if (endsAt < since || (repeats(event) && replaced.has(occurrence.key))) continue;
        if (++counts[endsAt > now ? 'unended' : 'ended'] > MAX_BOOKINGS) throw new TooLarge();
        if (isCancelled) cancelled.push(occurrence.key);
        else bookings.push(bookingOf(event, summary, occurrence));
      }
  }
  return { bookings: withDistinctKeys(bookings), cancelled };
}

/** One event that cannot be read spoils the feed. Leaving it out would count its booking as missing. */
export function readFeed(request: ReadRequest): Feed | 'not_calendar' | 'too_large' {
  try {
    return read(request);
  } catch (error) {
    return error instanceof TooLarge ? 'too_large' : 'not_calendar';
  }
}

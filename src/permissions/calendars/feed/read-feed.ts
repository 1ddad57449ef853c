// Turns the bytes of an iCalendar file into bookings. It may take any time and memory, so only `FeedReader`'s thread calls it.
import type ICAL from 'ical.js';
import { groupBy } from '../../../platform/values/collections.js';
import { DAY } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import {
  eventsIn,
  feedTimeOf,
  type Occurrence,
  occurrencesOf,
  repeats,
  roughly,
  textOf,
  TooLarge,
} from './events.js';
import type { Feed, FeedBooking } from './feed.js';
import { isBooking, phoneDigitsIn } from './platforms.js';

const MAX_BOOKINGS = 2000;
const MAX_NAME_LENGTH = 100;
const REPEATS_UNTIL = 90 * DAY;

/** Bookings that ended before `since` are left out. */
export interface ReadRequest {
  bytes: Uint8Array;
  since: Instant;
  now: Instant;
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
  const keys = new Set(events.map(({ key }) => key));
  const bookings: FeedBooking[] = [];
  const cancelled: string[] = [];
  const counts = { ended: 0, unended: 0 };
  for (const { key, event } of events) {
    const isCancelled = textOf(event, 'status').trim().toUpperCase() === 'CANCELLED';
    const title = textOf(event, 'summary')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
    const summary = Array.from(title.slice(0, 2 * MAX_NAME_LENGTH))
      .slice(0, MAX_NAME_LENGTH)
      .join('');
    // A cancellation may have nothing but its UID.
    if (isCancelled && !repeats(event)) cancelled.push(key);
    else if (isBooking(summary))
      for (const occurrence of occurrencesOf({ key, event }, now + REPEATS_UNTIL)) {
        const endsAt = roughly(occurrence.end);
        const isReplaced = repeats(event) && keys.has(occurrence.key);
        if (isReplaced || Math.max(roughly(occurrence.start), endsAt) < since) continue;
        if (occurrence.end.compare(occurrence.start) < 0) throw new Error('A booking ends before it starts');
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

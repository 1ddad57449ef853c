// The events of an iCalendar file, and when they occur. Whatever cannot be read throws.
import ICAL from 'ical.js';
import { SECOND } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import type { FeedTime } from './feed.js';
import { ZonedCalendar } from './zones.js';

// This reads `DTSTART:20270102` as a day, although it lacks `VALUE=DATE`.
ICAL.design.strict = false;

export class TooLarge extends Error {}

export interface KeyedEvent {
  /** Its `UID`, with the occurrence if it replaces one. */
  key: string;
  event: ICAL.Component;
}

export interface Occurrence {
  key: string;
  start: ICAL.Time;
  end: ICAL.Time;
}

/** A day, and a time on the door's clock, count as UTC here. That is near enough to choose what to read. */
export const roughly = (time: ICAL.Time): Instant => time.toUnixTime() * SECOND;

export function feedTimeOf(time: ICAL.Time): FeedTime {
  if (time.isDate || time.zone === ICAL.Timezone.localTimezone) return time.toString();
  return new Date(roughly(time)).toISOString().replace('.000', '');
}

export function textOf(event: ICAL.Component, name: string): string {
  const value = event.getFirstPropertyValue(name);
  return typeof value === 'string' ? value : '';
}

function componentsIn(bytes: Uint8Array): ICAL.Component[] {
  // Lines are joined before they are decoded, since some programs fold in the middle of a character.
  const unfolded = Buffer.from(bytes)
    .toString('latin1')
    .replace(/\r?\n[ \t]/g, '');
  const lines = Buffer.from(unfolded, 'latin1')
    .toString()
    .split(/[\r\n]+/);
  // `trim` drops a byte-order mark too.
  const parsed = ICAL.parse(
    lines
      .map((line) => line.trim())
      .join('\n')
      .trim(),
  ) as unknown[];
  const calendars = (typeof parsed[0] === 'string' ? [parsed] : (parsed as unknown[][])).map(
    (data) => new ZonedCalendar(data),
  );
  if (calendars.length === 0 || calendars.some(({ name }) => name !== 'vcalendar'))
    throw new Error('No calendar');
  return calendars.flatMap((calendar) => calendar.getAllSubcomponents('vevent'));
}

/** The same for an occurrence of a series and for the event that replaces it. */
const occurrenceKey = (uid: string, start: ICAL.Time): string => `${uid} ${feedTimeOf(start)}`;

export const repeats = (event: ICAL.Component): boolean =>
  !event.hasProperty('recurrence-id') && (event.hasProperty('rrule') || event.hasProperty('rdate'));

function keyOf(event: ICAL.Component, allDaySeries: Set<string>): string {
  const uid = textOf(event, 'uid');
  const replaces = event.getFirstPropertyValue('recurrence-id');
  if (!(replaces instanceof ICAL.Time)) return uid;
  // Outlook names a day of an all-day series by its midnight.
  return allDaySeries.has(uid) ? `${uid} ${replaces.toString().slice(0, 10)}` : occurrenceKey(uid, replaces);
}

/** By its text, since parsing the start would throw for a blocked day that is never read otherwise. */
const isAllDay = (event: ICAL.Component): boolean =>
  String(event.getFirstProperty('dtstart')?.jCal[3]).length === 'YYYY-MM-DD'.length;

const sequenceOf = ({ event }: KeyedEvent): number => Number(event.getFirstPropertyValue('sequence'));

/** Where the file has several versions of one event, only the one with the highest `SEQUENCE` is returned. */
export function eventsIn(bytes: Uint8Array): KeyedEvent[] {
  const events = componentsIn(bytes);
  const allDaySeries = new Set(
    events.filter((event) => repeats(event) && isAllDay(event)).map((event) => textOf(event, 'uid')),
  );
  const keyed = events.map((event) => ({ key: keyOf(event, allDaySeries), event }));
  const newest = new Map<string, number>();
  for (const each of keyed) newest.set(each.key, Math.max(newest.get(each.key) ?? 0, sequenceOf(each)));
  return keyed.filter((each) => each.key === '' || sequenceOf(each) >= (newest.get(each.key) ?? 0));
}

/** ical.js would turn 31 February, or `2027-01-05` with its dashes, into some other day. */
function assertRealTimes(event: ICAL.Component): void {
  for (const { jCal } of ['dtstart', 'dtend'].flatMap((name) => event.getAllProperties(name))) {
    const [, day = '', clock = 'T00:00:00'] =
      /^((?:19|[2-9]\d)\d\d-\d\d-\d\d)(T[\d:]{8})?Z?$/.exec(String(jCal[3])) ?? [];
    // Text that does not match makes an invalid date, on which `toISOString` throws.
    if (!new Date(`${day}${clock}Z`).toISOString().startsWith(day)) throw new Error('No such day');
  }
}

export function* occurrencesOf({ key, event: component }: KeyedEvent, until: Instant): Generator<Occurrence> {
  assertRealTimes(component);
  // Without `exceptions`, ical.js would search all other events for each one.
  const event = new ICAL.Event(component, { exceptions: [] });
  const { startDate, endDate } = event;
  const uid = textOf(component, 'uid');
  if (!repeats(component)) {
    yield { key, start: startDate, end: endDate };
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

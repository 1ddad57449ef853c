import { MINUTE } from './duration.js';
import { InvalidValue } from './invalid-value.js';
import { halfWidth } from './text.js';
import { type Instant, toInstant, toWallClock, type WallClock } from './time-zone.js';

/** A time as it was sent. Without an offset it means nothing until a machine's zone is known. */
export interface SentTime {
  wallClock: WallClock;
  offset?: number;
  /** The text, if it had the apps' own form, which pushes repeat. */
  appSpelling?: string;
  /** What another spelling of the field said that the machine's clock reads at this instant. */
  alsoWallClock?: WallClock;
}

const DATE = String.raw`(\d{4})(?:[-/](\d\d?)[-/](\d\d?)(?:t| +)|年 ?(\d\d?)月 ?(\d\d?)日 *)`;
const CLOCK = String.raw`(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,](\d{1,9}))?)?`;
const OFFSET = String.raw`(?: ?(z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?))?`;
const TIME = new RegExp(`^${DATE}${CLOCK}${OFFSET}$`, 'i');
const APP_FORM = /^\d{4}-\d\d?-\d\d? \d\d?:\d\d?$/;
const YEAR_LAST = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}/;

const two = (digits = '0'): string => digits.padStart(2, '0');

export function parseTime(sent: string): SentTime {
  const text = halfWidth(sent).trim().replace(/\s/g, ' ');
  const match = TIME.exec(text);
  if (!match) throw new InvalidValue(YEAR_LAST.test(text) ? 'ambiguousDate' : 'notTime');
  const [, year = '', month, day, chineseMonth, chineseDay, hour, minute, second, fraction = ''] = match;
  const [zone, sign, zoneHours = '0', zoneMinutes = '0'] = match.slice(10) as (string | undefined)[];
  const date = `${year}-${two(month ?? chineseMonth)}-${two(day ?? chineseDay)}`;
  const iso = `${date}T${two(hour)}:${two(minute)}:${two(second)}.${fraction.padEnd(3, '0').slice(0, 3)}Z`;
  const wallClock = Date.parse(iso);
  // Date rolls 30 February over into March, so the way back shows whether the time exists.
  if (Number.isNaN(wallClock) || new Date(wallClock).toISOString() !== iso || year === '0000') {
    throw new InvalidValue('impossibleTime');
  }
  if (zone === undefined) return { wallClock, appSpelling: APP_FORM.test(sent) ? sent : undefined };
  return {
    wallClock,
    offset: (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * MINUTE,
  };
}

export const instantOf = ({ wallClock, offset }: SentTime, zone: string): Instant =>
  offset === undefined ? toInstant(wallClock, zone) : wallClock - offset;

export const isSentTime = (value: unknown): value is SentTime =>
  value instanceof Object && 'wallClock' in value;

/** One time for two that were sent, or undefined if they differ. A wall clock beside an instant needs `fitsZone`. */
export function mergeTimes(a: SentTime, b: SentTime): SentTime | undefined {
  const instants = [a, b].filter(({ offset }) => offset !== undefined);
  const wallClocks = [a, b].flatMap((time) =>
    time.offset === undefined ? time.wallClock : (time.alsoWallClock ?? []),
  );
  if (new Set(wallClocks).size > 1 || new Set(instants.map((time) => instantOf(time, 'UTC'))).size > 1)
    return undefined;
  return instants[0] ? { ...instants[0], alsoWallClock: wallClocks[0] } : a;
}

/** Answers show a wall clock to the minute, so it fits any instant of that minute. */
export function fitsZone(time: SentTime, zone: string): boolean {
  if (time.alsoWallClock === undefined) return true;
  const reading = toWallClock(instantOf(time, zone), zone);
  return [reading, Math.floor(reading / MINUTE) * MINUTE].includes(time.alsoWallClock);
}

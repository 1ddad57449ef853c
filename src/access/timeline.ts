// Questions about all of the future, answered by visiting each moment at which access can change.
import { DAY } from '../platform/values/duration.js';
import { decodeSchedule, scheduledSpans, type Span } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import {
  effectiveLevel,
  grantedLevel,
  inForceAmong,
  type IsCovering,
  usesLeft,
  visibleAmong,
  windowCovers,
} from './in-force.js';
import { type HeldRecord, NO_ACCESS, type Standing } from './standing.js';

/** Schedules repeat weekly, and of two weeks at least one has no change of clocks. */
const SAMPLE = 15 * DAY;

interface Moment {
  at: Instant;
  isCovering: IsCovering;
  /** No bound lies ahead, so whatever holds now comes back for ever. */
  recurs: boolean;
}

/** Between two bounds only the schedules change, so the two ends of a long stretch stand for all of it. */
function samplesOf({ start, end }: Span): Span[] {
  if (end - start <= 2 * SAMPLE) return [{ start, end }];
  const first = { start, end: start + SAMPLE };
  return end === Infinity ? [first] : [first, { start: end - SAMPLE, end }];
}

function* momentsWithin(period: Span, open: HeldRecord[], zone: string, recurs: boolean): Generator<Moment> {
  const edges = new Map<Instant, [HeldRecord, number][]>([[period.start, []]]);
  const addEdge = (at: Instant, record: HeldRecord, step: number): void => {
    if (!edges.get(at)?.push([record, step])) edges.set(at, [[record, step]]);
  };
  for (const record of open) {
    const spans =
      record.schedule === null ? [period] : scheduledSpans(decodeSchedule(record.schedule), zone, period);
    for (const { start, end } of spans) {
      addEdge(Math.max(start, period.start), record, 1);
      if (end < period.end) addEdge(end, record, -1);
    }
  }
  const depth = new Map<HeldRecord, number>();
  const isCovering = (record: HeldRecord): boolean => (depth.get(record) ?? 0) > 0;
  for (const [at, steps] of [...edges].sort(([a], [b]) => a - b)) {
    for (const [record, step] of steps) depth.set(record, (depth.get(record) ?? 0) + step);
    yield { at, isCovering, recurs };
  }
}

/** In order of time. The standings are versions of one user's access to one machine. */
function* momentsFrom(from: Instant, ...standings: [Standing, ...Standing[]]): Generator<Moment> {
  const records = [...new Set(standings.flatMap((standing) => standing.records))];
  const changes = [
    ...records.flatMap(({ startsAt, endsAt }) => [startsAt ?? from, endsAt ?? from]),
    ...standings.flatMap(({ spending }) => spending?.running.map(({ at }) => at) ?? []),
  ];
  const bounds = [...new Set([from, ...changes])].filter((at) => at >= from).sort((a, b) => a - b);
  for (const [index, start] of bounds.entries()) {
    const end = bounds[index + 1] ?? Infinity;
    const open = records.filter((record) => windowCovers(record, start));
    for (const period of samplesOf({ start, end })) {
      yield* momentsWithin(period, open, standings[0].machine.timeZone, end === Infinity);
    }
  }
}

const levelIn = (standing: Standing, { at, isCovering }: Moment): number =>
  effectiveLevel(standing, inForceAmong(standing, isCovering), at);

/** From the first instant with `level` or stronger, to the end of the last; `end` is Infinity if there is no last. */
export function spanWithLevel(standing: Standing, level: number, from: Instant): Span | undefined {
  let span: Span | undefined;
  for (const moment of momentsFrom(from, standing)) {
    if (levelIn(standing, moment) <= level) {
      span = { start: span?.start ?? moment.at, end: Infinity };
      if (moment.recurs) break;
    } else if (span?.end === Infinity) {
      span.end = moment.at;
    }
  }
  return span;
}

/** The first instant with a level weaker than `level`, or Infinity. */
export function firstWeakerThan(standing: Standing, level: number, from: Instant): Instant {
  for (const moment of momentsFrom(from, standing)) if (levelIn(standing, moment) > level) return moment.at;
  return Infinity;
}

/** The first instant with `level` or stronger, or Infinity. */
export function firstWithLevel(standing: Standing, level: number, from: Instant): Instant {
  for (const moment of momentsFrom(from, standing)) if (levelIn(standing, moment) <= level) return moment.at;
  return Infinity;
}

/** The records that give access at some instant from `from` on, credit aside. */
export function recordsThatGive(standing: Standing, from: Instant): Set<HeldRecord> {
  const giving = new Set<HeldRecord>();
  for (const { isCovering } of momentsFrom(from, standing))
    for (const record of visibleAmong(standing, isCovering))
      if (grantedLevel(record) < NO_ACCESS) giving.add(record);
  return giving;
}

/** How many uses these records leave at `level` or stronger. */
const usesAt = (level: number, records: HeldRecord[]): number =>
  records.reduce((sum, record) => (record.level <= level ? sum + usesLeft(record) : sum), 0);

/**
 * Whether, at any instant from `from` on, `after` gives a stronger level or more uses than `before`.
 * A level counts even while there is no credit, since a later top-up would bring it to life.
 */
export function addsAccess(before: Standing, after: Standing, from: Instant): boolean {
  for (const { isCovering } of momentsFrom(from, before, after)) {
    const [was, is] = [visibleAmong(before, isCovering), visibleAmong(after, isCovering)];
    const levels = new Set(is.map(grantedLevel).filter((level) => level < NO_ACCESS));
    if ([...levels].some((level) => usesAt(level, is) > usesAt(level, was))) return true;
  }
  return false;
}

/**
 * For each record that `after` shows where `edited` does not cover, the strongest level at which it
 * gives no more there than `before` did, in level or in uses.
 */
export function levelsOutside(
  edited: HeldRecord,
  before: Standing,
  after: Standing,
  from: Instant,
): Map<HeldRecord, number> {
  const levels = new Map<HeldRecord, number>();
  for (const { isCovering } of momentsFrom(from, before, after)) {
    if (isCovering(edited)) continue;
    const was = visibleAmong(before, isCovering);
    for (const record of visibleAmong(after, isCovering)) {
      let level = levels.get(record) ?? record.level;
      while (level < NO_ACCESS && usesLeft(record) > usesAt(level, was)) level++;
      levels.set(record, level);
    }
  }
  return levels;
}

/** Each stretch of access within a period. It must be no longer than a sample, or there would be gaps. */
export function accessSpans(standing: Standing, period: Span): (Span & { level: number })[] {
  const spans: (Span & { level: number })[] = [];
  for (const moment of momentsFrom(period.start, standing)) {
    if (moment.at >= period.end) break;
    const [level, last] = [levelIn(standing, moment), spans.at(-1)];
    if (level === last?.level) continue;
    if (last) last.end = moment.at;
    spans.push({ start: moment.at, end: period.end, level });
  }
  return spans.filter(({ level }) => level < NO_ACCESS);
}

// Questions about all of the future, or about a period. Each is one scan of the timeline.
//
// Take a user with two records: level 3 until 30 June, and a newer level 5 from 1 to 8 March.
// `moments.ts` stops now and at those three bounds, and `visible-records.ts` gives the level at each:
// 3, 5, 3 and 5. So `firstWeakerThan(4)` is 1 March, and `spanWithLevel(4)` runs from now to 30 June.
// If the first record held only on Mondays, the scan would also stop where each Monday starts and ends.
// Weeks repeat, so `sampling.ts` picks one or two between each two bounds. `weight.ts` limits the work.
//
// Holds decide only entry at an instant. So they count where a function asks when the user gets in, through `levelsFrom`,
// and not where it asks what the records give: `spanWithLevel`, `recordsThatGive`, `addsAccess` and `levelsOutside`.
import type { Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { VisibleRecords, NO_USES } from './visible-records.js';
import { contenders, effectiveLevel, grantedLevel, hasAccess, hasCredit, usesLeft } from '../in-force.js';
import { type Moment, momentsFrom } from './moments.js';
import { atBothEnds, atBounds, atStart, type Sampling, upTo, wholly } from './sampling.js';
import { holdEdges, type LevelFrom, underHolds, weeksAround } from './under-holds.js';
import { type HeldRecord, NO_ACCESS, type Standing, WEAKEST_WITH_ACCESS } from '../standing.js';

/** A balance only falls as time passes, when a running use reaches its limit. */
const creditEnd = (standing: Standing, from: Instant): Instant =>
  Math.min(
    ...[from, ...(standing.spending?.running ?? []).map(({ at }) => at)].filter(
      (at) => !hasCredit(standing, at),
    ),
  );

function* levelsWithoutHolds(
  standing: Standing,
  from: Instant,
  sampling: Sampling,
  otherBounds?: Instant[],
): Generator<Moment & LevelFrom> {
  const visible = new VisibleRecords(standing);
  const paidUntil = creditEnd(standing, from);
  for (const { at, recurs } of momentsFrom(from, [visible], sampling, otherBounds))
    yield { at, recurs, level: effectiveLevel(visible.level, at < paidUntil) };
}

function levelsFrom(standing: Standing, from: Instant, sampling = atStart): Iterable<LevelFrom> {
  const edges = holdEdges(standing, from);
  const levels = levelsWithoutHolds(standing, from, sampling, weeksAround(edges));
  return edges.length === 0 ? levels : underHolds(levels, edges);
}

function* levelsWithin(standing: Standing, period: Span, sampling: Sampling): Generator<LevelFrom> {
  for (const moment of levelsFrom(standing, period.start, upTo(period.end, sampling))) {
    if (moment.at >= period.end) return;
    yield moment;
  }
}

const hasRecordAt = ({ records }: Standing, level: number): boolean =>
  records.some((record) => grantedLevel(record) <= level);

/** From the first instant with `level` or stronger, to the end of the last, holds aside; `end` is Infinity if there is no last. */
export function spanWithLevel(standing: Standing, level: number, from: Instant): Span | undefined {
  if (!hasRecordAt(standing, level)) return undefined;
  let span: Span | undefined;
  for (const moment of levelsWithoutHolds(standing, from, atBothEnds)) {
    if (moment.level <= level) {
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
  for (const moment of levelsFrom(standing, from)) if (moment.level > level) return moment.at;
  return Infinity;
}

/** The first instant with `level` or stronger, or Infinity. */
export function firstWithLevel(standing: Standing, level: number, from: Instant): Instant {
  for (const moment of levelsFrom(standing, from)) if (moment.level <= level) return moment.at;
  return Infinity;
}

/** Whether access comes or goes within a period. */
export function turnsWithin(standing: Standing, period: Span): boolean {
  const hadAccess = hasAccess(standing, period.start);
  for (const { level } of levelsWithin(standing, period, atStart))
    if (level < NO_ACCESS !== hadAccess) return true;
  return false;
}

/** Whether a window opens within `leadMs` and will give access then. */
export function windowOpensWithin(standing: Standing, now: Instant, leadMs: number): boolean {
  const starts = new Set(
    contenders(standing)
      .map(({ startsAt }) => startsAt ?? now)
      .filter((at) => at > now && at <= now + leadMs),
  );
  if (starts.size === 0) return false;
  for (const { at, level } of levelsWithin(standing, { start: now, end: now + leadMs + 1 }, atBounds))
    if (level <= WEAKEST_WITH_ACCESS && starts.has(at)) return true;
  return false;
}

/** Whether there is access at some instant of a period. */
export function hasAccessWithin(standing: Standing, period: Span): boolean {
  if (!hasRecordAt(standing, WEAKEST_WITH_ACCESS)) return false;
  for (const { level } of levelsWithin(standing, period, atStart))
    if (level <= WEAKEST_WITH_ACCESS) return true;
  return false;
}

/** Stops at each moment, for a question that does not ask when. Returns whether `visit` ever returned true. */
function someMoment(
  from: Instant,
  versions: [VisibleRecords, ...VisibleRecords[]],
  visit: () => boolean,
): boolean {
  for (const moments = momentsFrom(from, versions, atStart); !moments.next().done;) if (visit()) return true;
  return false;
}

/** The records that give access at some instant from `from` on, credit aside. Oldest first. */
export function recordsThatGive(standing: Standing, from: Instant): HeldRecord[] {
  const visible = new VisibleRecords(standing);
  someMoment(from, [visible], () => {
    visible.mark(NO_USES);
    // Most users have one record, and its first moment settles it.
    return visible.records.length === 1 && visible.has(0);
  });
  return [...visible.marks().keys()].filter((record) => grantedLevel(record) < NO_ACCESS);
}

/**
 * Whether, at any instant from `from` on, `after` gives a stronger level or more uses than `before`.
 * A level counts even while there is no credit, since a later top-up would bring it to life.
 */
export function addsAccess(before: Standing, after: Standing, from: Instant): boolean {
  if (!hasRecordAt(after, WEAKEST_WITH_ACCESS)) return false;
  const was = new VisibleRecords(before);
  const is = new VisibleRecords(after);
  return someMoment(from, [was, is], () => is.givesMoreThan(was));
}

export const hasAccessFrom = (standing: Standing, from: Instant): boolean =>
  addsAccess({ ...standing, records: [] }, standing, from);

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
  const was = new VisibleRecords(before);
  const is = new VisibleRecords(after);
  const levels = new Map<HeldRecord, number>();
  const place = is.records.indexOf(edited);
  someMoment(from, [was, is], () => {
    if (!is.has(place)) is.mark(was.uses);
    return false;
  });
  for (const [record, had] of is.marks()) {
    let { level } = record;
    while (level < NO_ACCESS && usesLeft(record) > (had[level] ?? 0)) level++;
    levels.set(record, level);
  }
  return levels;
}

/** Each stretch of access within a period. */
export function accessSpans(standing: Standing, period: Span): (Span & { level: number })[] {
  const spans: (Span & { level: number })[] = [];
  for (const { at, level } of levelsWithin(standing, period, wholly)) {
    const last = spans.at(-1);
    if (level === last?.level) continue;
    if (last) last.end = at;
    spans.push({ start: at, end: period.end, level });
  }
  return spans.filter(({ level }) => level < NO_ACCESS);
}

/** The stretches of access that begin within a period, whatever their level, with their true ends. The last one's may be Infinity. */
export function stretchesOfAccess(standing: Standing, period: Span): Span[] {
  const stretches: Span[] = [];
  for (const span of accessSpans(standing, period)) {
    const previous = stretches.at(-1);
    // Only the level changes here.
    if (previous?.end === span.start) previous.end = span.end;
    else stretches.push({ start: span.start, end: span.end });
  }
  const last = stretches.at(-1);
  if (last?.end === period.end) last.end = firstWeakerThan(standing, WEAKEST_WITH_ACCESS, period.end - 1);
  return stretches;
}

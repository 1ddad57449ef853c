// Between two bounds only the schedules change, and they repeat weekly, so a part of a long stretch stands for all of it.
import { DAY, HOUR } from '../../platform/values/duration.js';
import type { Span } from '../../platform/values/schedule.js';
import { clockChangesIn, type Instant } from '../../platform/values/time-zone.js';

/** The parts of a stretch that a scan visits, in order. */
export type Sampling = (stretch: Span, zone: string) => Span[];

export const WEEK = 7 * DAY;
/** A change of clocks moves a schedule's edges only within this time of it. */
const CLOCK_MARGIN = 3 * HOUR;
/** Changes of clocks are looked for this far from each end of a stretch. */
const CLOCK_SEARCH = 15 * DAY;

/** The hours around each change of clocks, and the same hours in the ordinary weeks before and after. */
const aroundClockChanges = ({ start, end }: Span, zone: string): Span[] =>
  (end === Infinity ? [start] : [start, end - CLOCK_SEARCH])
    .flatMap((from) => clockChangesIn(from - CLOCK_MARGIN, from + CLOCK_SEARCH + CLOCK_MARGIN, zone))
    .flatMap((at) => [at - WEEK, at, at + WEEK])
    .map((at) => ({ start: at - CLOCK_MARGIN, end: at + CLOCK_MARGIN }));

function sample(stretch: Span, zone: string, weekStarts: Instant[]): Span[] {
  if (stretch.end - stretch.start <= WEEK) return [stretch];
  const weeks = weekStarts.map((at) => ({ start: at - CLOCK_MARGIN, end: at + WEEK + CLOCK_MARGIN }));
  const parts: Span[] = [];
  for (const part of [...weeks, ...aroundClockChanges(stretch, zone)].sort((a, b) => a.start - b.start)) {
    const start = Math.max(part.start, parts.at(-1)?.end ?? stretch.start);
    const end = Math.min(part.end, stretch.end);
    if (start < end) parts.push({ start, end });
  }
  return parts;
}

/** The first week. Each combination of records that ever comes about is seen at its first time. */
export const atStart: Sampling = (stretch, zone) => sample(stretch, zone, [stretch.start]);

/** The first week and the last, so that each combination is also seen at its last time. */
export const atBothEnds: Sampling = (stretch, zone) =>
  sample(stretch, zone, [stretch.start, stretch.end - WEEK].filter(Number.isFinite));

/** All of it. */
export const wholly: Sampling = (stretch) => [stretch];

/** As `sampling`, but nothing from `limit` on. */
export const upTo =
  (limit: Instant, sampling: Sampling): Sampling =>
  ({ start, end }, zone) =>
    start < limit ? sampling({ start, end: Math.min(end, limit) }, zone) : [];

/** Only its first instant. */
export const atBounds: Sampling = ({ start }) => [{ start, end: start + 1 }];

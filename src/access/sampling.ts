// Between two bounds only the schedules change, and they repeat weekly, so a part of a long stretch stands for all of it.
import { DAY, HOUR } from '../platform/values/duration.js';
import type { Span } from '../platform/values/schedule.js';
import { clockChangesIn, type Instant } from '../platform/values/time-zone.js';

/** The parts of a stretch that a walk visits, in order. */
export type Sampling = (stretch: Span, zone: string) => Span[];

const WEEK = 7 * DAY;
/** A change of clocks moves a schedule's edges only within this time of it. */
const UPSET = 3 * HOUR;
/** Changes of clocks are looked for this far from each end of a stretch. */
const REACH = 15 * DAY;

/** The hours that differ from their usual selves, and the same hours a week before and after, which do not. */
const aroundClockChanges = ({ start, end }: Span, zone: string): Span[] =>
  (end === Infinity ? [start] : [start, end - REACH])
    .flatMap((from) => clockChangesIn(from - UPSET, from + REACH + UPSET, zone))
    .flatMap((at) => [at - WEEK, at, at + WEEK])
    .map((at) => ({ start: at - UPSET, end: at + UPSET }));

function sample(stretch: Span, zone: string, weekStarts: Instant[]): Span[] {
  if (stretch.end - stretch.start <= WEEK) return [stretch];
  const weeks = weekStarts.map((at) => ({ start: at - UPSET, end: at + WEEK + UPSET }));
  const parts: Span[] = [];
  for (const part of [...weeks, ...aroundClockChanges(stretch, zone)].sort((a, b) => a.start - b.start)) {
    const start = Math.max(part.start, parts.at(-1)?.end ?? stretch.start);
    const end = Math.min(part.end, stretch.end);
    if (start < end) parts.push({ start, end });
  }
  return parts;
}

/** It meets the first time of each set of records that comes about. */
export const atStart: Sampling = (stretch, zone) => sample(stretch, zone, [stretch.start]);

/** It also meets the last time of each. */
export const atBothEnds: Sampling = (stretch, zone) =>
  sample(stretch, zone, [stretch.start, stretch.end - WEEK].filter(Number.isFinite));

/** It meets every moment. */
export const wholly: Sampling = (stretch) => [stretch];

/** It ends every schedule's stretch at `limit`. */
export const upTo =
  (limit: Instant, sampling: Sampling): Sampling =>
  ({ start, end }, zone) =>
    start < limit ? sampling({ start, end: Math.min(end, limit) }, zone) : [];

/** It meets only the bounds. */
export const atBounds: Sampling = ({ start }) => [{ start, end: start + 1 }];

// Lays a machine's holds over a scan of one user's records.
import { NO_END } from '../../platform/database/entities/hold.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { effectiveLevel, holdsAgainst } from '../in-force.js';
import type { Standing } from '../standing.js';
import { WEEK } from './sampling.js';

export interface LevelFrom {
  at: Instant;
  level: number;
}

/** Where holds begin and cease to keep the user out, in turn and in order of time. The first is a beginning. */
export function holdEdges(standing: Standing, from: Instant): Instant[] {
  const edges: Instant[] = [];
  for (const { startsAt, endsAt } of holdsAgainst(standing)) {
    if (endsAt <= from) continue;
    const lastEnd = edges.at(-1) ?? -Infinity;
    if (startsAt <= lastEnd) edges[edges.length - 1] = Math.max(lastEnd, endsAt);
    else edges.push(Math.max(startsAt, from), endsAt);
  }
  return edges.filter((at) => at < NO_END);
}

/**
 * Bounds that put each edge into a stretch of at most a week, which a scan visits wholly. With the edges themselves as
 * bounds, every schedule would be worked out again for each reservation.
 */
export const weeksAround = (edges: Instant[]): Instant[] =>
  edges.map((at) => Math.floor(at / WEEK) * WEEK).flatMap((start) => [start, start + WEEK]);

/** Adds a moment for each edge, and lowers the level while a hold runs. */
export function* underHolds(moments: Iterable<LevelFrom>, edges: Instant[]): Generator<LevelFrom> {
  let passed = 0;
  let granted: number | undefined;
  const isFree = (): boolean => passed % 2 === 0;
  function* edgesBefore(limit: Instant): Generator<LevelFrom> {
    for (let at; (at = edges[passed] ?? Infinity) < limit;) {
      passed++;
      if (granted !== undefined) yield { at, level: effectiveLevel(granted, isFree()) };
    }
  }
  for (const { at, level } of moments) {
    yield* edgesBefore(at);
    if (edges[passed] === at) passed++;
    granted = level;
    yield { at, level: effectiveLevel(level, isFree()) };
  }
  yield* edgesBefore(Infinity);
}

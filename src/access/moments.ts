// Walks through the future, and stops at each moment at which access can change.
import { distinct, groupBy } from '../platform/values/collections.js';
import { scheduledSpans, type Span } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { Cover } from './cover.js';
import type { Sampling } from './sampling.js';
import type { HeldRecord } from './standing.js';

/** Records with the same window and schedule, which come and go together. An edited one usually has its old self here. */
interface Track extends Pick<HeldRecord, 'startsAt' | 'endsAt' | 'schedule'> {
  members: { cover: Cover; place: number; record: HeldRecord }[];
  /** How many of its ranges cover the moment. They may overlap. */
  depth: number;
}

interface Edge {
  at: Instant;
  track: Track;
  step: 1 | -1;
}

export interface Moment {
  at: Instant;
  /** No bound lies ahead, so whatever holds now comes back for ever. */
  recurs: boolean;
}

function cross(track: Track, step: 1 | -1): void {
  track.depth += step;
  if (track.depth > (step > 0 ? 1 : 0)) return;
  for (const { cover, place, record } of track.members) cover.set(place, record, step > 0);
}

function tracksOf(covers: Cover[]): Track[] {
  const tracks = new Map<string, Track>();
  for (const cover of covers) {
    for (const [place, record] of cover.records.entries()) {
      const { startsAt, endsAt, schedule } = record;
      const key = [startsAt, endsAt, schedule].join();
      const track = tracks.get(key) ?? { startsAt, endsAt, schedule, members: [], depth: 0 };
      tracks.set(key, track);
      track.members.push({ cover, place, record });
    }
  }
  return [...tracks.values()];
}

/** It leaves the covers as it found them. */
function* momentsWithin(
  period: Span,
  scheduled: Set<Track>,
  zone: string,
  recurs: boolean,
): Generator<Moment> {
  const tracks = [...scheduled];
  const kinds = 2 * tracks.length;
  // An edge here is one number: its time in whole milliseconds, its track, and whether it closes.
  // As objects, 80,000 take far longer.
  const edges: number[] = [];
  for (const [index, { schedule }] of tracks.entries()) {
    for (const { start, end } of scheduledSpans(schedule ?? '[]', zone, period)) {
      edges.push((Math.max(start, period.start) - period.start) * kinds + 2 * index);
      edges.push((Math.min(end, period.end) - period.start) * kinds + 2 * index + 1);
    }
  }
  let at = period.start;
  for (const edge of new Float64Array(edges).sort()) {
    const elapsed = Math.floor(edge / kinds);
    const kind = edge - elapsed * kinds;
    if (period.start + elapsed > at) yield { at, recurs };
    at = period.start + elapsed;
    const track = tracks[kind >> 1];
    if (track) cross(track, kind % 2 === 0 ? 1 : -1);
  }
  if (at < period.end) yield { at, recurs };
}

/** In order of time, with the new `covers` brought to each. They are of versions of one user's access to one machine. */
export function* momentsFrom(
  from: Instant,
  covers: [Cover, ...Cover[]],
  sampling: Sampling,
): Generator<Moment> {
  const windows: Edge[] = [];
  for (const track of tracksOf(covers)) {
    const [start, end] = [Math.max(track.startsAt ?? from, from), track.endsAt ?? Infinity];
    if (start < end) windows.push({ at: start, track, step: 1 }, { at: end, track, step: -1 });
  }
  const edgesAt = groupBy(windows, ({ at }) => at);
  const charges = covers.flatMap(({ standing }) => standing.spending?.running.map(({ at }) => at) ?? []);
  const bounds = distinct([from, ...edgesAt.keys(), ...charges])
    .filter((at) => at >= from && at < Infinity)
    .sort((a, b) => a - b);
  const [scheduled, zone] = [new Set<Track>(), covers[0].standing.machine.timeZone];
  for (const [index, start] of bounds.entries()) {
    for (const edge of edgesAt.get(start) ?? []) {
      if (edge.track.schedule === null) cross(edge.track, edge.step);
      else if (edge.step > 0) scheduled.add(edge.track);
      else scheduled.delete(edge.track);
    }
    const end = bounds[index + 1] ?? Infinity;
    if (scheduled.size === 0) yield { at: start, recurs: end === Infinity };
    else
      for (const period of sampling({ start, end }, zone))
        yield* momentsWithin(period, scheduled, zone, end === Infinity);
  }
}

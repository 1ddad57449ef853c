// Scans the timeline, and stops at each moment at which access can change.
import { distinct, groupBy } from '../../platform/values/collections.js';
import { scheduledSpans, type Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { VisibleRecords } from './visible-records.js';
import type { Sampling } from './sampling.js';
import type { HeldRecord } from '../standing.js';

/** Records with the same window and schedule, which come and go together. A record before and after an edit usually shares one. */
interface Track extends Pick<HeldRecord, 'startsAt' | 'endsAt' | 'schedule'> {
  members: { visible: VisibleRecords; place: number; record: HeldRecord }[];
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
  for (const { visible, place, record } of track.members) visible.set(place, record, step > 0);
}

function tracksOf(versions: VisibleRecords[]): Track[] {
  const tracks = new Map<string, Track>();
  for (const visible of versions) {
    for (const [place, record] of visible.records.entries()) {
      const { startsAt, endsAt, schedule } = record;
      const key = [startsAt, endsAt, schedule].join();
      const track = tracks.get(key) ?? { startsAt, endsAt, schedule, members: [], depth: 0 };
      tracks.set(key, track);
      track.members.push({ visible, place, record });
    }
  }
  return [...tracks.values()];
}

/** The moments of these schedules in one period. Every range that it opens is closed again at the end. */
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

/**
 * Yields each moment in order of time, after bringing `versions` to it. They must be new, and all of one user and machine.
 * The scan also stops at `otherBounds`.
 */
export function* momentsFrom(
  from: Instant,
  versions: [VisibleRecords, ...VisibleRecords[]],
  sampling: Sampling,
  otherBounds: Instant[] = [],
): Generator<Moment> {
  const windows: Edge[] = [];
  for (const track of tracksOf(versions)) {
    const start = Math.max(track.startsAt ?? from, from);
    const end = track.endsAt ?? Infinity;
    if (start < end) windows.push({ at: start, track, step: 1 }, { at: end, track, step: -1 });
  }
  const edgesAt = groupBy(windows, ({ at }) => at);
  const charges = versions.flatMap(({ standing }) => standing.spending?.running.map(({ at }) => at) ?? []);
  const bounds = distinct([from, ...edgesAt.keys(), ...charges, ...otherBounds])
    .filter((at) => at >= from && at < Infinity)
    .sort((a, b) => a - b);
  const scheduled = new Set<Track>();
  const zone = versions[0].standing.machine.timeZone;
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

import { performance } from 'node:perf_hooks';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';

const SLICE_MS = 10;
/** What a long job leaves to other requests between two of its slices, if they need it. */
const REST_MS = 20;
/** A turn of the event loop that is shorter than this had nothing to do. */
const IDLE_MS = 0.15;

/** The event loop is held up when it has worked for this long, and for this share of the time. */
const HELD_UP = { ms: 4 * SLICE_MS, share: 0.8 };

let atLastPause = performance.eventLoopUtilization();

/** One turn is not enough, since Node accepts only one connection in each. */
async function untilIdle(): Promise<void> {
  await setImmediate();
  const end = performance.now() + REST_MS;
  let start;
  do {
    start = performance.now();
    await setImmediate();
  } while (performance.now() - start > IDLE_MS && start < end);
}

async function rest(): Promise<void> {
  const { active, utilization } = performance.eventLoopUtilization(atLastPause);
  // Requests that wait for the database look idle, and would meet another long step at each statement.
  if (active > HELD_UP.ms && utilization > HELD_UP.share) await sleep(REST_MS);
  await untilIdle();
  atLastPause = performance.eventLoopUtilization();
}

let lastPause = Promise.resolve();

/** Lets other requests in. Long jobs go on one at a time, so many delay them no more than one. */
export const pause = (): Promise<void> => (lastPause = lastPause.then(rest));

/** A job's share of the event loop. SQLite's statements never give it up by themselves. */
export class Slice {
  private end = performance.now() + SLICE_MS;

  get isOver(): boolean {
    return performance.now() >= this.end;
  }

  async renew(): Promise<void> {
    await pause();
    this.end = performance.now() + SLICE_MS;
  }
}

/** Visits each item in turn, and lets other requests in between. */
export async function inSlices<Item>(items: Iterable<Item>, visit: (item: Item) => unknown): Promise<void> {
  const slice = new Slice();
  for (const item of items) {
    const visiting = visit(item);
    if (visiting instanceof Promise) await visiting;
    if (slice.isOver) await slice.renew();
  }
}

export async function flatMapInSlices<Item, Result>(
  items: Iterable<Item>,
  resultsOf: (item: Item) => Result[],
): Promise<Result[]> {
  const results: Result[] = [];
  await inSlices(items, (item) => {
    for (const result of resultsOf(item)) results.push(result);
  });
  return results;
}

export const mapInSlices = <Item, Result>(
  items: Iterable<Item>,
  resultOf: (item: Item) => Result,
): Promise<Result[]> => flatMapInSlices(items, (item) => [resultOf(item)]);

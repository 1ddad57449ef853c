// What other accounts feel while one makes the most expensive calls, again and again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../../../src/platform/database/open.js';
import { SECOND } from '../../../src/platform/values/duration.js';
import { OPERATION_IDS, type Target } from '../target.js';
import { Bystanders } from './bystanders.js';
import { CHANGES, READS } from './heavy-calls.js';
import { seedHeavyUser } from './heavy-seed.js';
import { HeavyUser } from './heavy-user.js';

const CONNECTIONS = 4;
const AT_LEAST = 2 * SECOND;

export interface Felt {
  label: string;
  /** The heavy user's slowest call that succeeded. */
  heavyMs: number;
  isChange: boolean;
  lookup: number;
  revocation: number;
}

async function repeat(play: () => Promise<unknown>): Promise<void> {
  const end = Date.now() + AT_LEAST;
  do await play();
  while (Date.now() < end);
}

export async function* fairness(target: Target, store: Store): AsyncGenerator<Felt> {
  await seedHeavyUser(store);
  const bystanders = new Bystanders(target);
  const heavyUser = new HeavyUser(target);
  const reads = READS.map(([label, body]): [string, () => Promise<unknown>] => [
    label,
    () =>
      Promise.all(
        Array.from({ length: CONNECTIONS }, () =>
          repeat(() => heavyUser.call(label.replace(/,.*/, ''), body)),
        ),
      ),
  ]);
  const changes = CHANGES.map(([label, play]) => [label, () => repeat(() => play(heavyUser.call))] as const);
  // A process's first second is slow by itself, which is not the heavy user's doing.
  await bystanders.during(() => sleep(AT_LEAST));
  for (const [label, work] of [...reads, ...changes]) {
    heavyUser.slowestMs = 0;
    const felt = await bystanders.during(work);
    yield {
      label,
      heavyMs: heavyUser.slowestMs,
      isChange: CHANGES.some(([name]) => name === label),
      ...felt,
    };
  }
  const left = OPERATION_IDS.filter((id) => !heavyUser.called.has(id));
  if (left.length > 0) throw new Error(`Add to tools/bench/fair/heavy-calls.ts: ${left.join(', ')}`);
}

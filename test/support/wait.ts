import { setTimeout as sleep } from 'node:timers/promises';

export { sleep };

/** Polls until `probe` returns something truthy. The limit only keeps a failure from hanging. */
export async function eventually(probe, what, limitMs = 40_000) {
  for (const end = Date.now() + limitMs; Date.now() < end; await sleep(30)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const fromNow = (ms) => new Date(Date.now() + ms).toISOString();

export const sleepUntil = (iso) => sleep(Math.max(0, Date.parse(iso) - Date.now()) + 20);

/** Runs `count` calls at once. */
export const atOnce = (count, call) => Promise.all(Array.from({ length: count }, (_, index) => call(index)));

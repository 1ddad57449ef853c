// How long each screen of the console takes to become usable, for the manager of 2,000 machines.
import type { Browser } from 'playwright-core';
import { USE } from '../../src/platform/database/entities/log-entry.js';
import type { Store } from '../../src/platform/database/open.js';
import { DAY } from '../../src/platform/values/duration.js';
import { launchChromium, logIn } from '../local/browser.js';
import { screensOf } from '../local/screens.js';
import { BUILDING, fill, LANDLORD, macOf, PASSWORD, phoneOf, tenantOf, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

const ENTRIES = 100_000;
const LOADS = 5;

/** Resolves at the frame after the one in which a heading is there and nothing is loading any more. */
const WATCH = `window.usableAt = new Promise((usable) => new MutationObserver((_, observer) => {
  if (!document.querySelector('h1') || document.querySelector('[aria-busy=true]')) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => usable(performance.now())));
}).observe(document, { subtree: true, childList: true }))`;

/** All within the 30 days that the chart sums. */
function logBusyMonth({ database }: Store): Promise<void> {
  const start = Date.now() - 29 * DAY;
  return database.write((tx) =>
    fill(tx, 'log_entries', ENTRIES, (n) => {
      const machineId = BUILDING + ((n * 7919) % 2000);
      const occurredAt = start + Math.floor((29 * DAY * n) / ENTRIES);
      return {
        userId: tenantOf(machineId),
        machineId,
        action: USE,
        occurredAt,
        authorized: Number(n % 500 > 0),
      };
    }),
  );
}

async function timeScreens(browser: Browser, url: string, paths: string[]): Promise<Map<string, number>> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(WATCH);
  await logIn(page, url, { Phone: phoneOf(LANDLORD), Password: PASSWORD });
  const times = new Map<string, number[]>(paths.map((path) => [path, []]));
  for (let load = 0; load < LOADS; load++) {
    for (const [path, taken] of times) {
      await page.goto(`${url}/console${path}`);
      taken.push(await page.evaluate<number>('usableAt'));
      // A failure would be quick for the wrong reason.
      const failures = await page.getByRole('alert').allInnerTexts();
      if (failures.length > 0) throw new Error(`${path}: ${failures.join(' ')}`);
    }
  }
  return new Map([...times].map(([path, taken]) => [path, median(taken)]));
}

/** The median for each, in milliseconds from the start of a full page load. */
export async function screenTimes(target: Target, store: Store): Promise<Map<string, number>> {
  await logBusyMonth(store);
  const MacList = Array.from({ length: 200 }, (_, index) => ({ Mac: macOf(BUILDING + index) }));
  const { body } = await target.call('createGroup', {
    Token: tokenOf(LANDLORD),
    Group: { Name: 'Tower', Permission: 3, MacList },
  });
  const groupId = (JSON.parse(body) as { Group: { id: number } }).Group.id;
  const browser = await launchChromium();
  try {
    return await timeScreens(
      browser,
      target.url,
      screensOf(macOf(BUILDING + 700), tenantOf(BUILDING + 700), groupId),
    );
  } finally {
    await browser.close();
  }
}

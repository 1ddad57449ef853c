// Steps on the import screen.
import { parse } from 'csv-parse/sync';
import { settled } from '../../../tools/local/browser';
import { openConsole } from '../../support/console';

export const DESK = { viewport: { width: 1280, height: 720 } };

export const openImport = async (server, owner, kind, options) =>
  (await openConsole(server, owner, options)).go(`/import?tab=${kind}`);

let files = 0;

/** Waits for the preview. `content` is a list of lines, or bytes. */
export async function drop(tab, content) {
  // A name of its own tells this preview from the one before it.
  const name = `sheet ${++files}`;
  const buffer = Array.isArray(content) ? Buffer.from(content.join('\n')) : content;
  await tab.page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
  await tab.section(name).waitFor();
  await settled(tab.page);
}

export async function apply(tab) {
  await tab.press('Import it');
  await tab.shows('The spreadsheet is imported');
}

/** Returns the rows of the file of links, by its headers. */
export async function applyForLinks(tab) {
  const file = await tab.download('Import it');
  await tab.shows('The spreadsheet is imported');
  return parse(file, { bom: true, columns: true });
}

/** Lets calls through again, and forgives those that failed. */
export async function reconnect(tab) {
  await tab.page.unrouteAll();
  tab.refusals.length = 0;
}

export const invitationIn = ({ Link }) => ({ code: new URL(Link).hash.slice(1) });

export const rowsOf = (tab) => tab.page.locator('tbody tr');

/** The cell under this header, in the row that holds this text. */
export const cellOf = (tab, hasText, header) =>
  rowsOf(tab).filter({ hasText }).locator(`td[data-label="${header}"]`);

/** Whether all of it can be seen without scrolling, and nothing lies over it. */
export const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const isInside = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
    return isInside && element.contains(document.elementFromPoint(left + 2, top + 2));
  });

export const scrollsSideways = (tab) =>
  tab.page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

import { execSync } from 'node:child_process';
import { type Browser, chromium, type Page } from 'playwright-core';

/** The Chromium that `CHROMIUM` names, or else the one on PATH. */
export const launchChromium = (): Promise<Browser> =>
  chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic'],
  });

/** Gives the page's browser a web session's cookie. */
export async function logIn(
  page: Page,
  url: string,
  account: { Phone: string; Password: string },
): Promise<void> {
  const answer = await page.request.post(`${url}/api/startWebSession`, {
    headers: { 'X-Latchkey-Web': '1' },
    data: account,
  });
  if (!answer.ok()) throw new Error(`No web session: ${await answer.text()}`);
}

/** Waits until a screen of the console has its heading, and nothing on it is still loading. */
export async function settled(page: Page): Promise<void> {
  await page.locator('body:has(h1):not(:has([aria-busy=true]))').waitFor();
}

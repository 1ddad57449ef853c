import { chromium } from 'playwright-core';
import { atEnd } from './cleanup';
import { shell } from './process';

/** A page in the Chromium on PATH. `outside` collects the requests that it made to anywhere but loopback. */
export async function openPage() {
  const executablePath = process.env.CHROMIUM ?? (await shell('command -v chromium')).trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  atEnd(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: 'zh-CN' });
  const outside = [];
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => (outside.push(route.request().url()), route.abort()),
  );
  return { page, outside };
}

import { launchChromium } from '../../tools/local/browser';
import { atEnd } from './cleanup';

/** `outside` collects the requests that the page made to anywhere but loopback. */
export async function openPage() {
  const browser = await launchChromium();
  atEnd(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: 'zh-CN' });
  const outside = [];
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => (outside.push(route.request().url()), route.abort()),
  );
  return { page, outside };
}
